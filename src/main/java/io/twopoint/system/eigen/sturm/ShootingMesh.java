package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The mesh for one trial eigenvalue. Its active cells cover all the places where solutions may oscillate, and reach
 * into the barriers on either side until the principal solution has decayed. Only those are shot across. The cells
 * outside them fill up the domain.
 *
 * @param outside for each end, the cells beyond the active ones, from the nearest
 * @param starts for each end, the solution at the last active node
 * @param hasSettled false if the pieces towards an infinite end ran out before the principal solution stood out from
 *     the other
 */
record ShootingMesh(
        List<ShootingCell> active, List<List<ShootingCell>> outside, List<SturmEnd.Start> starts, boolean hasSettled) {
    /** With about two radians to a cell, this allows some 25,000 zeros. */
    private static final int MAX_CELLS = 50_000;

    /** A principal solution that does not decay is followed for this many times the usual e-folds. */
    private static final int MAX_FOLLOWING = 6;

    /** Empty if the whole domain is a barrier, so that ν is below every eigenvalue. */
    static Optional<ShootingMesh> of(BaseMesh base, double nu) {
        MeshCriteria criteria = base.criteria();
        CellDeque row = new CellDeque(base.cells());
        List<CellDeque> beyond = List.of(new CellDeque(), new CellDeque());
        for (SturmEnd end : base.ends()) {
            SturmEnd other = base.ends().get(1 - end.side.index());
            if (!end.canBindMode(end.outermost(base.cells()))) {
                trimBarriers(
                        row,
                        end.side,
                        beyond.get(end.side.index()),
                        nu,
                        criteria,
                        other.canBindMode(other.outermost(base.cells())));
            }
        }
        if (row.isEmpty()) {
            return Optional.empty();
        }
        CellDeque active = new CellDeque();
        while (!row.isEmpty()) {
            extend(active, row, Side.RIGHT, nu, criteria);
        }
        boolean hasSettled = true;
        for (SturmEnd end : base.ends()) {
            hasSettled &= extendIntoBarrier(active, beyond.get(end.side.index()), end, nu, criteria);
        }
        List<SturmEnd.Start> starts = new ArrayList<>();
        List<List<ShootingCell>> outside = new ArrayList<>();
        for (SturmEnd end : base.ends()) {
            List<ShootingCell> rest =
                    new ArrayList<>(beyond.get(end.side.index()).toList());
            if (end.side == Side.LEFT) {
                Collections.reverse(rest);
            }
            ShootingCell last = active.peek(end.side);
            starts.add(rest.isEmpty() && !end.isInfinite ? end.at(last, nu) : end.cutOff(last, nu));
            rest.addAll(base.tips().get(end.side.index()));
            outside.add(rest);
        }
        List<ShootingCell> cells = criteria.isHalved()
                ? active.toList().stream()
                        .flatMap(cell -> cell.halves().stream())
                        .toList()
                : active.toList();
        return Optional.of(new ShootingMesh(cells, outside, starts, hasSettled));
    }

    /** Moves cells from one end of the row to those beyond it, up to the first cell in which solutions may oscillate. */
    private static void trimBarriers(
            CellDeque row, Side side, CellDeque beyond, double nu, MeshCriteria criteria, boolean keepsLast) {
        while (!row.isEmpty()) {
            checkSize(beyond);
            if (!(keepsLast && row.size() == 1) && row.peek(side).isBarrier(nu, criteria)) {
                beyond.put(opposite(side), row.take(side));
            } else if (row.peek(side).meets(nu, criteria)) {
                return;
            } else {
                row.split(side);
            }
        }
    }

    /** Adds the next cell towards one side, from cells that lie on that side in their natural order. */
    private static ShootingCell extend(CellDeque active, CellDeque next, Side side, double nu, MeshCriteria criteria) {
        checkSize(active);
        while (!next.peek(opposite(side)).meets(nu, criteria)) {
            next.split(opposite(side));
        }
        active.put(side, next.take(opposite(side)));
        return active.peek(side);
    }

    /**
     * Goes on towards an end until the principal solution has decayed. Returns whether that or a finite end was
     * reached.
     */
    private static boolean extendIntoBarrier(
            CellDeque active, CellDeque beyond, SturmEnd end, double nu, MeshCriteria criteria) {
        double needed = criteria.eFolds();
        double separation = 0;
        double decay = 0;
        while (!beyond.isEmpty() && (separation < needed || (decay < needed && separation < MAX_FOLLOWING * needed))) {
            SturmEnd.Attenuation attenuation = end.attenuation(extend(active, beyond, end.side, nu, criteria), nu);
            separation += attenuation.separation();
            decay += attenuation.decay();
        }
        return !end.isInfinite || separation >= needed / 2;
    }

    private static void checkSize(CellDeque cells) {
        if (cells.size() > MAX_CELLS) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The modes need more than " + MAX_CELLS + " cells: they"
                            + " have too many zeros, the drift is too strong, or a coefficient goes on oscillating towards infinity."
                            + " Ask for lower modes, or shorten the domain.");
        }
    }

    private static Side opposite(Side side) {
        return side == Side.LEFT ? Side.RIGHT : Side.LEFT;
    }
}
