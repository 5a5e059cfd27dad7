package io.twopoint.scalar.difference;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Program;
import java.util.Arrays;

/**
 * The finite-volume flux across each cell, Φ = a Du + p (the mean of u) + q, with its coefficients taken at the cell's
 * midpoint. Where they jump inside the cell, Φ is the same in all pieces while u' is not, which makes a the harmonic
 * mean, weighted by length (Patankar, Numerical Heat Transfer and Fluid Flow, 1980, chapter 4).
 */
final class Faces {
    final double[] a;
    final double[] p;
    final double[] q;

    private final Assembly assembly;
    private final Mesh mesh;
    private final Evaluator evaluator;
    private final Upwinding upwinding;
    private final double[] nodes;

    Faces(Assembly assembly, Upwinding upwinding, int capacity) {
        this.assembly = assembly;
        this.mesh = assembly.mesh();
        this.evaluator = assembly.flux().evaluator(capacity);
        this.upwinding = upwinding;
        this.nodes = new double[capacity + 1];
        this.a = new double[capacity];
        this.p = new double[capacity];
        this.q = new double[capacity];
    }

    /** Fills the arrays for {@code count} cells. */
    void read(int first, int count) {
        mesh.read(first, count + 1, nodes);
        double[] middles = evaluator.points();
        for (int k = 0; k < count; k++) {
            middles[k] = (nodes[k] + nodes[k + 1]) / 2;
        }
        evaluator.run(count);
        System.arraycopy(evaluator.values(0), 0, a, 0, count);
        System.arraycopy(evaluator.values(1), 0, p, 0, count);
        System.arraycopy(evaluator.values(2), 0, q, 0, count);
        double[] jumps = assembly.jumps();
        int found = Arrays.binarySearch(jumps, nodes[0]);
        for (int next = found >= 0 ? found + 1 : -found - 1, k = 0; k < count && next < jumps.length; k++) {
            if (jumps[next] < nodes[k + 1]) {
                next = average(k, jumps, next);
            }
        }
        if (assembly.problem().flux().carries()) {
            for (int k = 0; k < count; k++) { // a drift inside the flux is upwinded like any other
                a[k] *= 1 + upwinding.excess(Math.abs(p[k]) * mesh.width(first + k) / (2 * a[k]));
            }
        }
    }

    /** Returns the index of the first jump past the cell. */
    private int average(int k, double[] jumps, int firstJump) {
        Program flux = assembly.flux();
        double resistance = 0;
        double drift = 0;
        double offset = 0;
        int next = firstJump;
        for (double start = nodes[k]; start < nodes[k + 1]; ) {
            double end = next < jumps.length && jumps[next] < nodes[k + 1] ? jumps[next++] : nodes[k + 1];
            if (end > start) {
                double[] at = flux.at((start + end) / 2);
                double fraction = (end - start) / at[0];
                resistance += fraction;
                drift += fraction * at[1];
                offset += fraction * at[2];
            }
            start = end;
        }
        a[k] = (nodes[k + 1] - nodes[k]) / resistance;
        p[k] = drift / resistance;
        q[k] = offset / resistance;
        return next;
    }
}
