package io.twopoint.scalar.nonlinear;

import io.twopoint.expression.Expr;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tells whether one station of a path lies on the same branch as the one before. Along a branch the Jacobian keeps its
 * count of negative eigenvalues, and neighbouring branches differ in it. A move is judged by u's own change, and not by
 * max |u|, which an offset would inflate.
 */
final class Branch<T, R> {
    /** A run went straight to its solution if each step was at most this share of the one before... */
    private static final double BRISK = 0.6;

    /** ...or this share of the first, as when a shock creeps the last of its way. */
    private static final double MINOR = 0.2;

    /** A move longer than both the way so far and u's own change needs a second step within this share of its first. */
    private static final double NEARLY_LINEAR = 0.1;

    /** The count also changes where another branch merely crosses. That is passed in moves of this share of u's own change. */
    private static final double CROSSING = 0.02;

    /** A move below this share of max |u| is none. */
    private static final double STILL = 1e-9;

    /** The way back has to come within this share of the move, in so many steps. */
    private static final double RETURNED = 0.3;

    private static final int MAX_STEPS_BACK = 8;

    private final Progress progress;
    private double travelled;

    Branch(Progress progress) {
        this.progress = progress;
    }

    /** @param guess the earlier solution, carried over to the later domain */
    boolean continues(Newton<T, R> earlier, Expr guess, Newton<T, R> later) {
        Space<T, R> space = later.space();
        Stepper<T, R> steps = later.stepper();
        double move = space.distance(space.start(guess), steps.current());
        List<Integer> modes = steps.morseIndex();
        int before = last(earlier.stepper().morseIndex());
        boolean holds;
        if (move <= STILL * steps.size()) {
            holds = true;
        } else if (last(modes) != before) {
            holds = move <= CROSSING * Math.max(travelled, variation(space, later.function()));
        } else if (!isNearlyLinear(steps.steps())
                && move > travelled
                && move > Math.min(variation(space, guess), variation(space, later.function()))) {
            holds = false; // from next to a fold, one long step can land on a far branch and converge there briskly
        } else {
            boolean plain = Collections.frequency(modes, before) == modes.size() && isBrisk(steps.steps());
            holds = plain || leadsBack(later, earlier, move);
        }
        travelled += holds ? move : 0;
        return holds;
    }

    private static int last(List<Integer> modes) {
        return modes.get(modes.size() - 1);
    }

    private static boolean isNearlyLinear(List<Double> steps) {
        return steps.size() < 2 || steps.get(1) <= NEARLY_LINEAR * steps.get(0);
    }

    private static boolean isBrisk(List<Double> steps) {
        return IntStream.range(1, steps.size())
                .allMatch(k -> steps.get(k) <= Math.max(BRISK * steps.get(k - 1), MINOR * steps.get(0)));
    }

    /** How far u gets from its value at the left end. */
    private static <T, R> double variation(Space<T, R> space, Expr u) {
        Expr level = Expr.of(u.valueAt(space.instance().domain().low()));
        return space.distance(space.start(level), space.start(u));
    }

    /** Whether a solution is plainly not the one that a station was near. */
    static <T, R> boolean areApart(Space<T, R> space, Expr station, Expr solution) {
        T near = space.start(station);
        return space.distance(near, space.start(solution))
                > RETURNED * variation(space, station) + Newton.NEAR * space.size(near);
    }

    /** After a leap to another branch, Newton's method at the earlier value stays on that one. */
    private boolean leadsBack(Newton<T, R> from, Newton<T, R> to, double move) {
        Space<T, R> space = to.space();
        Stepper<T, R> back = new Newton<>(space, Path.carried(from, space), progress).stepper();
        while (back.steps().size() < MAX_STEPS_BACK && back.advance(Stepper.ROUGH)) {
            if (space.distance(back.current(), to.stepper().current()) <= RETURNED * move) {
                return true;
            }
        }
        return false;
    }
}
