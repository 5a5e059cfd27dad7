package io.twopoint.scalar.collocation;

import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.expression.Program;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.SingularEnd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The last cell at a singular end where u = u(end) + C s^r with 0 < r < 1, s being the distance from the end. No
 * polynomial follows that cusp, and away from 0 the doubles run out long before bisection has made it negligible. So
 * once the end cell is thin, it holds the power law itself, which amounts to the condition u_s = r (u - u(end))/s at its
 * inner node. Halving the cell tests that law against collocation.
 *
 * @param reach the widest that the cell may be
 */
record PowerLawCell(LinearProblem problem, Side side, double exponent, double reach) {
    /**
     * The reach in units of the floating-point resolution. The law is off by about reach/length, so more costs accuracy;
     * with less, rounding displaces the collocation points of the cells next to it.
     */
    private static final double REACH = 0x1p17;

    /** Polynomial pieces stand in for the law down to this distance, below which their slopes could overflow. */
    private static final double MIN_DISTANCE = 1e-280;

    /** One for each end that has such a cusp. */
    static List<PowerLawCell> of(LinearProblem problem) {
        List<PowerLawCell> cusps = new ArrayList<>();
        double length = problem.domain().width();
        for (SingularEnd end : problem.singularEnds()) {
            double reach = Math.min(
                    length / 4, REACH * Resolution.limitOffset(end.side().of(problem.domain()), length));
            if (problem.condition(end.side()).isDirichlet()) {
                end.cuspExponent().ifPresent(r -> cusps.add(new PowerLawCell(problem, end.side(), r, reach)));
            }
        }
        return cusps;
    }

    boolean covers(double start, double end) {
        return (side == Side.LEFT ? start : end) == side.of(problem.domain()) && end - start <= reach;
    }

    double[] withoutInnerNodes(double[] nodes) {
        double end = side.of(problem.domain());
        return Arrays.stream(nodes)
                .filter(x -> x == end || Math.abs(x - end) > reach / 2)
                .toArray();
    }

    /** At the inner node u' = r Δ/h. The outer node's flux is not used, since u is given there. */
    Cell solve(double start, double end) {
        double[] at = Program.valuesAt(problem.flux().terms(), side == Side.LEFT ? end : start);
        double perRise = at[0] * exponent / (end - start) + (side == Side.LEFT ? at[1] : 0);
        Cell.EndFlux flux = new Cell.EndFlux(at[1], perRise, at[2], 0);
        return new Cell(
                start,
                end,
                new double[3 * CollocationPoints.POINTS],
                flux,
                flux,
                new Cell.Sizes(0, 0, 0, 0, at[0], Math.abs(at[1]), Math.abs(at[2])),
                new CellStiffness(CollocationPoints.GAUSS, 0, 0, 0, false),
                exponent);
    }

    /** u at t in the first or last cell of a solution, which must be of this kind. */
    static double valueIn(Collocated solution, int i, double t) {
        double r = solution.cells().get(i).exponent();
        return i == 0
                ? solution.value(0) + solution.rise(0) * Math.pow((1 + t) / 2, r)
                : solution.value(i + 1) - solution.rise(i) * Math.pow((1 - t) / 2, r);
    }

    /** The part of the cell's rise that {@link #expand} leaves to a straight line, although doubles lie within it. */
    static double uncoveredRise(Collocated solution, int i) {
        Cell cell = solution.cells().get(i);
        boolean atZero = (i == 0 ? cell.start() : cell.end()) == 0;
        return atZero ? Math.abs(solution.rise(i)) * Math.pow(2 * MIN_DISTANCE / cell.width(), cell.exponent()) : 0;
    }

    /** The curve with its cell at one end replaced by pieces of the law, each half as wide as the one before. */
    static PiecewisePolynomial expand(PiecewisePolynomial curve, Side side, double exponent, double size) {
        int outer = side == Side.LEFT ? 0 : curve.cells();
        double end = curve.nodes()[outer];
        double inner = curve.nodes()[outer + side.inward()];
        double width = Math.abs(inner - end);
        double level = curve.value(end);
        double rise = curve.value(inner) - level;
        List<Double> places = new ArrayList<>(List.of(end, inner));
        for (double s = width / 2;
                s >= Math.max(MIN_DISTANCE, Math.ulp(end) / 2)
                        && Math.abs(rise) * Math.pow(2 * s / width, exponent) > Math.ulp(size) / 4;
                s /= 2) {
            places.add(end + side.inward() * s);
        }
        double[] nodes =
                places.stream().mapToDouble(x -> x + 0.0).sorted().distinct().toArray();
        double[] values = Arrays.stream(nodes)
                .map(x -> level + rise * Math.pow(Math.abs(x - end) / width, exponent))
                .toArray();
        PiecewisePolynomial.Builder builder = new PiecewisePolynomial.Builder(nodes, values);
        DenseSystem system = new DenseSystem();
        for (int i = 0; i + 1 < nodes.length; i++) {
            double from = Math.abs(nodes[i] - end) / width;
            double to = Math.abs(nodes[i + 1] - end) / width;
            double first = Math.pow(from, exponent);
            double[] inside = Arrays.stream(CollocationPoints.GAUSS.balance.t())
                    .map(t -> rise * (Math.pow(from + (to - from) * (1 + t) / 2, exponent) - first))
                    .toArray();
            double step = rise * (Math.pow(to, exponent) - first);
            builder.set(
                    i, step, from == 0 || to == 0 ? new double[0] : Remeshing.bubbleWeights(system, inside, 0, step));
        }
        return curve.replacing(side == Side.LEFT ? 0 : outer - 1, builder.build());
    }
}
