package io.twopoint.newton;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Instance;
import io.twopoint.problem.LinearProblem;
import io.twopoint.problem.SolveFailure;
import io.twopoint.problem.State;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of damped Newton. Each step solves the linearised problem for the new u itself. A step is shortened until it
 * passes Deuflhard's natural monotonicity test: the correction that the same Jacobian gives at the new point must be
 * smaller than the step. That test is free of units, and of the scale of the equation.
 */
final class Newton<T, R> {
    /** Far from the solution of u'' = exp(u), a step gains only 1 in the exponent. */
    private static final int MOST_STEPS = 200;

    /** A run along a continuation that needs more than this has been asked for too long a stride. */
    private static final int MOST_STEPS_ON_PATH = 12;

    /** The relative accuracy of early steps. */
    private static final double ROUGH = 1e-4;

    /** A station along a continuation is reached once the steps to come add up to this share of max |u|. */
    private static final double NEAR = 2e-3;

    /** Below this relative size a step is taken untested: the test would measure noise. */
    private static final double SMALL = 1e-5;

    private static final double SHORTEST = 1e-12;

    /** So many heavily damped steps in a row, with no gain, are a stall. */
    private static final int PATIENCE = 5;

    private static final double HEAVY = 0.1;

    /** The relative residual that a converged solution may have, at the most. */
    private static final double RESIDUAL = 1e-6;

    /** The error times the Jacobian's amplification must be below this, in the manner of Kantorovich's condition. */
    private static final double CERTAIN = 0.05;

    private static final double FINEST = 1e-13;

    private final Space<T, R> space;
    private final Instance instance;
    private final Progress progress;
    private final Poles<T, R> poles;
    private final List<Double> steps = new ArrayList<>();
    private T current;
    private double tolerance;
    private double damping = 1;
    private int stalls;
    private double leastStep = Double.POSITIVE_INFINITY;

    /** The last step over the one before, as far as that is above noise. */
    private double contraction = 0.5;

    private double lastStep = Double.NaN;
    private String account = "it was still on its way at the step limit";
    private @Nullable SolveFailure obstacle;

    Newton(Space<T, R> space, Expr guess, Progress progress) {
        this.space = space;
        this.instance = space.instance();
        this.progress = progress;
        this.poles = new Poles<>(space);
        this.current = space.start(guess);
    }

    int stepCount() {
        return steps.size();
    }

    /** A station on a continuation: good enough to start the next from. */
    Optional<Expr> approach() {
        while (steps.size() < MOST_STEPS_ON_PATH && advance(ROUGH) && damping >= HEAVY / 10) {
            if (damping == 1 && isNear()) {
                return Optional.of(space.function(current));
            }
        }
        return Optional.empty();
    }

    /** The same with all the patience of a full run, for the start of a continuation. */
    Optional<Expr> reach() {
        while (steps.size() < MOST_STEPS && advance(ROUGH)) {
            if (damping == 1 && isNear()) {
                return Optional.of(space.function(current));
            }
        }
        return Optional.empty();
    }

    private boolean isNear() {
        return remaining() <= NEAR * space.size(current) && steps.get(steps.size() - 1) < 0.1;
    }

    Optional<Converged<R>> converge(double asked) {
        tolerance = asked;
        while (steps.size() < MOST_STEPS && advance(tolerance / 2)) {
            double size = space.size(current);
            boolean close = contraction * remaining() <= tolerance * size / 10 && lastStep <= 0.01 * size;
            if (damping == 1 && (close || (lastStep <= SMALL * size && contraction > 0.5))) {
                try {
                    Optional<Converged<R>> result = finish();
                    if (result.isPresent()) {
                        return result;
                    }
                } catch (SolveFailure failure) {
                    giveUp(failure);
                    break;
                }
            }
        }
        return Optional.empty();
    }

    /** Says why this run failed, and how close it came. */
    void reportFailure() {
        progress.failed(
                account, obstacle, () -> Residual.of(instance, space.state(current), space.samples(current), null));
    }

    /** The sum of the steps to come, if they shrink no faster than the last did. */
    private double remaining() {
        return lastStep == 0
                ? 0
                : contraction < 1 ? lastStep * contraction / (1 - contraction) : Double.POSITIVE_INFINITY;
    }

    /** A step with all checks. It ends the run if nothing is left to gain and the equation and the conditions hold. */
    private Optional<Converged<R>> finish() {
        LinearProblem linear = instance.linearise(space.state(current));
        Space.Checked<T, R> checked = space.solveAndCheck(linear, current, tolerance / 2);
        double size = space.size(checked.trial());
        double step = space.distance(current, checked.trial());
        boolean isNoise = step <= 4 * checked.error();
        double before = contraction;
        record(step, size);
        if (isNoise) {
            contraction = Math.min(before, 0.5);
        }
        current = checked.trial();
        double error = remaining();
        if (!isNoise && !(error <= tolerance * size / 4)) {
            return Optional.empty();
        } else if (!(checked.amplification() * (step + checked.error()) <= CERTAIN * size)) {
            tighten(checked.amplification(), isNoise);
            return Optional.empty();
        }
        State state = space.state(current);
        if (poles.lieAlong(current)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_CONVERGED, "it ended on a curve that passes through a pole of the equation");
        }
        double residual = Residual.of(instance, state, space.samples(current), linear);
        return residual <= Math.max(RESIDUAL, tolerance)
                ? Optional.of(
                        new Converged<>(checked.result(), state, error, residual, progress.steps(), List.copyOf(steps)))
                : Optional.empty();
    }

    /**
     * Near a singular Jacobian, what is left of the error changes the Jacobian enough to hide a slow drift, such as that
     * of a front between two wells. Small steps then prove nothing until the error is far smaller than the gap.
     */
    private void tighten(double amplification, boolean isNoise) {
        if (isNoise && tolerance <= FINEST) {
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "The Jacobian is singular at the solution, to working precision.");
        }
        tolerance = Math.max(FINEST, Math.min(isNoise ? tolerance / 100 : tolerance, CERTAIN / amplification / 10));
    }

    /** Takes one step, or returns false. */
    private boolean advance(double finest) {
        if (progress.isExhausted()) {
            return false;
        }
        try {
            State state = space.state(current);
            double last = steps.isEmpty() ? 1 : steps.get(steps.size() - 1);
            double accuracy = Math.max(finest, Math.min(ROUGH, last * last * last / 10));
            T target = space.solve(instance.linearise(state), current, accuracy);
            double step = space.distance(current, target);
            double size = space.size(target);
            boolean followsFullStep = damping == 1 && !steps.isEmpty();
            record(step, Math.max(size, space.size(current)));
            boolean safe = step <= SMALL * size || (followsFullStep && contraction < 0.2 && step <= 0.05 * size);
            if (safe && !poles.lieBetween(state, target)) {
                damping = 1;
                current = target;
                return true;
            }
            return damp(state, target, step);
        } catch (SolveFailure failure) {
            giveUp(failure);
            return false;
        }
    }

    private void record(double step, double size) {
        progress.countStep();
        contraction = damping == 1 && lastStep > 0 ? step / lastStep : 0.5;
        lastStep = step;
        steps.add(step == 0 ? 0 : Math.min(step / size, Double.MAX_VALUE));
    }

    private boolean damp(State state, T target, double step) {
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
                    return isGaining(step);
                }
                // For a linear problem the corrected trial would be the target; the gap measures the curvature.
                double best = damping * damping * step / (2 * space.distance(corrected, target));
                shorter = best > damping / 10 ? Math.min(best, damping / 2) : damping / 10;
            } catch (SolveFailure failure) {
                failure.unlessOutOfTime(); // else the trial overflowed or left a function's domain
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

    private void giveUp(SolveFailure failure) {
        failure.unlessOutOfTime();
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
