package io.twopoint.system.mesh;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.polynomial.GaussRule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mesh placed on the axis.
 *
 * @param positions those of the partition's boundaries
 */
public record Grid(CellMesh mesh, double[] positions) {
    /** A point as a cell, and the fraction of it that lies to the left. */
    public record Place(int cell, double tau) {}

    public int cells() {
        return mesh.size();
    }

    public Interval domain() {
        return new Interval(positions[0], positions[positions.length - 1]);
    }

    /** False once a step has moved a boundary past its neighbour. */
    public boolean isOrdered() {
        for (int k = 1; k < positions.length; k++) {
            if (!(positions[k] > positions[k - 1])) {
                return false;
            }
        }
        return Double.isFinite(domain().width());
    }

    public double pieceLength(int cell) {
        int piece = mesh.cell(cell).piece();
        return positions[piece + 1] - positions[piece];
    }

    public double width(int cell) {
        return mesh.cell(cell).width() * pieceLength(cell);
    }

    /** The nearer end of the point's piece. */
    public double origin(int cell, double tau) {
        return positions[mesh.cell(cell).piece() + (isInFirstHalf(cell, tau) ? 0 : 1)];
    }

    /** The point less its {@link #origin}, to full precision. */
    public double offset(int cell, double tau) {
        CellMesh.Span span = mesh.cell(cell);
        return pieceLength(cell)
                * (isInFirstHalf(cell, tau)
                        ? span.before() + tau * span.width()
                        : -(span.after() + (1 - tau) * span.width()));
    }

    private boolean isInFirstHalf(int cell, double tau) {
        CellMesh.Span span = mesh.cell(cell);
        return span.before() + tau * span.width() <= span.after() + (1 - tau) * span.width();
    }

    public double x(int cell, double tau) {
        return origin(cell, tau) + offset(cell, tau);
    }

    /** The point, moved into the domain if need be. One that is on a node, up to rounding, lies in the cell to the right. */
    public Place locate(double x) {
        int piece = Resolution.piece(positions, x, 0);
        double length = positions[piece + 1] - positions[piece];
        double fromStart = Math.max(0, (x - positions[piece]) / length);
        double fromEnd = Math.max(0, (positions[piece + 1] - x) / length);
        if (piece + 2 < positions.length && positions[piece + 1] - x <= 4 * Math.ulp(x)) {
            return new Place(mesh.nodeAt(piece + 1), 0);
        }
        double slack = Math.min(4 * Math.ulp(x) / length, 1e-9 * Math.min(fromStart, fromEnd))
                + 4 * Math.ulp(Math.min(fromStart, fromEnd));
        int cell = Math.min(
                cells() - 1,
                mesh.firstCell(span -> span.piece() > piece
                        || (span.piece() == piece
                                && (span.after() == 0 || span.locate(fromStart + slack, fromEnd - slack) < 1))));
        return new Place(cell, Math.max(0, Math.min(1, mesh.cell(cell).locate(fromStart, fromEnd))));
    }

    /** With a node at each of these points, unless there is one within rounding. */
    public Grid withNodes(double[] points) {
        if (points.length == 0) {
            return this;
        }
        double[] sorted = points.clone();
        Arrays.sort(sorted);
        double[] taus = new double[sorted.length];
        int[] first = new int[cells() + 1]; // where each cell's new nodes start among those, once it is summed up
        int count = 0;
        for (double x : sorted) {
            Place place = locate(x);
            double before = first[place.cell + 1] == 0 ? 0 : taus[count - 1];
            double slack = (4 * Math.ulp(x) + 16 * Math.ulp(offset(place.cell, place.tau))) / width(place.cell);
            if (place.tau - before > slack && 1 - place.tau > slack && domain().contains(x)) {
                taus[count++] = place.tau;
                first[place.cell + 1]++;
            }
        }
        for (int cell = 0; cell < cells(); cell++) {
            first[cell + 1] += first[cell];
        }
        return new Grid(mesh.divided(cell -> partsBetween(taus, first[cell], first[cell + 1])), positions);
    }

    private static double @Nullable [] partsBetween(double[] taus, int from, int to) {
        if (from == to) {
            return null;
        }
        double[] parts = new double[to - from + 1];
        for (int k = from; k <= to; k++) {
            parts[k - from] = (k < to ? taus[k] : 1) - (k > from ? taus[k - 1] : 0);
        }
        return parts;
    }

    /** The Gauss points of a cell. */
    public static List<Place> stagesOf(int cell) {
        return IntStream.range(0, GaussRule.STAGES)
                .mapToObj(q -> new Place(cell, GaussRule.point(q)))
                .toList();
    }
}
