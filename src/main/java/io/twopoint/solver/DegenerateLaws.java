package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.problem.rewrite.Rewriting;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Chooses the engine for one second-order equation that is solved to a tolerance. The tridiagonal engine has the fuller
 * diagnostics, so it goes first. But only the block engine can invert a power-law flux, round off a root that reaches
 * zero, or follow a singularity to within 1e-40 of an end that is not at 0, and on such a problem the tridiagonal one would take seconds to give up.
 */
final class DegenerateLaws {
    /** The work, in calls of {@link Budget#check}, after which a problem with such a law changes engines. */
    private static final int PATIENCE = 5000;

    /** Stops the tridiagonal engine, past all its fallbacks. */
    private static final class OutOfPatience extends RuntimeException {
        private static final long serialVersionUID = 1;

        OutOfPatience() {
            super(null, null, false, false);
        }
    }

    private DegenerateLaws() {}

    /** A solution of the block engine has {@link Solution#named} results, and one of the tridiagonal engine has none yet. */
    static Solution solve(Task task, Budget budget) {
        if (task.problem().isLinear()) {
            return tridiagonal(task, budget);
        }
        SolveFailure refusal = null;
        try {
            return tridiagonal(task, impatient(budget, () -> degenerates(task)));
        } catch (SolveFailure failure) {
            if (!degenerates(task)) {
                throw failure;
            }
            refusal = failure;
        } catch (OutOfPatience stopped) {
            // On to the block engine.
        }
        Solution block;
        try {
            block = SystemRun.solve(task, budget);
        } catch (SolveFailure | InvalidProblem failure) {
            if (failure instanceof SolveFailure near && near.code() == SolveFailure.Code.TOLERANCE_NOT_MET) {
                throw near; // it found the solution, and can say which tolerance it would meet
            } else if (refusal != null) {
                throw refusal;
            }
            return tridiagonal(task, budget);
        }
        return refusal != null ? block : withDiagnostics(block, task, budget);
    }

    /** A problem that was merely slow for the tridiagonal engine is quick from a guess that solves it. */
    private static Solution withDiagnostics(Solution block, Task task, Budget budget) {
        try {
            Method fromSolution = task.method().startingFrom(Objects.requireNonNull(block.function()));
            Solution scalar =
                    tridiagonal(new Task(task.problem(), fromSolution, task.output()), impatient(budget, () -> true));
            return block.warnings().isEmpty() ? scalar : block;
        } catch (SolveFailure | OutOfPatience failure) {
            return block;
        }
    }

    private static Solution tridiagonal(Task task, Budget budget) {
        return AdaptiveRun.solve(new RunningTask(task, budget));
    }

    private static boolean degenerates(Task task) {
        try {
            return Rewriting.of(task.problem()).degenerates();
        } catch (InvalidProblem notForTheBlockEngine) {
            return false;
        }
    }

    private static Budget impatient(Budget whole, BooleanSupplier givesUp) {
        return new Budget.Part(whole, 0) {
            private int checks;

            @Override
            public void check() {
                super.check();
                if (++checks == PATIENCE && givesUp.getAsBoolean()) {
                    throw new OutOfPatience();
                }
            }
        };
    }
}
