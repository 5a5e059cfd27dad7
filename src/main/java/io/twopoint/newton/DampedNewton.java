package io.twopoint.newton;

import io.twopoint.core.SolveFailure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of the damped Newton method from one guess: u ← u + λ Δ, where F'(u) Δ = -F(u).
 *
 * <p>The damping factor λ is reduced until the step passes the natural monotonicity test: the simplified Newton
 * correction Δ̄, from F'(u) Δ̄ = -F(u + λ Δ), must satisfy ‖Δ̄‖ ≤ (1 - λ/4) ‖Δ‖. Unlike a test on the residual, this does
 * not depend on how the equations are scaled. See P. Deuflhard, Newton Methods for Nonlinear Problems (Springer, 2004),
 * section 3.3.
 *
 * <p>The test costs a second linear solve, and most problems pass it every time. So the first run takes full steps
 * untested, and gives up as soon as they do not shrink steadily. {@link NewtonRun} then starts again with tests.
 */
public final class DampedNewton<T, R> {
    /** The relative accuracy of early linear solves. Finer meshes would be wasted on iterates that are far off. */
    public static final double EARLY_ACCURACY = 1e-4;

    /** A step below this relative size is taken untested, because the test would measure the error of the solves. */
    public static final double NEGLIGIBLE_STEP = 1e-5;

    /** Low enough for a step that overshoots by many orders of magnitude, as one from exp(u) can. */
    private static final double MIN_DAMPING = 1e-12;

    /** A run has stalled after {@link #MAX_STALLED_STEPS} steps in a row with less damping factor, and no gain. */
    private static final double HEAVY_DAMPING = 0.1;

    private static final int MAX_STALLED_STEPS = 5;

    /** Untested steps that shrink for longer than this may be closing in on a cycle. */
    private static final int MAX_UNTESTED_STEPS = 30;

    private final NonlinearSystem<T, R> system;
    private final NewtonLog log;
    private final List<Double> steps = new ArrayList<>();

    private T current;
    private Magnitudes size;
    private Magnitudes lastStep;
    private @Nullable Magnitudes shortestDampedStep;
    private double contraction = 0.5;
    private double damping = 1;
    private double accuracy = EARLY_ACCURACY;
    private int stalledSteps;
    private boolean takesFullSteps;
    private boolean skippedTests;

    private String account = "it was still on its way at the step limit";
    private @Nullable SolveFailure obstacle;

    public DampedNewton(NonlinearSystem<T, R> system, T guess, NewtonLog log) {
        this.system = system;
        this.log = log;
        this.takesFullSteps = log.triesFullSteps();
        this.current = guess;
        this.size = system.size(guess);
        this.lastStep = size.times(0);
    }

    public T current() {
        return current;
    }

    public Magnitudes size() {
        return size;
    }

    /** The length of each undamped step Δ so far, in the scaled norm. */
    public List<Double> steps() {
        return steps;
    }

    boolean skippedTests() {
        return skippedTests;
    }

    boolean isUndamped() {
        return damping == 1;
    }

    boolean isBarelyMoving() {
        return damping < HEAVY_DAMPING / 10;
    }

    Magnitudes lastStep() {
        return lastStep;
    }

    /** θ, the length of the last step over that of the one before. It is 1/2 where that is not known. */
    double contraction() {
        return contraction;
    }

    /** The sum of the steps to come, Δ θ / (1 - θ), if they shrink no faster than the last did. */
    Magnitudes remaining() {
        return lastStep.times(contraction < 1 ? contraction / (1 - contraction) : Double.POSITIVE_INFINITY);
    }

    /** The relative length of the next step if convergence is quadratic. It also corrects the last linear solve. */
    double expectedStep() {
        return Math.max(contraction * remaining().relativeTo(size), accuracy);
    }

    /**
     * Takes one step, or returns false if none makes progress.
     *
     * @param finest the relative accuracy beyond which no linear solve need go
     */
    public boolean advance(double finest) {
        if (log.isExhausted()) {
            return false;
        }
        try {
            // An inexact Newton method: the next step should be about the last one squared, so the cube is ample.
            double last = steps.isEmpty() ? 1 : steps.get(steps.size() - 1);
            accuracy = Math.max(finest, Math.min(EARLY_ACCURACY, last * last * last / 10));
            NonlinearSystem.Step<T> step = system.step(current, accuracy);
            if (log.watchesBranch()) {
                log.sawBranchIndex(step.branchIndex());
            }
            return take(step);
        } catch (SolveFailure failure) {
            giveUp(failure);
            return false;
        }
    }

    private boolean take(NonlinearSystem.Step<T> step) {
        T target = step.target();
        Magnitudes length = system.distance(current, target);
        Magnitudes targetSize = system.size(target);
        Magnitudes scale = targetSize.max(size);
        boolean followsFullStep = damping == 1 && !steps.isEmpty();
        double contractionBefore = contraction;
        record(length, scale);
        double relative = length.relativeTo(targetSize);
        if (skippedTests && relative > EARLY_ACCURACY && !shrinksSteadily(contractionBefore)) {
            return false;
        }
        boolean converging = followsFullStep && contraction < 0.2 && relative <= 0.05;
        boolean needsNoTest = relative <= NEGLIGIBLE_STEP || converging;
        if ((needsNoTest || takesFullSteps) && !step.crossesPole(target)) {
            skippedTests |= !needsNoTest;
            damping = 1;
            current = target;
            size = targetSize;
            return true;
        }
        takesFullSteps = false;
        return !skippedTests && damp(step, scale.ignoringZeros());
    }

    /** Slow convergence after a fast step means that the fast one overshot, and damping finds the way far sooner. */
    private boolean shrinksSteadily(double contractionBefore) {
        return contraction < 1
                && contraction <= Math.max(0.5, 2 * contractionBefore)
                && steps.size() <= MAX_UNTESTED_STEPS;
    }

    /** Takes a full step that was solved for elsewhere. Returns whether it is lost in that solve's own error. */
    boolean moveTo(T target, Magnitudes error) {
        Magnitudes length = system.distance(current, target);
        boolean isNoise = length.relativeTo(error) <= 4;
        double contractionBefore = contraction;
        current = target;
        size = system.size(target);
        record(length, size);
        contraction = isNoise ? Math.min(contractionBefore, 0.5) : contraction;
        return isNoise;
    }

    private void record(Magnitudes length, Magnitudes scale) {
        log.countStep();
        Magnitudes common = scale.max(length).max(lastStep);
        double before = lastStep.relativeTo(common);
        contraction = damping == 1 && before > 0 ? length.relativeTo(common) / before : 0.5;
        lastStep = length;
        steps.add(Math.min(length.relativeTo(scale), Double.MAX_VALUE));
    }

    private boolean damp(NonlinearSystem.Step<T> step, Magnitudes scale) {
        T target = step.target();
        double length = lastStep.relativeTo(scale);
        damping = Math.min(1, 4 * damping);
        while (damping >= MIN_DAMPING) {
            T trial = damping == 1 ? target : system.interpolate(current, target, damping);
            double shorter = damping / 4;
            try {
                if (step.crossesPole(trial)) {
                    damping /= 2;
                    continue;
                }
                T corrected = step.simplified(trial);
                if (system.distance(trial, corrected).relativeTo(scale) <= (1 - damping / 4) * length) {
                    current = trial;
                    size = system.size(trial);
                    return !hasStalled(scale);
                }
                // For a linear F the corrected trial would be the target. Their distance estimates the curvature of F,
                // and with it the best damping factor (Deuflhard's correction strategy).
                double best = damping
                        * damping
                        * length
                        / (2 * system.distance(corrected, target).relativeTo(scale));
                shorter = best > damping / 10 ? Math.min(best, damping / 2) : damping / 10;
            } catch (SolveFailure failure) {
                // The trial overflowed or left a function's domain, and a shorter one may not.
            }
            damping = shorter;
        }
        account = "no step, however short, made progress";
        return false;
    }

    private boolean hasStalled(Magnitudes scale) {
        Magnitudes shortest = shortestDampedStep;
        double ratio = shortest == null ? 0 : lastStep.relativeTo(scale) / shortest.relativeTo(scale);
        stalledSteps = damping < HEAVY_DAMPING && ratio > 0.9 ? stalledSteps + 1 : 0;
        shortestDampedStep = ratio < 1 ? lastStep : shortest;
        if (stalledSteps >= MAX_STALLED_STEPS) {
            account = "it stalled where the Jacobian is nearly singular";
        }
        return stalledSteps >= MAX_STALLED_STEPS;
    }

    /** Tells the log why these steps led nowhere, and how close they came. */
    void reportFailure() {
        log.failed(account, obstacle, () -> system.relativeResidual(current));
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
