package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.DifferenceSolver;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest nodal error of a fixed-mesh solution, measured as its distance from an adaptive reference solution.
 * Richardson's comparison of n with 2n misleads until every layer is resolved, so it is only the last resort here, and
 * is then flagged.
 *
 * @param truthError how far off {@code truth} itself may be
 * @param assembly the equations to put {@code truth} into for τ: the solution's own, unless the last resort thinned them
 * @param reference the adaptive solution, if there was one
 */
record ErrorEstimate(
        double value,
        Truth truth,
        double truthError,
        Estimates truthFigures,
        Assembly assembly,
        @Nullable Approximation reference,
        List<Warning> warnings) {

    /** The reference's own error may be this fraction of the estimate, which keeps the estimate within a factor 2. */
    private static final double MAX_REFERENCE_ERROR = 0.25;

    /** Relative errors below this are round-off, and need no exact figure. */
    private static final double ROUND_OFF = 1e-11;

    /** A reference less accurate than this is no use at all. */
    private static final double LOOSEST_REFERENCE = 1e-2;

    /** The last resort doubles a mesh of at most this many intervals. */
    private static final int MAX_DOUBLED = 500_000;

    static ErrorEstimate of(
            ScalarProblem problem, MeshSolution solution, Figures figures, ReferenceSolver source, Budget budget) {
        double n = solution.assembly().mesh().intervals();
        // Far below the error of a second-order scheme, which is some multiple of 1/n².
        double tolerance = Math.max(AdaptiveSolver.FINEST, Math.min(1e-8, 1e-4 / (n * n)));
        try {
            Approximation reference = source.solve(tolerance);
            double distance = distance(solution, reference, budget);
            if (reference.error() > MAX_REFERENCE_ERROR * distance
                    && reference.meets(tolerance)
                    && !reference.meets(ROUND_OFF / 10)) {
                reference = source.solve(AdaptiveSolver.FINEST);
                distance = distance(solution, reference, budget);
            }
            return from(problem, reference.require(LOOSEST_REFERENCE), distance, solution);
        } catch (SolveFailure failure) {
            return byDoubling(problem, solution, figures, failure, budget);
        }
    }

    private static ErrorEstimate from(
            ScalarProblem problem, Approximation reference, double distance, MeshSolution solution) {
        Estimates figures = Estimates.of(problem, reference);
        Truth truth = new Truth(
                Truth.ESTIMATED, reference.function(), reference.solution().problem());
        if (reference.error() <= MAX_REFERENCE_ERROR * distance || reference.meets(ROUND_OFF)) {
            return new ErrorEstimate(
                    distance, truth, reference.error(), figures, solution.assembly(), reference, List.of());
        }
        Warning warning = new Warning(
                Warning.Code.ESTIMATE_UNRELIABLE,
                "The solution that the error is measured against is itself only good to "
                        + Numbers.rough(reference.error())
                        + ", so error.estimate is an upper limit. A smaller n would do as well; give exact to measure the error.");
        return new ErrorEstimate(
                distance + reference.error(),
                truth,
                reference.error(),
                figures,
                solution.assembly(),
                reference,
                List.of(warning));
    }

    private static double distance(MeshSolution solution, Approximation reference, Budget budget) {
        Probes probes = new Probes(solution.assembly().mesh(), reference.curve().nodes());
        return probes.peak(difference(solution, Truth.ESTIMATED, reference.function(), budget))
                .value();
    }

    /** The function less the solution, at the nodes. */
    static Probes.Quantity difference(MeshSolution solution, String name, Expr function, Budget budget) {
        Assembly assembly = solution.assembly();
        Samples samples = new Samples(
                name, function, assembly.problem().domain(), Math.min(TridiagonalRows.BLOCK, assembly.size()), budget);
        double[] u = solution.u();
        return (from, count) -> {
            double[] values = samples.read(assembly.mesh(), from, count);
            for (int k = 0; k < count; k++) {
                values[k] -= u[from + k];
            }
            return values;
        };
    }

    private static ErrorEstimate byDoubling(
            ScalarProblem problem, MeshSolution solution, Figures figures, SolveFailure reason, Budget budget) {
        List<Warning> warnings = new ArrayList<>();
        if (reason.code() == SolveFailure.Code.NO_UNIQUE_SOLUTION) {
            warnings.add(new Warning(
                    Warning.Code.ILL_CONDITIONED,
                    "The difference equations have a solution, but the differential equation has no unique one. "
                            + reason.getMessage()));
        }
        warnings.add(new Warning(
                Warning.Code.ESTIMATE_UNRELIABLE,
                "The error could only be judged by doubling n, which can mislead, because solving adaptively failed. "
                        + reason.getMessage() + " If u settles as n rises, it can be trusted."));
        Assembly own = solution.assembly();
        try {
            Budget rest = budget.holding(3L * Double.BYTES * Math.min(own.size(), MAX_DOUBLED) * 2);
            rest.reserve(4L * Double.BYTES * Math.min(own.size(), MAX_DOUBLED));
            MeshSolution coarse =
                    own.mesh().intervals() <= MAX_DOUBLED ? solution : solveOn(thinned(own.mesh()), own, rest);
            MeshSolution doubled = solveOn(doubled(coarse.assembly().mesh()), own, rest);
            Expr finer = doubled.function();
            Figures finerFigures = MeshFigures.of(problem, doubled, budget);
            Figures changes = Estimates.combine(
                    MeshFigures.of(problem, coarse, budget), finerFigures, (a, b) -> Estimates.finite(Math.abs(a - b)));
            double change = Probes.everywhere(difference(coarse, Truth.ESTIMATED, finer, budget), coarse.u().length)
                    .value();
            // Twice the change is right for a first-order error, and safe for a second-order one.
            return new ErrorEstimate(
                    Math.min(2 * change, Double.MAX_VALUE),
                    new Truth(Truth.ESTIMATED, finer, own.problem()),
                    change,
                    new Estimates(finerFigures, changes),
                    coarse.assembly(),
                    null,
                    warnings);
        } catch (SolveFailure failure) {
            // Nothing is known, so each figure is compared with 0, and may be off by its own size.
            double size = Math.max(-figures.min(), figures.max());
            Figures zero = Estimates.combine(figures, figures, (a, b) -> 0);
            return new ErrorEstimate(
                    size,
                    new Truth(Truth.ESTIMATED, Expr.ZERO, own.problem()),
                    0,
                    new Estimates(zero, zero),
                    own,
                    null,
                    warnings);
        }
    }

    private static MeshSolution solveOn(Mesh mesh, Assembly like, Budget budget) {
        return DifferenceSolver.solve(
                new Assembly(like.problem(), like.discretisation().on(mesh), budget));
    }

    private static Mesh thinned(Mesh mesh) {
        double[] nodes = new double[MAX_DOUBLED + 1];
        Arrays.setAll(nodes, k -> mesh.node((int) ((long) k * mesh.intervals() / MAX_DOUBLED)));
        return mesh instanceof Mesh.Uniform uniform
                ? new Mesh.Uniform(uniform.domain(), MAX_DOUBLED)
                : new Mesh.Listed(nodes);
    }

    private static Mesh doubled(Mesh mesh) {
        double[] nodes = new double[2 * mesh.intervals() + 1];
        Arrays.setAll(nodes, k -> (mesh.node(k / 2) + mesh.node((k + 1) / 2)) / 2);
        return new Mesh.Listed(nodes);
    }
}
