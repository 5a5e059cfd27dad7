package io.twopoint.solver;

import io.twopoint.collocation.AdaptiveSolver;
import io.twopoint.collocation.Approximation;
import io.twopoint.collocation.StartingMesh;
import io.twopoint.diagnostics.MeshDiagnosis;
import io.twopoint.diagnostics.Report;
import io.twopoint.diagnostics.SchemeWarnings;
import io.twopoint.diagnostics.Warning;
import io.twopoint.difference.Assembly;
import io.twopoint.difference.DifferenceSolver;
import io.twopoint.difference.Discretisation;
import io.twopoint.difference.MeshSolution;
import io.twopoint.difference.Meshes;
import io.twopoint.difference.Peclet;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interval;
import io.twopoint.newton.Converged;
import io.twopoint.problem.Budget;
import io.twopoint.problem.Column;
import io.twopoint.problem.LinearProblem;
import io.twopoint.problem.Mesh;
import io.twopoint.problem.MeshSpec;
import io.twopoint.problem.Phase;
import io.twopoint.problem.Scheme;
import io.twopoint.problem.SolveFailure;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a job through a difference scheme on a fixed mesh. */
final class MeshRun {
    /** Past this many table rows, an adaptive solution is too dear to serve as a mere check. */
    private static final int LARGEST_REFERENCE = 200_000;

    private MeshRun() {}

    static Solution solve(Job job, MeshSpec spec) {
        if (!job.instance.isLinear()) {
            job.finish(Phase.ASSEMBLE);
            Converged<MeshSolution> converged = new MeshNewton(job, spec).solve();
            return report(job, spec, converged.result(), converged);
        }
        Meshes.plain(spec, job.instance.domain()); // a fault in the request comes before one in the problem
        LinearProblem problem = job.linear();
        Mesh mesh = Meshes.of(spec, problem);
        Scheme asked = job.task.method().scheme();
        Scheme scheme = asked != null ? asked : defaultScheme(problem, mesh, job.budget);
        Assembly assembly = new Assembly(problem, new Discretisation(scheme, kappa(job), mesh), job.budget);
        job.finish(Phase.ASSEMBLE);
        return report(job, spec, DifferenceSolver.solve(assembly), null);
    }

    static Scheme defaultScheme(LinearProblem problem, Mesh mesh, Budget budget) {
        return new Peclet(problem, budget).on(mesh).meetsCondition() ? Scheme.CENTRAL : Scheme.ILIN;
    }

    static Expr kappa(Job job) {
        Expr kappa = job.task.method().upwindFunction();
        return kappa == null ? Expr.ONE : job.task.problem().bind(kappa);
    }

    private static Solution report(Job job, MeshSpec spec, MeshSolution solution, @Nullable Converged<?> converged) {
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
                    tolerance -> reference(job, solution, tolerance, rest),
                    job.request(x),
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
                Job.account(converged),
                List.copyOf(warnings),
                solution.function());
    }

    /** A nonlinear problem's reference starts from the solution in hand, so that it lies on the same branch. */
    private static Approximation reference(Job job, MeshSolution solution, double tolerance, Budget budget) {
        if (!job.instance.isLinear()) {
            Converged<Approximation> converged =
                    AdaptiveRun.newton(budget).solve(job.instance, solution.function(), tolerance);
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
}
