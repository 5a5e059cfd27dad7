package io.twopoint.system.mesh;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The domain as a row of pieces. Their boundaries are the problem's own points, which may move with its constants, and
 * some fixed ones: the cuts that stand in for an infinite end, and 0. A mesh is laid out in fractions of these pieces, so
 * it stretches with them.
 */
public final class Partition {
    private final double[] cuts;
    private final int[] boundaryOfPoint;
    private final int boundaries;
    private final int[] movers;

    /** The boundaries, then their derivatives by each of the constants that move some. */
    private final Program program;

    /** The boundaries, if none moves. */
    private final double @Nullable [] fixed;

    /**
     * @param constants values at which the boundaries are put in order
     * @param cuts in rising order; the outermost take the place of the infinite ends
     */
    public Partition(CanonicalForm form, double[] constants, double[] cuts) {
        this.cuts = cuts;
        List<Expr> points = form.points();
        List<Expr> all = new ArrayList<>(points);
        all.removeIf(Problem::isInfinite);
        for (double cut : cuts) {
            all.add(Expr.of(cut));
        }
        all.sort(Comparator.comparingDouble(point -> CanonicalForm.valueOf(point, constants)));
        if (!Trees.anyHas(all, Trait.PLACEHOLDER)) {
            for (int k = 1; k < all.size(); k++) { // doubles are densest at 0, and only a boundary lets a mesh use that
                if (all.get(k - 1).valueAt(0) < 0 && all.get(k).valueAt(0) > 0) {
                    all.add(k, Expr.ZERO);
                }
            }
        }
        boundaries = all.size();
        boundaryOfPoint = new int[points.size()];
        Arrays.setAll(
                boundaryOfPoint,
                k -> k == 0 ? 0 : k == points.size() - 1 ? boundaries - 1 : all.indexOf(points.get(k)));
        List<Expr> inputs = new ArrayList<>();
        for (int k = 0; k < constants.length; k++) {
            inputs.add(new Expr.Placeholder(k));
        }
        movers = SolutionProgram.constantsIn(all);
        List<Expr> results = new ArrayList<>(all);
        for (int mover : movers) {
            results.addAll(Derivative.of(all, inputs.get(mover)));
        }
        program = Program.of(results, inputs);
        fixed = movers.length == 0 ? program.at(0, constants) : null;
    }

    public int pieces() {
        return boundaries - 1;
    }

    public double[] cuts() {
        return cuts;
    }

    /** The boundary at which one of the problem's points lies. */
    public int boundaryOf(int point) {
        return boundaryOfPoint[point];
    }

    public double[] positions(double[] constants) {
        return fixed != null ? fixed : Arrays.copyOf(program.at(0, constants), boundaries);
    }

    /** The constants on which some boundary depends. */
    public int[] movers() {
        return movers;
    }

    /** For each of the {@link #movers}, the derivative of each boundary by it. */
    public double[][] velocities(double[] constants) {
        double[] all = fixed != null ? fixed : program.at(0, constants);
        double[][] velocities = new double[movers.length][];
        Arrays.setAll(velocities, k -> Arrays.copyOfRange(all, (k + 1) * boundaries, (k + 2) * boundaries));
        return velocities;
    }

    /** Whether a mesh on the other partition is one on this too. */
    public boolean matches(Partition other) {
        return boundaries == other.boundaries && Arrays.equals(boundaryOfPoint, other.boundaryOfPoint);
    }
}
