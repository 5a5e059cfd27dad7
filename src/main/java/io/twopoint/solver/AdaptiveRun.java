package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.Phase;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.polynomial.Extremes;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarFailures;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.collocation.StartingMesh;
import io.twopoint.scalar.diagnostics.AdaptiveDiagnosis;
import io.twopoint.scalar.diagnostics.Report;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.nonlinear.AdaptiveSpace;
import io.twopoint.scalar.nonlinear.Converged;
import io.twopoint.scalar.nonlinear.ScalarNewton;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Takes a job through the adaptive scheme. */
final class AdaptiveRun {
    /** Past this many table rows, an adaptive solution is too dear to serve as a mere check. */
    private static final int LARGEST_REFERENCE = 200_000;

    /** No plot is drawn finer than this many times the error, which is what shows of a solution that is flat. */
    private static final double MIN_RANGE = 1e3;

    private AdaptiveRun() {}

    static Solution solve(RunningTask job) {
        double tolerance = job.task.method().tolerance();
        Converged<Approximation> converged = null;
        Approximation result;
        if (job.instance.isLinear()) {
            LinearProblem problem = job.linear();
            double[] nodes = StartingMesh.of(problem, new double[0], job.budget);
            job.finish(Phase.ASSEMBLE);
            result = new AdaptiveSolver(problem, job.budget).solve(nodes, tolerance);
        } else {
            job.finish(Phase.ASSEMBLE);
            converged = job.iterate(newton(job.budget), tolerance);
            job.checkAlong(converged, converged.result().solution().problem(), tolerance);
            result = converged.result().plus(converged.error());
        }
        job.checkAxes(result.solution().problem(), result.function(), result.size());
        return job.withBranchWarning(report(job, result.require(tolerance), converged), converged);
    }

    /** What a solution on a fixed mesh is measured against. A nonlinear one starts from it, to lie on the same branch. */
    static Approximation reference(RunningTask job, MeshSolution solution, double tolerance, Budget budget) {
        if (!job.instance.isLinear()) {
            Converged<Approximation> converged = newton(budget).solve(job.instance, solution.function(), tolerance);
            return converged.result().plus(converged.error());
        }
        LinearProblem problem = solution.assembly().problem();
        double[] nodes = StartingMesh.of(problem, new double[0], budget);
        if (nodes.length > LARGEST_REFERENCE) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The coefficients have more than " + LARGEST_REFERENCE + " pieces.");
        }
        return new AdaptiveSolver(problem, budget).solve(nodes, tolerance);
    }

    static ScalarNewton<PiecewisePolynomial, Approximation> newton(Budget budget) {
        return new ScalarNewton<>(instance -> new AdaptiveSpace(instance, budget));
    }

    private static Solution report(RunningTask job, Approximation result, @Nullable Converged<?> converged) {
        PiecewisePolynomial curve = result.curve();
        Interval range = Extremes.of(curve);
        double integral = curve.integral();
        if (!Double.isFinite(range.width() + integral + result.error())) {
            throw ScalarFailures.overflow();
        }
        Solution.Summary summary = new Solution.Summary(
                range.low(), range.high(), integral, slope(result, Side.LEFT), slope(result, Side.RIGHT));
        Column points = job.points();
        Column x = points != null
                ? points
                : Column.of(PlotPoints.of(curve, range.width() + MIN_RANGE * result.error(), job.budget));
        Column u = job.sample("The solution", result.function(), x);
        Column derivative = job.wants(Output.Extra.DERIVATIVE)
                ? job.sample("The derivative", Expr.call(curve.derivative(), Expr.X), x)
                : null;
        Column exact = job.exactAt(x);
        job.finish(Phase.SOLVE);

        Report report = null;
        if (job.task.output().diagnostics()) {
            report = AdaptiveDiagnosis.of(result, job.diagnosticsRequest(x), job.budget);
            job.finish(Phase.DIAGNOSE);
        }
        return new Solution(
                Scheme.ADAPTIVE,
                curve.cells(),
                x,
                u,
                derivative,
                exact,
                summary,
                report == null ? null : report.diagnostics(),
                null,
                RunningTask.newtonSummary(converged),
                report == null ? List.of() : report.warnings(),
                result.function());
    }

    private static @Nullable Double slope(Approximation result, Side side) {
        OptionalDouble slope = result.slopeAt(side);
        return slope.isPresent() ? slope.getAsDouble() : null;
    }
}
