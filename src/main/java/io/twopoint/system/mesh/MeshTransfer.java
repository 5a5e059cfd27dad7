package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.core.Side;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;

/** Carries the polynomials of one iterate into another of the same variables, which is still empty, and returns that. */
public final class MeshTransfer {

    private MeshTransfer() {}

    /** Between iterates on the same cells. */
    public static Iterate copy(Iterate from, Iterate to) {
        for (int v = 0; v < from.variables().count(); v++) {
            System.arraycopy(from.stages(v), 0, to.stages(v), 0, from.stages(v).length);
            System.arraycopy(from.nodes(v), 0, to.nodes(v), 0, from.nodes(v).length);
        }
        return to;
    }

    /** To a mesh of the same pieces, or of some of them. Places are fractions of a piece, so the thinnest cells keep their digits. */
    @SuppressWarnings("ReferenceEquality") // a cell that did not change is the same object
    static Iterate withinPieces(Iterate from, Iterate to) {
        CellMesh mesh = from.mesh();
        double[] basis = new double[TERMS];
        int source = 0;
        for (int cell = 0; cell < to.cells(); cell++) {
            CellMesh.Span span = to.mesh().cell(cell);
            source = cellHolding(mesh, span, 0, source);
            Side half = span.halfOf(mesh.cell(source));
            if (mesh.cell(source) == span) {
                to.copyCell(cell, from, source);
            } else if (half != null) {
                fillHalf(from, source, half, to, cell);
            } else {
                for (int q = -1; q < STAGES; q++) {
                    double tau = q < 0 ? 0 : GaussRule.point(q);
                    source = cellHolding(mesh, span, tau, source);
                    fillPoint(from, source, Math.max(0, span.within(mesh.cell(source), tau)), to, cell, q, basis);
                }
            }
        }
        fillEnd(from, mesh.nodeAt(to.mesh().cell(to.cells() - 1).piece() + 1), to);
        return to;
    }

    /** To a mesh of the same domain in other pieces. */
    public static Iterate acrossPieces(Iterate from, Iterate to) {
        double[] basis = new double[TERMS];
        for (int cell = 0; cell < to.cells(); cell++) {
            for (int q = -1; q < STAGES; q++) {
                Grid.Place place = from.grid().locate(to.grid().x(cell, q < 0 ? 0 : GaussRule.point(q)));
                fillPoint(from, place.cell(), place.tau(), to, cell, q, basis);
            }
        }
        fillEnd(from, from.cells(), to);
        return to;
    }

    /** Walks right from a cell to the one that holds a point of another mesh. A point on a node lies to its right. */
    private static int cellHolding(CellMesh mesh, CellMesh.Span span, double tau, int from) {
        for (int cell = from; ; cell++) {
            CellMesh.Span own = mesh.cell(cell);

            if (own.piece() >= span.piece() && !(own.after() > 0 && span.within(own, tau) >= 1 - span.slackIn(own))) {
                return cell;
            }
        }
    }

    /** Stage q of a cell, or for q = -1 the node at its start, from the place τ in a source cell. */
    private static void fillPoint(Iterate from, int source, double tau, Iterate to, int cell, int q, double[] basis) {
        LegendreSeries.basis(tau, basis);
        for (int v = 0; v < from.variables().count(); v++) {
            double value = LegendreSeries.value(basis, from.series(v), TERMS * source);
            if (q >= 0) {
                to.stages(v)[STAGES * cell + q] = value;
            } else if (from.variables().isNodal(v)) {
                to.nodes(v)[cell] = tau == 0 ? from.nodes(v)[source] : value;
            }
        }
    }

    private static void fillHalf(Iterate from, int source, Side half, Iterate to, int cell) {
        for (int v = 0; v < from.variables().count(); v++) {
            LegendreSeries.onHalf(half, from.series(v), TERMS * source, to.stages(v), STAGES * cell);
            if (from.variables().isNodal(v)) {
                to.nodes(v)[cell] = half == Side.LEFT
                        ? from.nodes(v)[source]
                        : LegendreSeries.valueAtMiddle(from.series(v), TERMS * source);
            }
        }
    }

    private static void fillEnd(Iterate from, int node, Iterate to) {
        for (int v = 0; v < from.variables().count(); v++) {
            to.nodes(v)[to.cells()] = from.nodes(v)[node];
        }
    }
}
