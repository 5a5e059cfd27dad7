package io.twopoint.scalar.nonlinear;

import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of damped Newton from one guess. Each solves the linearised problem for the new u itself. A step is
 * shortened until it passes Deuflhard's natural monotonicity test: the correction that the same Jacobian gives at the
 * new point must be smaller than the step. That test is free of units, and of the scale of the equation.
 *
 * <p>The test costs a second linear solve, and most problems pass it every time. A bold stepper leaves it out, and stops
 * as soon as its full steps do not shrink steadily.
 */
final class Stepper<T, R> {
    /** The relative accuracy of early steps. */
    static final double ROUGH = 1e-4;

    /** Below this relative size a step is taken untested: the test would measure noise. */
    static final double SMALL = 1e-5;

    private static final double SHORTEST = 1e-12;

    /** So many heavily damped steps in a row, with no gain, are a stall. */
    private static final int PATIENCE = 5;

    private static final double HEAVY = 0.1;

    /** Bold steps that shrink for longer than this may be closing in on a cycle. */
    private static final int MAX_BOLD_STEPS = 30;

    /** A bold step may be more than this share of the one before only if that one was nearly as slow. */
    private static final double BRISK = 0.5;

    private final Space<T, R> space;
    private final ScalarProblem instance;
    private final Progress progress;
    private final Poles<T, R> poles;
    private final List<Double> steps = new ArrayList<>();
    private final List<Integer> morseIndex = new ArrayList<>();
    private boolean bold;
    private boolean skippedTests;
    private T current;
    private double size;
    private double damping = 1;
    private double accuracy = ROUGH;
    private int stalls;
    private double leastStep = Double.POSITIVE_INFINITY;
    private double lastStep = Double.NaN;
    private double longestStep;

    /** The last step over the one before, as far as that is above noise. */
    private double contraction = 0.5;

    private String account = "it was still on its way at the step limit";
    private @Nullable SolveFailure obstacle;

    Stepper(Space<T, R> space, Poles<T, R> poles, Expr guess, Progress progress) {
        this.space = space;
        this.instance = space.instance();
        this.progress = progress;
        this.poles = poles;
        this.bold = progress.isBold();
        this.current = space.start(guess);
        this.size = space.size(current);
    }

    T current() {
        return current;
    }

    /** max |u|. */
    double size() {
        return size;
    }

    /** Each step, relative to max |u|. */
    List<Double> steps() {
        return steps;
    }

    /** Of each step's Jacobian, if the branch is watched. */
    List<Integer> morseIndex() {
        return morseIndex;
    }

    boolean skippedTests() {
        return skippedTests;
    }

    boolean isUndamped() {
        return damping == 1;
    }

    boolean isCrawling() {
        return damping < HEAVY / 10;
    }

    double lastStep() {
        return lastStep;
    }

    double longestStep() {
        return longestStep;
    }

    double contraction() {
        return contraction;
    }

    /** The sum of the steps to come, if they shrink no faster than the last did. */
    double remaining() {
        return lastStep == 0
                ? 0
                : contraction < 1 ? lastStep * contraction / (1 - contraction) : Double.POSITIVE_INFINITY;
    }

    /** The next step, if convergence is quadratic. It also makes up for the mesh of the last. */
    double expectedStep() {
        return Math.max(contraction * remaining(), accuracy * size);
    }

    /** Takes one step, solved to this relative accuracy at the most, or returns false. */
    boolean advance(double finest) {
        if (progress.isExhausted()) {
            return false;
        }
        try {
            TrialFunction state = space.state(current);
            double last = steps.isEmpty() ? 1 : steps.get(steps.size() - 1);
            accuracy = Math.max(finest, Math.min(ROUGH, last * last * last / 10));
            Space.Step<T> solved = space.solve(instance.linearise(state), current, accuracy);
            T target = solved.trial();
            if (progress.watchesBranch()) {
                morseIndex.add(solved.morseIndex().getAsInt());
                progress.sawModes(morseIndex.get(morseIndex.size() - 1));
            }
            double step = space.distance(current, target);
            double reach = space.size(target);
            boolean followsFullStep = damping == 1 && !steps.isEmpty();
            double before = contraction;
            record(step, Math.max(reach, size));
            if (skippedTests && step > ROUGH * reach && !isSteady(before)) {
                return false;
            }
            boolean safe = step <= SMALL * reach || (followsFullStep && contraction < 0.2 && step <= 0.05 * reach);
            if ((safe || bold) && !poles.lieBetween(state, target)) {
                skippedTests |= !safe;
                damping = 1;
                current = target;
                size = reach;
                return true;
            }
            bold = false;
            return !skippedTests && damp(state, target, step);
        } catch (SolveFailure failure) {
            giveUp(failure);
            return false;
        }
    }

    /** A long step with a crawl after it has overshot, and damping finds the way far sooner. */
    private boolean isSteady(double contractionBefore) {
        return contraction < 1
                && contraction <= Math.max(BRISK, 2 * contractionBefore)
                && steps.size() <= MAX_BOLD_STEPS;
    }

    /** Takes a full step that was solved for elsewhere, with this absolute error. Returns whether it is mere noise. */
    boolean moveTo(T target, double error) {
        double step = space.distance(current, target);
        boolean isNoise = step <= 4 * error;
        double before = contraction;
        current = target;
        size = space.size(target);
        record(step, size);
        contraction = isNoise ? Math.min(before, 0.5) : contraction;
        return isNoise;
    }

    private void record(double step, double scale) {
        progress.countStep();
        contraction = damping == 1 && lastStep > 0 ? step / lastStep : 0.5;
        longestStep = Math.max(longestStep, step);
        lastStep = step;
        steps.add(step == 0 ? 0 : Math.min(step / scale, Double.MAX_VALUE));
    }

    private boolean damp(TrialFunction state, T target, double step) {
        damping = Math.min(1, 4 * damping);
        while (damping >= SHORTEST) {
            T trial = damping == 1 ? target : space.between(current, target, damping);
            double shorter = damping / 4;
            try {
                if (poles.lieBetween(state, trial)) {
                    damping /= 2;
                    continue;
                }
                T corrected = space.solveLike(instance.linearise(state, space.state(trial)), target);
                if (space.distance(trial, corrected) <= (1 - damping / 4) * step) {
                    current = trial;
                    size = space.size(trial);
                    return isGaining(step);
                }
                // For a linear problem the corrected trial would be the target; the gap measures the curvature.
                double best = damping * damping * step / (2 * space.distance(corrected, target));
                shorter = best > damping / 10 ? Math.min(best, damping / 2) : damping / 10;
            } catch (SolveFailure failure) {
                // The trial overflowed or left a function's domain
            }
            damping = shorter;
        }
        account = "no step, however short, made progress";
        return false;
    }

    private boolean isGaining(double step) {
        stalls = damping < HEAVY && step > leastStep * 0.9 ? stalls + 1 : 0;
        leastStep = Math.min(leastStep, step);
        if (stalls >= PATIENCE) {
            account = "it stalled where the Jacobian is nearly singular";
        }
        return stalls < PATIENCE;
    }

    /** Says why these steps led nowhere, and how close they came. */
    void reportFailure() {
        progress.failed(
                account,
                obstacle,
                () -> Residual.of(instance, space.state(current), size, space.samples(current), null)
                        .relative());
    }

    void giveUp(SolveFailure failure) {
        obstacle = failure;
        account = switch (failure.code()) {
            case NO_UNIQUE_SOLUTION ->
                "it met a singular Jacobian, so the solution may not be unique, or too ill-conditioned to find";
            case DEGENERATE_DIFFUSION ->
                "it reached a u at which the factor of u'' vanishes (if that is an end value, move it a little, say from 0 to 1e-5)";
            case NOT_FINITE ->
                "it reached a u at which the equation or its derivative is not finite (if u may fall to 0 under a root, write max(u, 0)^0.5)";
            case NOT_CONVERGED -> String.valueOf(failure.getMessage());
            default -> "a linearised problem could not be resolved";
        };
    }
}
