package io.twopoint.continuation;

import io.twopoint.core.SolveFailure;
import io.twopoint.newton.DampedNewton;
import io.twopoint.newton.NewtonLog;
import java.util.Optional;

/**
 * Pseudo-transient continuation: the guess settles as if in time, by linearly implicit Euler steps,
 * (F'(u) + 1/Δt) Δ = -F(u), which lengthen as far as the linearisation holds. It is slow, but it reaches a stable steady
 * state where a continuation would turn back, as when a reactor ignites. See C. T. Kelley and D. E. Keyes, Convergence
 * analysis of pseudo-transient continuation, SIAM J. Numer. Anal. 35 (1998).
 */
public final class PseudoTransient {
    /** These two bound the time spent on a problem that has no steady state. */
    private static final int MAX_STEPS = 300;

    private static final int MAX_REJECTIONS_IN_A_ROW = 20;

    /** A step is rejected if F misses its linearisation by more than this fraction of its terms. */
    private static final double MAX_NONLINEARITY = 0.1;

    /** A longest step that changes u by less than this fraction leaves Newton's method an easy job. */
    private static final double SETTLED = 1e-3;

    /** The evolution u_t = -F(u), linearised at one state. A rate is 1/Δt. */
    public interface Evolution<T> {
        /** A rate at which every change is followed. */
        double fastestRate();

        /** A rate that is negligible beside diffusion, unless so long a step would pass over a mode that grows. */
        double slowestRate();

        EulerStep<T> step(double rate);
    }

    /**
     * The state after a step.
     *
     * @param nonlinearity by what fraction of its terms F misses its linearisation there; infinite beyond a pole
     */
    public record EulerStep<T>(T next, double nonlinearity) {}

    private PseudoTransient() {}

    /** The state that the guess settles near, if it settles. */
    public static <T, R> Optional<T> settle(NonlinearProblem<T, R> problem, T guess, NewtonLog log) {
        T current = guess;
        double rate = 0;
        double elapsed = 0;
        int rejections = 0;
        for (int count = 0; count < MAX_STEPS && rejections < MAX_REJECTIONS_IN_A_ROW && !log.isExhausted(); count++) {
            Evolution<T> evolution = null;
            try {
                evolution = problem.evolution(current);
                rate = count == 0 ? evolution.fastestRate() : Math.max(rate, evolution.slowestRate());
                if (elapsed + 1 / rate == elapsed) {
                    break; // time no longer advances: the state blows up, as it does past an ignition with no limit
                }
                EulerStep<T> step = evolution.step(rate);
                log.countStep();
                if (step.nonlinearity <= MAX_NONLINEARITY) {
                    if (rate <= evolution.slowestRate() && change(problem, current, step.next) <= SETTLED) {
                        return Optional.of(step.next);
                    }
                    current = step.next;
                    elapsed += 1 / rate;
                    rate /= step.nonlinearity < MAX_NONLINEARITY / 4 ? 2 : 1;
                    rejections = 0;
                    continue;
                }
                // A step that is too long, and yet lost in the error of its solve, is caught on a singularity.
                if (step.nonlinearity > MAX_NONLINEARITY
                        && change(problem, current, step.next) <= DampedNewton.NEGLIGIBLE_STEP) {
                    break;
                }
            } catch (SolveFailure failure) {
                // A shorter step may succeed, unless the fault lies in the state itself: it cannot be linearised, or it
                // cannot be resolved though the step follows its fastest change, as when it has touched a pole.
                if (evolution == null
                        || (failure.code() == SolveFailure.Code.TOLERANCE_NOT_MET && rate >= evolution.fastestRate())) {
                    break;
                }
            }
            rate *= 3;
            rejections++;
        }
        return Optional.empty();
    }

    private static <T> double change(NonlinearProblem<T, ?> problem, T from, T to) {
        return problem.distance(from, to).relativeTo(problem.size(to));
    }
}
