package io.twopoint.study.fit;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;

/**
 * Minimises the sum of squares by the Levenberg–Marquardt method in its trust-region form, after J. J. Moré, The
 * Levenberg–Marquardt algorithm: implementation and theory, Lecture Notes in Mathematics 630 (1978). A step is measured by
 * the largest effect that each parameter has had so far, so their units do not matter. A trial at which the problem has no
 * solution counts as one that made the fit worse. It stops by the relative offset of D. M. Bates and D. G. Watts,
 * Technometrics 23 (1981): when the step that remains is a tiny fraction of a standard error.
 */
final class LevenbergMarquardt {

    /** The step that may remain, in standard errors. A smaller one costs solves and changes no digit that has a meaning. */
    private static final double CONVERGED = 1e-6;

    /** The same where no step gains anything more, as at a kink of the model. */
    private static final double NEARLY_CONVERGED = 1e-2;

    /** Below the first of these ratios of actual to predicted gain the region shrinks, and above the second it grows. */
    private static final double POOR = 0.25;

    private static final double GOOD = 0.75;

    /** A step multiplies or divides a parameter by at most about this. A larger factor saves solves, and loses some fits. */
    private static final double MAX_FACTOR = 5;

    /** A parameter that has shrunk to this fraction of its start may cross zero. */
    private static final double NEAR_ZERO = 1e-3;

    /** A parameter may always move far enough to change the model by this many times the error of a solve. */
    private static final double VISIBLE = 100;

    /** The best prediction, and the fit linearised there. */
    record Minimum(Prediction at, LinearFit linear, int solves) {}

    private final FitModel model;
    private final double[] start;

    /** The diagonal of Moré's scaling matrix D: the largest norm that each column of the Jacobian has had. */
    private final double[] metric;

    private Prediction current;
    private LinearFit linear;
    private double radius;
    private int solves = 1;
    private String obstacle = "";

    LevenbergMarquardt(FitModel model, Prediction first) {
        this.model = model;
        this.start = first.parameters();
        this.metric = new double[start.length];
        this.current = first;
        this.linear = linearise(first);
        widenMetric();
        // The first step may about double the parameters, or else remove a tenth of what a full step would.
        double[] scaled = new double[start.length];
        Arrays.setAll(scaled, p -> metric[p] * start[p]);
        radius = Math.max(Prediction.norm(scaled), linear.offset() / 10);
    }

    /** @param describe names the values of the parameters, for a refusal */
    Minimum run(int maxSolves, Function<double[], String> describe) {
        while (linear.offset() > negligible(CONVERGED)) {
            LinearFit.Step step = boundedStep();
            if (step.gain() <= negligible(CONVERGED) / 2 || solves == maxSolves) {
                if (linear.offset() <= negligible(NEARLY_CONVERGED)) {
                    break;
                }
                throw new SolveFailure(
                        SolveFailure.Code.NOT_CONVERGED,
                        "The fit did not settle in " + solves + " solves. The best values so far are "
                                + describe.apply(current.parameters())
                                + ". Start nearer, fit fewer parameters, or check that the model can explain the readings."
                                + obstacle);
            }
            attempt(step);
        }
        return new Minimum(current, linear, solves);
    }

    /**
     * The trust region lets a parameter with little effect go very far, to where it has none and can never come back. So
     * the region is narrowed along any parameter that the step would change by more than its {@link #reach}.
     */
    private LinearFit.Step boundedStep() {
        double[] narrowed = metric.clone();
        LinearFit.Step step = linear.step(narrowed, radius);
        double length = Math.min(radius, step.length());
        for (int round = 0; round < 2 * start.length; round++) {
            double[] change = step.change();
            int[] tooFar = IntStream.range(0, start.length)
                    .filter(p -> Math.abs(change[p]) > LinearFit.OVERSHOOT * reach(p, change[p]))
                    .toArray();
            if (tooFar.length == 0) {
                break;
            }
            IntStream.of(tooFar).forEach(p -> narrowed[p] = Math.max(narrowed[p], length / reach(p, change[p])));
            step = linear.step(narrowed, length);
        }
        return step;
    }

    /** How far a parameter may move in one step in this direction. One that starts at zero has no size to go by. */
    private double reach(int p, double direction) {
        double size = Math.abs(current.parameters()[p]);
        if (start[p] == 0) {
            return Double.POSITIVE_INFINITY;
        }
        boolean shrinks = Math.signum(direction) == -Math.signum(current.parameters()[p]);
        double relative = shrinks && size > NEAR_ZERO * Math.abs(start[p])
                ? size - size / MAX_FACTOR
                : (MAX_FACTOR - 1) * Math.max(size, Math.abs(start[p]));
        return Math.max(relative, VISIBLE * noise() / linear.norm(p));
    }

    /** This many standard errors, or else what the error of the solves hides. */
    private double negligible(double standardErrors) {
        double scatter = current.misfit() / Math.sqrt(Math.max(1, current.residuals().length - linear.rank()));
        return Math.max(standardErrors * scatter, noise());
    }

    private double noise() {
        return model.tolerance() * current.size();
    }

    /**
     * Solves at the end of a step, resizes the trust region by the ratio of actual to predicted gain, and moves there
     * if that is positive.
     */
    private void attempt(LinearFit.Step step) {
        double[] values = new double[start.length];
        Arrays.setAll(values, p -> current.parameters()[p] + step.change()[p]);
        solves++;
        Prediction trial;
        try {
            trial = model.at(values, current);
        } catch (SolveFailure | InvalidProblem failure) {
            obstacle = " The last trial that had no solution ended so: " + failure.getMessage();
            radius = POOR * step.length();
            return;
        }
        LinearFit there = linearise(trial);
        double fall = current.misfit() - trial.misfit();
        double ratio = fall / step.gain() * ((current.misfit() + trial.misfit()) / step.gain());
        if (Math.abs(fall) <= noise() && step.gain() / current.misfit() * step.gain() <= noise()) {
            // The sums of squares differ by no more than their errors, but the gradient still shows the way.
            ratio = there.offset() < linear.offset() ? 1 : 0;
        }
        ratio = leapsOverZero(trial) ? 0 : ratio;
        radius = !(ratio >= POOR) ? POOR * step.length() : ratio > GOOD ? Math.max(radius, 3 * step.length()) : radius;
        if (ratio > 0) {
            current = trial;
            linear = there;
            widenMetric();
        }
    }

    /**
     * Whether a parameter changed its sign and its effect too. Zero is a pole for a conductivity or a length, and beyond it
     * lies another model, whose sum of squares may be lower by chance.
     */
    private boolean leapsOverZero(Prediction trial) {
        return IntStream.range(0, start.length)
                .anyMatch(p -> Math.signum(trial.parameters()[p]) * Math.signum(current.parameters()[p]) < 0
                        && linear.norm(p) > 0
                        && Prediction.norm(MathArrays.ebeSubtract(trial.jacobian()[p], current.jacobian()[p]))
                                > linear.norm(p) / 2);
    }

    private LinearFit linearise(Prediction at) {
        double[] typical = new double[start.length];
        Arrays.setAll(typical, p -> Math.max(Math.abs(at.parameters()[p]), start[p] == 0 ? 1 : Math.abs(start[p])));
        return new LinearFit(at, typical, model.tolerance());
    }

    private void widenMetric() {
        Arrays.setAll(metric, p -> Math.max(metric[p], linear.norm(p)));
    }
}
