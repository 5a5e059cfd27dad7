package io.twopoint.continuation;

import io.twopoint.newton.DampedNewton;
import io.twopoint.newton.Magnitudes;
import io.twopoint.newton.NewtonLog;
import io.twopoint.newton.NewtonRun;
import io.twopoint.newton.NonlinearSystem;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a continuation point lies on the same branch as the one before.
 *
 * <p>The Jacobian's index (see {@link NonlinearSystem.Step#branchIndex}) is constant along a branch, and neighbouring
 * branches differ in it. Where the index and the corrector's rate of convergence leave doubt, the step is taken back:
 * after a jump, Newton's method at the earlier value stays on the new branch. A move is measured against the solution's
 * variation and not its size, which an offset would inflate.
 */
final class BranchGuard<T, R> {
    /** A corrector went straight to its solution if each step was at most this fraction of the one before... */
    private static final double DIRECT_CONTRACTION = 0.6;

    /** ...or this fraction of the first, as when a shock creeps the last of its way. */
    private static final double MINOR_STEP = 0.2;

    /** A very long move is trusted only if its second Newton step is within this fraction of its first. */
    private static final double NEARLY_LINEAR = 0.1;

    /** The index also changes where another branch merely crosses. That is passed in moves of this relative length. */
    private static final double CROSSING_MOVE = 0.02;

    /** A move below this fraction of the solution's size is rounding. */
    private static final double NO_MOVE = 1e-9;

    /** The way back has to end within this fraction of the move, in {@link #MAX_STEPS_BACK} Newton steps. */
    private static final double RETURNED = 0.3;

    private static final int MAX_STEPS_BACK = 8;

    private final NewtonLog log;
    private @Nullable Magnitudes travelled;

    BranchGuard(NewtonLog log) {
        this.log = log;
    }

    boolean continues(Correction<T, R> earlier, Correction<T, R> later) {
        NonlinearProblem<T, R> problem = later.problem();
        DampedNewton<T, R> corrector = later.run().iteration();
        Magnitudes size = corrector.size();
        Magnitudes move = problem.distance(later.run().guess(), later.solution());
        Magnitudes soFar = travelled == null ? move.times(0) : travelled;
        List<Integer> indices = corrector.branchIndices();
        int before = last(earlier.run().iteration().branchIndices());
        boolean holds;
        if (move.relativeTo(size) <= NO_MOVE) {
            holds = true;
        } else if (last(indices) != before) {
            holds = move.relativeTo(soFar.max(problem.variation(later.solution()))) <= CROSSING_MOVE;
        } else if (!isNearlyLinear(corrector.steps()) && isVeryLong(move, soFar, later)) {
            holds = false; // from next to a fold, one long step can land on a far branch and converge there quickly
        } else {
            boolean direct = Collections.frequency(indices, before) == indices.size() && isDirect(corrector.steps());
            holds = direct || leadsBack(later, earlier, move);
        }
        travelled = holds ? soFar.plus(move) : soFar;
        return holds;
    }

    /** Whether a converged solution is plainly not the one that a continuation point was near. */
    static <T, R> boolean areApart(NonlinearProblem<T, R> problem, T point, T solution) {
        Magnitudes allowed = problem.variation(point)
                .times(RETURNED)
                .plus(problem.size(point).times(NewtonRun.ROUGH_TOLERANCE));
        return problem.distance(point, solution).relativeTo(allowed) > 1;
    }

    /** Longer than both the path so far and the solution's own variation. */
    private boolean isVeryLong(Magnitudes move, Magnitudes soFar, Correction<T, R> later) {
        Magnitudes variation = later.problem()
                .variation(later.run().guess())
                .min(later.problem().variation(later.solution()));
        return move.relativeTo(soFar.max(variation)) > 1;
    }

    private boolean leadsBack(Correction<T, R> from, Correction<T, R> to, Magnitudes move) {
        NonlinearProblem<T, R> problem = to.problem();
        Magnitudes scale = problem.size(to.solution()).max(move);
        DampedNewton<T, R> back = new DampedNewton<>(problem, problem.adopt(from.solution()), log);
        while (back.steps().size() < MAX_STEPS_BACK && back.advance(DampedNewton.EARLY_ACCURACY)) {
            if (problem.distance(back.current(), to.solution()).relativeTo(scale)
                    <= RETURNED * move.relativeTo(scale)) {
                return true;
            }
        }
        return false;
    }

    private static int last(List<Integer> indices) {
        return indices.get(indices.size() - 1);
    }

    private static boolean isNearlyLinear(List<Double> steps) {
        return steps.size() < 2 || steps.get(1) <= NEARLY_LINEAR * steps.get(0);
    }

    private static boolean isDirect(List<Double> steps) {
        return IntStream.range(1, steps.size())
                .allMatch(k ->
                        steps.get(k) <= Math.max(DIRECT_CONTRACTION * steps.get(k - 1), MINOR_STEP * steps.get(0)));
    }
}
