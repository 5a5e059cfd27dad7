package io.twopoint.scalar.nonlinear;

import io.twopoint.continuation.NonlinearSolver;
import io.twopoint.continuation.ParameterPath;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.newton.Root;
import io.twopoint.problem.Continuation;
import io.twopoint.problem.Problem;
import io.twopoint.scalar.ScalarProblem;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Hands one nonlinear second-order equation to the shared {@link NonlinearSolver}. For one problem and one thread. */
public final class ScalarNewton<T, R> {
    private final Function<ScalarProblem, FunctionSpace<T, R>> spaces;
    private final NonlinearSolver<T, R> solver = new NonlinearSolver<>();

    /** @param spaces the linear solver, set up for any problem */
    public ScalarNewton(Function<ScalarProblem, FunctionSpace<T, R>> spaces) {
        this.spaces = spaces;
    }

    /** From the guess, or the standard one. Throws a {@link SolveFailure} if every attempt fails. */
    public Converged<R> solve(ScalarProblem problem, @Nullable Expr guess, double tolerance) {
        Quasilinearisation<T, R> system = new Quasilinearisation<>(problem, spaces);
        return Converged.of(
                solver.solve(system, guess == null ? null : system.space().start(guess), tolerance), system.space());
    }

    /** Follows the solution at the continuation's start to the problem's own value. */
    public Converged<R> solveByContinuation(
            Problem problem, Continuation continuation, @Nullable Expr guess, double tolerance) {
        String parameter = continuation.parameter();
        Problem first = problem.withParameter(parameter, continuation.from());
        Root<T, R> root = solver.follow(
                value -> new Quasilinearisation<>(ScalarProblem.of(problem.withParameter(parameter, value)), spaces),
                new ParameterPath(parameter, continuation.from(), continuation.target(problem), continuation.isShort()),
                () -> guess == null
                        ? null
                        : spaces.apply(ScalarProblem.of(first)).start(first.bind(guess)),
                tolerance);
        return Converged.of(root, spaces.apply(ScalarProblem.of(problem)));
    }
}
