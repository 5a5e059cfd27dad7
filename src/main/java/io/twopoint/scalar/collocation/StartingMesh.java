package io.twopoint.scalar.collocation;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.analysis.BreakPoints;
import io.twopoint.expression.analysis.NarrowFeatures;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.PointSource;
import io.twopoint.scalar.SingularEnd;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The first mesh of an adaptive solve. It has a node at every break point of a coefficient and at every point source,
 * and is fine enough that no narrow feature of a coefficient falls between the collocation points.
 */
public final class StartingMesh {
    /** See {@link #ofLinearised}. As a fraction of the length: less inflates the rounding error, and more may hide a feature. */
    private static final double ROUNDING_MARGIN = 1e-2;

    private StartingMesh() {}

    /** The given nodes, with those added. */
    public static double[] of(LinearProblem problem, double[] given, Budget budget) {
        List<Expr> terms = new ArrayList<>(problem.terms());
        terms.add(Expr.ONE.over(problem.diffusion())); // a gentle dip in the diffusion can be a sharp peak in u''
        return of(terms, problem.sources(), problem.domain(), given, budget);
    }

    /**
     * The same for a Newton step, but without new nodes next to an end where the equation fixes a value other than 0. The
     * coefficients there divide u - u(end) by a power of the distance, which magnifies the rounding of u into features.
     */
    public static double[] ofLinearised(LinearProblem problem, double[] given, Budget budget) {
        double[] nodes = of(problem, given, budget);
        for (SingularEnd end : problem.singularEnds()) {
            if (end.forcedValue().orElse(0) != 0) {
                double x = end.side().of(problem.domain());
                double margin = ROUNDING_MARGIN * problem.domain().width();
                nodes = Arrays.stream(nodes)
                        .filter(node -> Math.abs(node - x) > margin || Arrays.binarySearch(given, node) >= 0)
                        .toArray();
            }
        }
        return nodes;
    }

    public static double[] of(
            List<Expr> terms, List<PointSource> sources, Interval domain, double[] given, Budget budget) {
        double[] positions = new double[sources.size()];
        Arrays.setAll(positions, k -> sources.get(k).position());
        double[] smooth = Resolution.partition(domain, breaks(terms, domain, budget), positions, given);
        return NarrowFeatures.expose(terms, smooth, AdaptiveSolver.MAX_CELLS, budget::check)
                .orElseThrow(StartingMesh::tooBusy);
    }

    public static double[] breaks(List<Expr> terms, Interval domain, Budget budget) {
        BreakPoints breaks = BreakPoints.all(terms, domain, budget::check);
        if (!breaks.complete()) {
            throw tooBusy();
        }
        return breaks.nodes();
    }

    private static SolveFailure tooBusy() {
        return new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "A coefficient switches or oscillates too often to be followed, so no tolerance can be promised."
                        + " Shorten the domain, replace the coefficient by its average, or give n to solve on a fixed mesh.");
    }
}
