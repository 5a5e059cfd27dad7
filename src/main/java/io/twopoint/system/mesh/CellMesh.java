package io.twopoint.system.mesh;

import io.twopoint.core.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cells of a {@link Partition}, in fractions of its pieces. A cell knows its distance from both ends of its piece, so
 * next to either end it can be far thinner than the spacing of the doubles in x.
 */
public final class CellMesh {
    /** The thinnest cell, as a fraction of its piece. It follows x^0.2 to eight digits, and x^-7 does not yet overflow. */
    private static final double THINNEST = 1e-40;

    /** A point within this fraction of a cell from a node is on it. */
    private static final double ON_NODE = 1e-9;

    private static final double[] HALVES = {0.5, 0.5};

    /**
     * One cell.
     *
     * @param before the fraction of the piece that lies to its left
     * @param after the fraction that lies to its right
     */
    public record Span(int piece, double before, double width, double after) {
        /** Where a point of this cell lies in another cell of the same piece, with 0 and 1 for that cell's ends. */
        public double within(Span other, double tau) {
            return other.locate(before + tau * width, after + (1 - tau) * width);
        }

        /**
         * How near to an end of the other cell a place from {@link #within} counts as on it. Beside a sliver of a cell, the
         * rounding of the node's own place is the larger doubt.
         */
        public double slackIn(Span other) {
            double rounding = 4 * Math.ulp(Math.min(before, after) + width) + 4 * Math.ulp(other.width);
            double narrower = Math.min(width, other.width);
            return Math.min(narrower / 4, Math.max(ON_NODE * narrower, rounding)) / other.width;
        }

        /** Where a point lies in this cell, given its distances from the piece's ends, of which the smaller is the more exact. */
        double locate(double fromStart, double fromEnd) {
            return fromStart <= fromEnd ? (fromStart - before) / width : 1 - (fromEnd - after) / width;
        }

        /** Which half of another cell of the same piece this is, if it is one. */
        @Nullable
        Side halfOf(Span whole) {
            if (2 * width != whole.width) {
                return null;
            }
            if (before == whole.before && after == whole.after + width) {
                return Side.LEFT;
            }
            return after == whole.after && before == whole.before + width ? Side.RIGHT : null;
        }

        /** The width over the least that can be told from zero here. */
        public double room() {
            return width / Math.max(THINNEST, 16 * Math.ulp(Math.min(before, after)));
        }

        /** Whether it can be bisected, with room left to halve it once more for a comparison. */
        public boolean canRefine() {
            return room() > 8;
        }

        Span shifted(int pieces) {
            return new Span(piece + pieces, before, width, after);
        }
    }

    private final Span[] cells;

    private CellMesh(List<Span> cells) {
        this.cells = cells.toArray(new Span[0]);
    }

    /** One cell for each piece. */
    public static CellMesh of(int pieces) {
        List<Span> cells = new ArrayList<>(pieces);
        for (int piece = 0; piece < pieces; piece++) {
            cells.add(new Span(piece, 0, 1, 0));
        }
        return new CellMesh(cells);
    }

    /** These cells, which must follow each other. */
    public static CellMesh of(List<Span> cells) {
        return new CellMesh(cells);
    }

    public int size() {
        return cells.length;
    }

    public Span cell(int i) {
        return cells[i];
    }

    /** The node at a boundary of the partition. Node i starts cell i. */
    public int nodeAt(int boundary) {
        return boundary == 0
                ? 0
                : boundary > cells[cells.length - 1].piece ? cells.length : firstCell(cell -> cell.piece >= boundary);
    }

    /** The first cell that passes a test which all later ones pass too; or the number of cells. */
    int firstCell(Predicate<Span> test) {
        int low = 0;
        for (int high = cells.length; low < high; ) {
            int middle = (low + high) >>> 1;
            if (test.test(cells[middle])) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** This mesh within a partition that has more pieces on either side, which are left without cells. */
    public CellMesh shifted(int pieces) {
        return pieces == 0
                ? this
                : new CellMesh(
                        Stream.of(cells).map(cell -> cell.shifted(pieces)).toList());
    }

    /** With one cell for each of these further pieces. */
    public CellMesh extended(int left, int right) {
        List<Span> all = new ArrayList<>(List.of(of(left).cells));
        all.addAll(List.of(shifted(left).cells));
        all.addAll(List.of(of(right).shifted(all.get(all.size() - 1).piece + 1).cells));
        return new CellMesh(all);
    }

    public static double[] halves() {
        return HALVES;
    }

    /**
     * Parts that halve in width towards one end of a cell.
     *
     * @param levels the thinnest part is 2 to the minus this of the cell
     * @param merged so many of the widest parts are left as one
     */
    public static double[] graded(int levels, int merged, Side towards) {
        int outer = Math.max(1, Math.min(merged, levels));
        double[] parts = new double[levels - outer + 2];
        for (int k = 0; k < parts.length; k++) {
            parts[towards == Side.LEFT ? k : parts.length - 1 - k] =
                    k + 1 < parts.length ? Math.scalb(1.0, Math.max(1, k) - 1 - levels) : 1 - Math.scalb(1.0, -outer);
        }
        return parts;
    }

    /** Divides each cell into parts, given as fractions of its width. Null leaves it whole. */
    public CellMesh divided(IntFunction<double @Nullable []> parts) {
        List<Span> divided = new ArrayList<>(cells.length + 16);
        for (int i = 0; i < cells.length; i++) {
            Span cell = cells[i];
            double[] fractions = parts.apply(i);
            if (fractions == null) {
                divided.add(cell);
                continue;
            }
            double[] after = new double[fractions.length];
            for (int k = fractions.length - 2; k >= 0; k--) {
                after[k] = after[k + 1] + fractions[k + 1];
            }
            double before = 0;
            for (int k = 0; k < fractions.length; before += fractions[k++]) {
                divided.add(new Span(
                        cell.piece,
                        cell.before + before * cell.width,
                        fractions[k] * cell.width,
                        cell.after + after[k] * cell.width));
            }
        }
        return divided.size() == cells.length ? this : new CellMesh(divided);
    }

    /** With the marked cells halved, as far as the doubles allow. */
    public CellMesh refined(IntPredicate marked) {
        return divided(i -> marked.test(i) && cells[i].room() > 2 ? parts(i, marked) : null);
    }

    /** A thin cell at a boundary that is marked alone holds a singularity, and three levels at once save rounds. */
    private double[] parts(int i, IntPredicate marked) {
        Span cell = cells[i];
        if (cell.width < 1.0 / 64
                && cell.room() > 64
                && (cell.before == 0 || cell.after == 0)
                && !marked.test(cell.before == 0 ? i + 1 : i - 1)) {
            return graded(3, 0, cell.before == 0 ? Side.LEFT : Side.RIGHT);
        }
        return HALVES;
    }

    /** Joins each cell that passes the test with the next one of its piece. */
    public CellMesh joined(IntPredicate joins) {
        List<Span> kept = new ArrayList<>(cells.length);
        for (int i = 0; i < cells.length; i++) {
            Span cell = cells[i];
            if (i + 1 < cells.length && cells[i + 1].piece == cell.piece && joins.test(i)) {
                Span next = cells[++i];
                cell = new Span(cell.piece, cell.before, cell.width + next.width, next.after);
            }
            kept.add(cell);
        }
        return kept.size() == cells.length ? this : new CellMesh(kept);
    }
}
