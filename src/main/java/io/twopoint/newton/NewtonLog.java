package io.twopoint.newton;

import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** What all the runs of Newton's method for one problem share: the count of steps, and why the first run failed. */
public final class NewtonLog {
    /** Over all attempts and continuations. More would rescue few problems, and delay every refusal. */
    private static final int MAX_STEPS = 3000;

    /** A failed run that reached this relative residual was stopped by ill-conditioning, not by a poor guess. */
    private static final double NEARLY_SOLVED = 1e-10;

    private static final String ILL_CONDITIONED =
            "So small a residual means that the equation hardly tells nearby curves apart, as with a front that can sit almost anywhere; if the problem is symmetric, solve half of it. ";

    private int steps;
    private boolean triesFullSteps = true;
    private boolean watchesBranch;
    private final Set<Integer> branchIndices = new HashSet<>();
    private @Nullable SolveFailure firstObstacle;
    private @Nullable String firstAccount;
    private double smallestResidual = Double.POSITIVE_INFINITY;

    public int steps() {
        return steps;
    }

    public void countStep() {
        steps++;
    }

    public boolean isExhausted() {
        return steps >= MAX_STEPS;
    }

    /** Whether a run may begin with untested full steps, which it may until that has failed once. */
    boolean triesFullSteps() {
        return triesFullSteps;
    }

    void testEveryStep() {
        triesFullSteps = false;
    }

    /** From now on, every step reports its {@link NonlinearSystem.Step#branchIndex}. */
    public void watchBranch() {
        watchesBranch = true;
    }

    boolean watchesBranch() {
        return watchesBranch;
    }

    void sawBranchIndex(int index) {
        branchIndices.add(index);
    }

    /** Whether the Jacobians differed in their index. If none did, there was no fold on the way. */
    public boolean passedSingularity() {
        return branchIndices.size() > 1;
    }

    /** Notes a failed run on the problem as it was posed. */
    void failed(String account, @Nullable SolveFailure obstacle, DoubleSupplier residual) {
        if (firstAccount == null) {
            firstAccount = account;
            firstObstacle = obstacle;
        }
        try {
            double reached = residual.getAsDouble();
            smallestResidual = reached < smallestResidual ? reached : smallestResidual;
        } catch (SolveFailure failure) {
            // The equation cannot even be evaluated there, so there is no residual to report.
        }
    }

    /** The refusal that tells how the attempts went, followed by advice. */
    public SolveFailure refusal(String advice) {
        if (steps == 0 && firstObstacle != null) {
            return new SolveFailure(
                    firstObstacle.code(),
                    "No Newton step could be taken from any starting guess. " + firstObstacle.getMessage()
                            + " If that depends on the solution, give a guess near it.");
        }
        String residual = Double.isFinite(smallestResidual)
                ? ", and the least relative residual was " + Numbers.rough(smallestResidual)
                : ", and the residual was not finite";
        return new SolveFailure(
                SolveFailure.Code.NOT_CONVERGED,
                "Newton's method did not converge in " + steps + " steps"
                        + (firstAccount == null ? "" : ": " + firstAccount + residual) + ". "
                        + (smallestResidual < NEARLY_SOLVED ? ILL_CONDITIONED : "") + advice);
    }
}
