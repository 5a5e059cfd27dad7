package io.twopoint.scalar.nonlinear;

import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.Optional;

/**
 * Lets the guess settle as if in time, by implicit Euler steps that lengthen as far as the linearisation holds. It is
 * slow, but it reaches a stable steady state where a continuation would turn back, as when a reactor ignites.
 */
final class Relaxation {
    private static final int MAX_STEPS = 300;
    private static final int MAX_RETREATS = 20;
    private static final double ACCURACY = 1e-4;

    /** A step is taken back if the equation then misses its linearisation by more than this share of its terms. */
    private static final double TRUSTED = 0.1;

    /** A longest step that changes u by less than this share is close enough for Newton's method. */
    private static final double SETTLED = 1e-3;

    /**
     * Bounds on 1/Δt.
     *
     * @param fastest follows every change
     * @param slowest is negligible beside diffusion, unless that would step over a mode that grows
     */
    private record Rates(double fastest, double slowest) {
        static Rates of(LinearProblem linear, double[] samples) {
            Program terms = Program.of(
                    linear.diffusion(), linear.advection(), linear.balance().c());
            double length = linear.domain().width();
            double fastest = 0;
            double slowest = 0;
            for (double x : samples) {
                double[] at = terms.at(x);
                double diffusion = Math.abs(at[0]) / length / length;
                fastest = Math.max(fastest, diffusion + Math.abs(at[1]) / length + 2 * Math.abs(at[2]));
                slowest = Math.max(slowest, Math.max(diffusion / 100, -1.5 * at[2]));
            }
            return new Rates(fastest, slowest);
        }
    }

    private Relaxation() {}

    static <T, R> Optional<Expr> settle(Space<T, R> space, Expr guess, Progress progress) {
        ScalarProblem instance = space.instance();
        Poles<T, R> poles = new Poles<>(space);
        T current = space.start(guess);
        double rate = 0;
        for (int step = 0, retreats = 0;
                step < MAX_STEPS && retreats < MAX_RETREATS && !progress.isExhausted();
                step++) {
            try {
                TrialFunction state = space.state(current);
                LinearProblem linear = instance.linearise(state);
                Rates rates = Rates.of(linear, space.samples(current).x());
                rate = step == 0 ? rates.fastest : Math.max(rate, rates.slowest);
                T next = space.solve(linear.pulledToward(state.u(), rate), current, ACCURACY)
                        .trial();
                progress.countStep();

                double miss = Residual.of(instance, space.state(next), space.size(next), space.samples(next), linear)
                        .relative();
                if (miss <= TRUSTED && !poles.lieBetween(state, next)) {
                    if (rate <= rates.slowest && space.distance(current, next) <= SETTLED * space.size(next)) {
                        return Optional.of(space.function(next));
                    }
                    current = next;
                    rate /= miss < TRUSTED / 4 ? 2 : 1;
                    retreats = 0;
                    continue;
                }
            } catch (SolveFailure failure) {
            }
            rate *= 3;
            retreats++;
        }
        return Optional.empty();
    }
}
