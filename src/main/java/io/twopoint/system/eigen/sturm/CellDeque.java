package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Side;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Neighbouring cells from left to right, which can be added, removed or divided at either end. */
final class CellDeque {
    private final Deque<ShootingCell> cells;

    CellDeque() {
        this(List.of());
    }

    CellDeque(List<ShootingCell> cells) {
        this.cells = new ArrayDeque<>(cells);
    }

    int size() {
        return cells.size();
    }

    boolean isEmpty() {
        return cells.isEmpty();
    }

    List<ShootingCell> toList() {
        return List.copyOf(cells);
    }

    ShootingCell peek(Side side) {
        return side == Side.LEFT ? cells.getFirst() : cells.getLast();
    }

    ShootingCell take(Side side) {
        return side == Side.LEFT ? cells.removeFirst() : cells.removeLast();
    }

    void put(Side side, ShootingCell cell) {
        if (side == Side.LEFT) {
            cells.addFirst(cell);
        } else {
            cells.addLast(cell);
        }
    }

    /** Replaces the cell at one end by its children. */
    void split(Side side) {
        List<ShootingCell> children = take(side).children();
        for (int k = 0; k < children.size(); k++) {
            put(side, children.get(side == Side.LEFT ? children.size() - 1 - k : k));
        }
    }
}
