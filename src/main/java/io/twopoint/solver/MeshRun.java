package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.Phase;
import io.twopoint.core.Warning;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.diagnostics.MeshDiagnosis;
import io.twopoint.scalar.diagnostics.Report;
import io.twopoint.scalar.diagnostics.SchemeWarnings;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.DifferenceSolver;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.difference.Meshes;
import io.twopoint.scalar.nonlinear.Converged;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a job through a difference scheme on a fixed mesh. */
final class MeshRun {

    private MeshRun() {}

    static Solution solve(RunningTask job, MeshSpec spec) {
        if (!job.instance.isLinear()) {
            job.finish(Phase.ASSEMBLE);
            Converged<MeshSolution> converged = new MeshNewton(job, spec).solve();
            return job.withBranchWarning(report(job, spec, converged.result(), converged), converged);
        }
        Meshes.plain(spec, job.instance.domain()); // a fault in the request comes before one in the problem
        LinearProblem problem = job.linear();
        Mesh mesh = Meshes.of(spec, problem);

        Assembly assembly = new Assembly(problem, job.discretisation(job.schemeFor(problem, mesh), mesh), job.budget);
        job.finish(Phase.ASSEMBLE);
        MeshSolution solution = job.task.output().diagnostics()
                ? DifferenceSolver.solveWithResponse(assembly)
                : DifferenceSolver.solve(assembly);
        return report(job, spec, solution, null);
    }

    private static Solution report(
            RunningTask job, MeshSpec spec, MeshSolution solution, @Nullable Converged<?> converged) {
        Assembly assembly = solution.assembly();
        Solution.Summary summary = MeshOutput.summary(solution, job.budget);
        Interval range = new Interval(summary.min(), summary.max());
        job.checkAxes(assembly.problem(), solution.function(), range.magnitude());
        Column points = job.points();
        Column x = points != null ? points : assembly.mesh();
        Column u = points != null ? job.sample("The solution", solution.function(), x) : Column.of(solution.u());
        Column derivative = job.wants(Output.Extra.DERIVATIVE)
                ? job.sample("The derivative", MeshOutput.derivative(solution), x)
                : null;
        Solution.Matrix matrix = job.wants(Output.Extra.MATRIX) ? MeshOutput.matrix(assembly) : null;
        Column exact = job.exactAt(x);
        List<Warning> warnings = SchemeWarnings.of(solution, range.width(), Meshes.isLayerAdapted(spec), job.budget);
        job.finish(Phase.SOLVE);

        Report report = null;
        if (job.task.output().diagnostics()) {
            boolean oscillating = warnings.stream().anyMatch(warning -> warning.code() == Warning.Code.OSCILLATING);
            Budget rest = job.budget.holding((long) Double.BYTES * assembly.size());
            report = MeshDiagnosis.of(
                    solution,
                    range,
                    oscillating,
                    tolerance -> AdaptiveRun.reference(job, solution, tolerance, rest),
                    job.diagnosticsRequest(x),
                    rest);
            for (Warning warning : report.warnings()) {
                if (warnings.stream().noneMatch(earlier -> earlier.code() == warning.code())) {
                    warnings.add(warning);
                }
            }
            job.finish(Phase.DIAGNOSE);
        }
        return new Solution(
                assembly.discretisation().scheme(),
                assembly.mesh().intervals(),
                x,
                u,
                derivative,
                exact,
                summary,
                report == null ? null : report.diagnostics(),
                matrix,
                RunningTask.newtonSummary(converged),
                List.copyOf(warnings),
                solution.function());
    }
}
