package io.twopoint.scalar.nonlinear;

import io.twopoint.continuation.PseudoTransient;
import io.twopoint.expression.Program;
import io.twopoint.newton.DampedNewton;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.TrialFunction;

/** The equation with a time derivative added, u_t = a u'' - b u' - c u + f, linearised at one state. */
final class ParabolicStep<T, R> implements PseudoTransient.Evolution<T> {
    private final FunctionSpace<T, R> space;
    private final Poles<T, R> poles;
    private final T current;
    private final TrialFunction state;
    private final LinearProblem linear;
    private final double fastestRate;
    private final double slowestRate;

    ParabolicStep(FunctionSpace<T, R> space, Poles<T, R> poles, T current) {
        this.space = space;
        this.poles = poles;
        this.current = current;
        this.state = space.state(current);
        this.linear = space.problem().linearise(state);
        Program terms = Program.of(
                linear.diffusion(), linear.advection(), linear.balance().c());
        double length = linear.domain().width();
        double fastest = 0;
        double slowest = 0;
        for (double x : space.samples(current).x()) {
            double[] at = terms.at(x);
            double diffusion = Math.abs(at[0]) / length / length;
            fastest = Math.max(fastest, diffusion + Math.abs(at[1]) / length + 2 * Math.abs(at[2]));
            slowest = Math.max(slowest, Math.max(diffusion / 100, -1.5 * at[2]));
        }
        this.fastestRate = fastest;
        this.slowestRate = slowest;
    }

    @Override
    public double fastestRate() {
        return fastestRate;
    }

    @Override
    public double slowestRate() {
        return slowestRate;
    }

    @Override
    public PseudoTransient.EulerStep<T> step(double rate) {
        T next = space.solve(linear.pulledToward(state.u(), rate), current, DampedNewton.EARLY_ACCURACY)
                .trial();
        double nonlinearity = poles.lieBetween(state, next)
                ? Double.POSITIVE_INFINITY
                : EquationResidual.of(space.problem(), space.state(next), space.size(next), space.samples(next), linear)
                        .relative();
        return new PseudoTransient.EulerStep<>(next, nonlinearity);
    }
}
