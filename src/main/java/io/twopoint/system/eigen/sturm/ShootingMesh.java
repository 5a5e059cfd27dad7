package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The mesh for one trial eigenvalue. Its live cells run over all the places where solutions may oscillate, and on until the
 * principal solution has faded. Only those are shot across. The cells outside them fill up the domain.
 *
 * @param outside for each end, the cells beyond the live ones, from the nearest
 * @param starts for each end, the solution at the last live node
 * @param hasSettled false if an infinite end was not reached within the survey
 */
record ShootingMesh(List<Slab> live, List<List<Slab>> outside, List<SturmEnd.Start> starts, boolean hasSettled) {
    /** With about two radians to a cell, this allows some 25,000 zeros. */
    private static final int MAX_CELLS = 50_000;

    /** A principal solution that does not decay is followed for this many times the usual e-folds. */
    private static final int PATIENCE = 6;

    /**
     * The slabs that a mesh is chosen from.
     *
     * @param tips for each end, those that are too near a singular point to be shot across, from the innermost
     */
    record Frame(List<SturmEnd> ends, List<Slab> slabs, List<List<Slab>> tips, Fineness fineness) {
        static Frame of(Survey survey, List<SturmEnd> ends, Fineness fineness) {
            Deque<Slab> row = new ArrayDeque<>(survey.pieces());
            if (row.size() == 1) { // so that each end has a slab of its own
                row.addAll(row.remove().children());
            }
            List<List<Slab>> tips = new ArrayList<>();
            for (SturmEnd end : ends) {
                List<Slab> tip = new ArrayList<>();
                if (end.isSingular) {
                    List<Slab> graded = end.graded(take(row, end.side), fineness.depth());
                    int unusable = end.unusable(graded, fineness.noise());
                    for (int k = graded.size() - 1; k >= 0; k--) {
                        if (k < unusable) {
                            tip.add(graded.get(k));
                        } else {
                            put(row, end.side, graded.get(k));
                        }
                    }
                }
                while (end.isInfinite
                        && survey.outskirts(peek(row, end.side).span.piece()) == end.side
                        && !peek(row, end.side).isFinite()) {
                    tip.add(0, take(row, end.side));
                }
                tips.add(tip);
            }
            return new Frame(ends, List.copyOf(row), tips, fineness);
        }
    }

    /** Empty if the whole domain is a barrier, so that ν is below every eigenvalue. */
    static Optional<ShootingMesh> of(Frame frame, double nu) {
        Fineness fineness = frame.fineness();
        Deque<Slab> row = new ArrayDeque<>(frame.slabs());
        List<Deque<Slab>> beyond = List.of(new ArrayDeque<>(), new ArrayDeque<>());
        for (SturmEnd end : frame.ends()) {
            SturmEnd other = frame.ends().get(1 - end.side.index());
            if (!end.attracts(end.outermost(frame.slabs()))) {
                peelBarriers(
                        row,
                        end.side,
                        beyond.get(end.side.index()),
                        nu,
                        fineness,
                        other.attracts(other.outermost(frame.slabs())));
            }
        }
        if (row.isEmpty()) {
            return Optional.empty();
        }
        Deque<Slab> live = new ArrayDeque<>();
        while (!row.isEmpty()) {
            extend(live, row, Side.RIGHT, nu, fineness);
        }
        boolean hasSettled = true;
        for (SturmEnd end : frame.ends()) {
            hasSettled &= fade(live, beyond.get(end.side.index()), end, nu, fineness);
        }
        List<SturmEnd.Start> starts = new ArrayList<>();
        List<List<Slab>> outside = new ArrayList<>();
        for (SturmEnd end : frame.ends()) {
            List<Slab> rest = new ArrayList<>(beyond.get(end.side.index()));
            if (end.side == Side.LEFT) {
                Collections.reverse(rest);
            }
            Slab last = peek(live, end.side);
            starts.add(rest.isEmpty() && !end.isInfinite ? end.at(last, nu) : end.cutOff(last, nu));
            rest.addAll(frame.tips().get(end.side.index()));
            outside.add(rest);
        }
        Stream<Slab> cells =
                fineness.isHalved() ? live.stream().flatMap(slab -> slab.halves().stream()) : live.stream();
        return Optional.of(new ShootingMesh(cells.toList(), outside, starts, hasSettled));
    }

    /** Moves slabs from one end of the row to those beyond it, up to the first cell in which solutions may oscillate. */
    private static void peelBarriers(
            Deque<Slab> row, Side side, Deque<Slab> beyond, double nu, Fineness fineness, boolean keepsLast) {
        while (!row.isEmpty()) {
            checkSize(beyond);
            if (!(keepsLast && row.size() == 1) && peek(row, side).isBarrier(nu, fineness)) {
                put(beyond, opposite(side), take(row, side));
            } else if (peek(row, side).isFine(nu, fineness)) {
                return;
            } else {
                split(row, side);
            }
        }
    }

    /** Adds the next cell towards one side, from slabs that lie on that side in their natural order. */
    private static Slab extend(Deque<Slab> live, Deque<Slab> next, Side side, double nu, Fineness fineness) {
        checkSize(live);
        while (!peek(next, opposite(side)).isFine(nu, fineness)) {
            split(next, opposite(side));
        }
        put(live, side, take(next, opposite(side)));
        return peek(live, side);
    }

    /** Goes on towards an end until the principal solution has faded. Returns whether that or the end was reached. */
    private static boolean fade(Deque<Slab> live, Deque<Slab> beyond, SturmEnd end, double nu, Fineness fineness) {
        double needed = fineness.eFolds();
        double separation = 0;
        double decay = 0;
        while (!beyond.isEmpty() && (separation < needed || (decay < needed && separation < PATIENCE * needed))) {
            SturmEnd.Fading fading = end.fading(extend(live, beyond, end.side, nu, fineness), nu);
            separation += fading.separation();
            decay += fading.decay();
        }
        return !end.isInfinite || separation >= needed / 2;
    }

    private static void checkSize(Deque<Slab> cells) {
        if (cells.size() > MAX_CELLS) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The modes need more than " + MAX_CELLS + " cells: they"
                            + " have too many zeros, the drift is too strong, or a coefficient goes on oscillating towards infinity."
                            + " Ask for lower modes, or shorten the domain.");
        }
    }

    private static void split(Deque<Slab> row, Side side) {
        List<Slab> children = take(row, side).children();
        for (int k = 0; k < children.size(); k++) {
            put(row, side, children.get(side == Side.LEFT ? children.size() - 1 - k : k));
        }
    }

    private static Side opposite(Side side) {
        return side == Side.LEFT ? Side.RIGHT : Side.LEFT;
    }

    private static Slab peek(Deque<Slab> row, Side side) {
        return side == Side.LEFT ? row.getFirst() : row.getLast();
    }

    private static Slab take(Deque<Slab> row, Side side) {
        return side == Side.LEFT ? row.removeFirst() : row.removeLast();
    }

    private static void put(Deque<Slab> row, Side side, Slab slab) {
        if (side == Side.LEFT) {
            row.addFirst(slab);
        } else {
            row.addLast(slab);
        }
    }
}
