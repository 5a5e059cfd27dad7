package io.twopoint.search;

/** The condition α u + β u' = γ that a known solution meets. It never feeds u, so it keeps the problem well posed. */
public record End(double alpha, double beta, double u, double slope) {
    /** Dirichlet, Robin or Neumann. */
    public static End draw(Draw draw, KnownSolution solution, boolean left, double dirichletShare) {
        double x = left ? draw.start : draw.end;
        if (draw.chance(dirichletShare)) {
            return new End(1, 0, solution.u().at(x), 0);
        }
        double alpha = draw.chance(0.4) ? 0 : draw.decades(-1, 3);
        return new End(
                alpha,
                left ? -draw.length : draw.length,
                solution.u().at(x),
                solution.slope().at(x));
    }

    public boolean isNeumann() {
        return alpha == 0;
    }

    double termSize() {
        return Math.abs(alpha * u) + Math.abs(beta * slope);
    }

    @Override
    public String toString() {
        return beta == 0 ? Double.toString(u) : alpha + "*u + " + beta + "*u' = " + (alpha * u + beta * slope);
    }
}
