package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Phase;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.EndAnalysis;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarFailures;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.collocation.StartingMesh;
import io.twopoint.scalar.diagnostics.AdaptiveDiagnosis;
import io.twopoint.scalar.diagnostics.Estimates;
import io.twopoint.scalar.diagnostics.Figures;
import io.twopoint.scalar.diagnostics.Report;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.nonlinear.AdaptiveSpace;
import io.twopoint.scalar.nonlinear.Converged;
import io.twopoint.scalar.nonlinear.ScalarNewton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Solves a task by the adaptive scheme, and reports on the solution. */
final class AdaptiveRun {
    /** Past this many table rows, an adaptive solution is too dear to serve as a mere check. */
    private static final int MAX_REFERENCE_CELLS = 200_000;

    /** A solution with more cells than this is not solved again to sharpen its errors, which would double its memory. */
    private static final int MAX_CELLS_SHARPENED = 2000;

    /** A slope that may be off by more than this fraction is left out, since without diagnostics nothing would say so. */
    private static final double MAX_SLOPE_ERROR = 1e-3;

    /** No plot is drawn finer than this many times the error, which is what shows of a solution that is flat. */
    private static final double MIN_RANGE = 1e3;

    private AdaptiveRun() {}

    static Solution solve(RunningTask run) {
        double tolerance = run.task.method().tolerance();
        Converged<Approximation> converged = null;
        Approximation result;
        if (run.problem.isLinear()) {
            LinearProblem problem = run.linear();
            double[] nodes = StartingMesh.of(problem, new double[0], run.budget);
            run.finish(Phase.ASSEMBLE);
            result = new AdaptiveSolver(problem, run.budget).solve(nodes, tolerance);
        } else {
            run.finish(Phase.ASSEMBLE);
            converged = run.iterate(newton(run.budget), tolerance);
            run.checkAlong(converged, converged.result().solution().problem(), tolerance);
            result = converged.result().plus(converged.error());
        }
        new EndAnalysis(run.problem, result.solution().problem())
                .checkSlopes(result.function(), result.size(), result::slopeAt);
        return run.withNewtonWarnings(report(run, result.require(tolerance), converged), converged);
    }

    /** What a solution on a fixed mesh is measured against. A nonlinear one starts from it, to lie on the same branch. */
    static Approximation reference(RunningTask run, MeshSolution solution, double tolerance, Budget budget) {
        if (!run.problem.isLinear()) {
            Converged<Approximation> converged = newton(budget).solve(run.problem, solution.function(), tolerance);
            return converged.result().plus(converged.error());
        }
        LinearProblem own = solution.assembly().problem();
        LinearProblem problem = own.singularEnds().isEmpty() ? own : run.problem.linearise(TrialFunction.ZERO);
        double[] nodes = StartingMesh.of(problem, new double[0], budget);
        if (nodes.length > MAX_REFERENCE_CELLS) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The coefficients have more than " + MAX_REFERENCE_CELLS + " pieces.");
        }
        return new AdaptiveSolver(problem, budget).solve(nodes, tolerance);
    }

    static ScalarNewton<PiecewisePolynomial, Approximation> newton(Budget budget) {
        return new ScalarNewton<>(problem -> new AdaptiveSpace(problem, budget));
    }

    /**
     * A more accurate solution than an adaptive one, from its mesh. For a nonlinear problem it is one more Newton step,
     * which is taken to contract the iteration's error as much as the last step did.
     */
    private static Approximation finer(
            RunningTask run, Approximation result, @Nullable Converged<?> converged, double tolerance) {
        double[] nodes = result.solution().nodes();
        if (nodes.length > MAX_CELLS_SHARPENED) {
            throw new SolveFailure(SolveFailure.Code.TOLERANCE_NOT_MET, "The mesh is too large to solve on again.");
        }
        int maxCells = 2 * MAX_CELLS_SHARPENED;
        if (converged == null) {
            return new AdaptiveSolver(result.solution().problem(), run.budget).solve(nodes, tolerance, maxCells);
        }
        LinearProblem linear = run.problem.linearise(converged.state());
        Approximation next = new AdaptiveSolver(linear, run.budget)
                .solve(StartingMesh.ofLinearised(linear, nodes, run.budget), tolerance, maxCells);
        double step = Arrays.stream(next.solution().nodes())
                .map(x -> Math.abs(next.curve().value(x) - result.curve().value(x)))
                .max()
                .orElse(0);
        double contraction = converged.contraction();
        return next.plus(contraction * Math.min(converged.error(), step / Math.max(1 - contraction, 0.01)));
    }

    private static Solution report(RunningTask run, Approximation result, @Nullable Converged<?> converged) {
        PiecewisePolynomial curve = result.curve();
        Estimates estimates = Estimates.of(run.problem, result)
                .withoutSlopesWorseThan(
                        Math.max(MAX_SLOPE_ERROR, 100 * run.task.method().tolerance()),
                        run.problem.domain().width());
        Figures figures = estimates.values();
        double range = figures.max() - figures.min();
        if (!Double.isFinite(range + figures.integral() + result.error())) {
            throw ScalarFailures.overflow();
        }
        Column points = run.points();
        Column x = points != null
                ? points
                : Column.of(PlotPoints.of(curve, range + MIN_RANGE * result.error(), run.budget));
        Column u = run.sample("The solution", result.function(), x);
        List<Warning> warnings = new ArrayList<>();
        Column derivative = run.derivative(() -> Expr.call(curve.derivative(), Expr.X), x, figures, warnings);
        Column exact = run.exactAt(x);
        run.finish(Phase.SOLVE);

        Report report = null;
        if (run.task.output().diagnostics()) {
            report = AdaptiveDiagnosis.of(
                    result,
                    estimates,
                    tolerance -> finer(run, result, converged, tolerance),
                    run.diagnosticsRequest(x, u),
                    run.budget);
            warnings.addAll(report.warnings());
            run.finish(Phase.DIAGNOSE);
        }
        return new Solution(
                Scheme.ADAPTIVE,
                result.solution().nodes().length - 1,
                x,
                u,
                derivative,
                exact,
                Solution.Summary.of(
                        figures, report == null ? null : report.figures().errors()),
                report == null ? null : report.diagnostics(),
                null,
                RunningTask.newtonSummary(converged, result.solution()::morseIndex),
                List.copyOf(warnings),
                result.function());
    }
}
