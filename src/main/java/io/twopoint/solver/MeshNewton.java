package io.twopoint.solver;

import io.twopoint.core.SolveFailure;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.difference.MeshState;
import io.twopoint.scalar.difference.Meshes;
import io.twopoint.scalar.nonlinear.Converged;
import io.twopoint.scalar.nonlinear.Guesses;
import io.twopoint.scalar.nonlinear.MeshSpace;
import io.twopoint.scalar.nonlinear.ScalarNewton;
import java.util.Optional;

/**
 * A nonlinear problem on a fixed mesh. A large mesh, or one that must know where the layers are, starts from a rough
 * adaptive solution, which costs less than one step on it. A small one does so only if it fails by itself.
 */
record MeshNewton(RunningTask run, MeshSpec spec) {
    /** The difference equations are solved to this, far below the error of any scheme. */
    private static final double TOLERANCE = 1e-12;

    /** The tolerance of the adaptive start, which leaves the mesh two or three steps to take. */
    private static final double ROUGH = 1e-6;

    /** From this many intervals on, that start costs less than a step on the mesh. */
    private static final int LARGE = 5000;

    /** How far a coarse solution may overshoot the rows of a table that the true one stays within. */
    private static final double TABLE_SLACK = 1e-9;

    Converged<MeshSolution> solve() {
        Mesh plain = Meshes.plain(spec, run.problem.domain());
        Converged<MeshSolution> converged;
        if (spec.intervals() >= LARGE || Meshes.isLayerAdapted(spec)) {
            converged = fromAdaptive().orElseGet(() -> direct(meshForGuess(plain)));
        } else {
            try {
                converged = direct(plain);
            } catch (SolveFailure failure) {
                converged = fromAdaptive().orElseThrow(() -> failure);
            }
        }
        run.checkAlong(converged, converged.result().assembly().problem(), TABLE_SLACK);
        return converged;
    }

    private Mesh meshForGuess(Mesh plain) {
        try {
            return Meshes.of(spec, run.problem.linearise(TrialFunction.of(Guesses.standard(run.problem))));
        } catch (SolveFailure failure) {
            return plain;
        }
    }

    private Optional<Converged<MeshSolution>> fromAdaptive() {
        Converged<Approximation> rough;
        try {
            rough = run.iterate(AdaptiveRun.newton(run.budget), ROUGH);
        } catch (SolveFailure failure) {
            if (spec.intervals() >= LARGE && failure.code() == SolveFailure.Code.NOT_CONVERGED) {
                throw failure; // so fine a mesh would only take longer to say the same
            }
            return Optional.empty();
        }
        LinearProblem jacobian = rough.result().solution().problem();
        Mesh mesh = Meshes.of(spec, jacobian);
        return Optional.of(newton(run.schemeFor(jacobian, mesh), mesh)
                .solve(run.problem, rough.state().u(), TOLERANCE)
                .after(rough));
    }

    /** The Péclet condition depends on the solution, so with no scheme asked for, Il'in goes first. */
    private Converged<MeshSolution> direct(Mesh mesh) {
        Scheme asked = run.task.method().scheme();
        Converged<MeshSolution> first = run.iterate(newton(asked != null ? asked : Scheme.ILIN, mesh), TOLERANCE);
        if (asked != null || run.schemeFor(first.result().assembly().problem(), mesh) == Scheme.ILIN) {
            return first;
        }
        return newton(Scheme.CENTRAL, mesh)
                .solve(run.problem, first.state().u(), TOLERANCE)
                .after(first);
    }

    private ScalarNewton<MeshState, MeshSolution> newton(Scheme scheme, Mesh mesh) {
        return new ScalarNewton<>(
                problem -> new MeshSpace(problem, run.discretisation(scheme, meshFor(problem, mesh)), run.budget));
    }

    /** A continuation may move the ends of the domain. */
    private Mesh meshFor(ScalarProblem problem, Mesh own) {
        return problem.domain().equals(run.problem.domain())
                ? own
                : new Mesh.Uniform(problem.domain(), own.intervals());
    }
}
