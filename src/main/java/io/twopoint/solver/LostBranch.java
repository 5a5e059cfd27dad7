package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Continuation;
import io.twopoint.problem.Problem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.nonlinear.Uniqueness;

/**
 * Warns that a continuation could not keep to its branch, unless there is only one branch. A path can also be lost for
 * being hard, as when a shock sharpens faster than a mesh can follow, and then the solution is the right one.
 */
public final class LostBranch {
    /** The solution at the start of the path only marks out a range of u, so it may be rough. */
    private static final double ROUGH = 1e-4;

    private LostBranch() {}

    /**
     * The solution, with the warning if it is due.
     *
     * @param task with the continuation that was followed
     * @param last the parameter's value at which the branch was lost
     */
    public static Solution warn(Task task, Solution solution, double last, Budget budget) {
        Continuation continuation = task.method().continuation();
        Expr u = solution.function();
        return continuation == null
                        || (u != null
                                && task.problem().isSingleSecondOrder()
                                && hasOneBranch(task, continuation, u, budget))
                ? solution
                : solution.with(Warning.branchLost(continuation.parameter(), last));
    }

    private static boolean hasOneBranch(Task task, Continuation continuation, Expr u, Budget budget) {
        Problem first = task.problem().withParameter(continuation.parameter(), continuation.from());
        Expr given = task.method().guess();
        try {
            ScalarProblem atStart = ScalarProblem.of(first);
            Expr guess = given == null ? null : first.bind(given);
            Expr start = continuation.isShort() && guess != null
                    ? guess
                    : AdaptiveRun.newton(budget)
                            .solve(atStart, guess, ROUGH)
                            .state()
                            .u();
            return new Uniqueness(atStart, budget).holdsBetween(start, u)
                    && new Uniqueness(ScalarProblem.of(task.problem()), budget).holdsBetween(start, u);
        } catch (SolveFailure | InvalidProblem unknown) {
            return false;
        }
    }
}
