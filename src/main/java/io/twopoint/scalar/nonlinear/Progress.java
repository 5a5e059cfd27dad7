package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import java.util.HashSet;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** How far all the runs of Newton's method for one problem have got: the count of steps, and why the first run failed. */
final class Progress {
    /** The most steps for one problem, over all attempts and continuations. */
    private static final int MAX_STEPS = 3000;

    private static final double NEARLY_SOLVED = 1e-10;
    private static final String ILL_CONDITIONED =
            "So small a residual means that the equation hardly tells nearby curves apart, as with a front that can sit almost anywhere; if the problem is symmetric, solve half of it. ";

    private int steps;
    private boolean bold = true;
    private boolean watchesBranch;
    private final Set<Integer> modes = new HashSet<>();
    private @Nullable SolveFailure firstObstacle;
    private @Nullable String firstAccount;
    private double leastResidual = Double.POSITIVE_INFINITY;

    int steps() {
        return steps;
    }

    void countStep() {
        steps++;
    }

    /** Whether steps may go untested: until that has failed once. */
    boolean isBold() {
        return bold;
    }

    void turnCautious() {
        bold = false;
    }

    /** Whether steps have to count their Jacobians' negative eigenvalues, for a path to keep to its branch. */
    boolean watchesBranch() {
        return watchesBranch;
    }

    void watchBranch() {
        watchesBranch = true;
    }

    void sawModes(int negative) {
        modes.add(negative);
    }

    /** Whether the Jacobians differed in that count. If none did, there was no fold on the way. */
    boolean passedSingularity() {
        return modes.size() > 1;
    }

    boolean isExhausted() {
        return steps >= MAX_STEPS;
    }

    /** Notes a failed run on the problem as it was posed. */
    void failed(String account, @Nullable SolveFailure obstacle, DoubleSupplier residual) {
        if (firstAccount == null) {
            firstAccount = account;
            firstObstacle = obstacle;
        }
        try {
            double reached = residual.getAsDouble();
            leastResidual = reached < leastResidual ? reached : leastResidual;
        } catch (SolveFailure failure) {
            // The equation cannot even be evaluated there, so there is no residual
        }
    }

    /** The refusal, with more about the attempts and what to try. */
    SolveFailure refusal(String sequel) {
        if (steps == 0 && firstObstacle != null) {
            return new SolveFailure(
                    firstObstacle.code(),
                    "No Newton step could be taken from any starting guess. " + firstObstacle.getMessage()
                            + " If that depends on u, give a guess near the solution.");
        }
        String residual = Double.isFinite(leastResidual)
                ? ", and the least relative residual was " + Numbers.rough(leastResidual)
                : ", and the residual was not finite";
        return new SolveFailure(
                SolveFailure.Code.NOT_CONVERGED,
                "Newton's method did not converge in " + steps + " steps"
                        + (firstAccount == null ? "" : ": " + firstAccount + residual) + ". "
                        + (leastResidual < NEARLY_SOLVED ? ILL_CONDITIONED : "") + sequel);
    }
}
