package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.Phase;
import io.twopoint.core.Warning;
import io.twopoint.scalar.EndAnalysis;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.diagnostics.Figures;
import io.twopoint.scalar.diagnostics.MeshDiagnosis;
import io.twopoint.scalar.diagnostics.MeshFigures;
import io.twopoint.scalar.diagnostics.Report;
import io.twopoint.scalar.diagnostics.SchemeWarnings;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.DifferenceSolver;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.difference.Meshes;
import io.twopoint.scalar.nonlinear.Converged;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Solves a task by a difference scheme on a fixed mesh, and reports on the solution. */
final class MeshRun {

    private MeshRun() {}

    static Solution solve(RunningTask run, MeshSpec spec) {
        if (!run.problem.isLinear()) {
            run.finish(Phase.ASSEMBLE);
            Converged<MeshSolution> converged = new MeshNewton(run, spec).solve();
            return run.withNewtonWarnings(report(run, spec, converged.result(), converged), converged);
        }
        Meshes.plain(spec, run.problem.domain()); // a fault in the request comes before one in the problem
        LinearProblem problem = new EndAnalysis(run.problem, run.linear()).forDifferences();
        Mesh mesh = Meshes.of(spec, problem);

        Assembly assembly = new Assembly(problem, run.discretisation(run.schemeFor(problem, mesh), mesh), run.budget);
        run.finish(Phase.ASSEMBLE);
        MeshSolution solution = run.task.output().diagnostics()
                ? DifferenceSolver.solveWithResponse(assembly)
                : DifferenceSolver.solve(assembly);
        return report(run, spec, solution, null);
    }

    private static Solution report(
            RunningTask run, MeshSpec spec, MeshSolution solution, @Nullable Converged<?> converged) {
        Assembly assembly = solution.assembly();
        Figures figures = MeshFigures.of(run.problem, solution, run.budget);
        Interval range = new Interval(figures.min(), figures.max());
        new EndAnalysis(run.problem, assembly.problem())
                .checkSlopes(solution.function(), range.magnitude(), side -> Optional.of(solution.measuredSlope(side)));
        Column points = run.points();
        Column x = points != null ? points : assembly.mesh();
        Column u = points != null ? run.sample("The solution", solution.function(), x) : Column.of(solution.u());
        Solution.Matrix matrix = run.wants(Output.Extra.MATRIX) ? MeshOutput.matrix(assembly) : null;
        Column exact = run.exactAt(x);
        List<Warning> warnings = SchemeWarnings.of(solution, range.width(), Meshes.isLayerAdapted(spec), run.budget);
        run.finish(Phase.SOLVE);

        Report report = null;
        if (run.task.output().diagnostics()) {
            boolean oscillating = warnings.stream().anyMatch(warning -> warning.code() == Warning.Code.OSCILLATING);
            Budget rest = run.budget.holding((long) Double.BYTES * assembly.size());
            report = MeshDiagnosis.of(
                    solution,
                    figures,
                    oscillating,
                    tolerance -> AdaptiveRun.reference(run, solution, tolerance, rest),
                    run.diagnosticsRequest(x, u),
                    rest);
            for (Warning warning : report.warnings()) {
                if (warnings.stream().noneMatch(earlier -> earlier.code() == warning.code())) {
                    warnings.add(warning);
                }
            }
            figures = report.figures().values();
            run.finish(Phase.DIAGNOSE);
        }
        Column derivative = run.derivative(() -> MeshOutput.derivative(solution), x, figures, warnings);
        return new Solution(
                assembly.discretisation().scheme(),
                assembly.mesh().intervals(),
                x,
                u,
                derivative,
                exact,
                Solution.Summary.of(
                        figures, report == null ? null : report.figures().errors()),
                report == null ? null : report.diagnostics(),
                matrix,
                RunningTask.newtonSummary(converged, solution::morseIndex),
                List.copyOf(warnings),
                solution.function());
    }
}
