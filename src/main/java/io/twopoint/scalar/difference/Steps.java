package io.twopoint.scalar.difference;

/** The mesh around a block of nodes, as the factors that the difference quotients need. */
final class Steps {
    /** The steps h- and h+ to the neighbours. An end node repeats its one step. */
    final double[] before;

    final double[] after;

    /** 2 / (h- (h- + h+)) and 2 / (h+ (h- + h+)), the weights of the neighbours in D+D-. */
    final double[] curveBefore;

    final double[] curveAfter;

    /** 1 / (h- + h+), their weight in D0. */
    final double[] central;

    private final Mesh mesh;

    Steps(Mesh mesh, int capacity) {
        this.mesh = mesh;
        before = new double[capacity];
        after = new double[capacity];
        curveBefore = new double[capacity];
        curveAfter = new double[capacity];
        central = new double[capacity];
        if (mesh instanceof Mesh.Uniform) {
            fill(0, capacity);
        }
    }

    void read(int from, int count) {
        if (!(mesh instanceof Mesh.Uniform)) {
            fill(from, count);
        }
    }

    private void fill(int from, int count) {
        int last = mesh.intervals() - 1;
        for (int k = 0; k < count; k++) {
            before[k] = mesh.width(Math.max(from + k - 1, 0));
            after[k] = mesh.width(Math.min(from + k, last));
        }
        for (int k = 0; k < count; k++) {
            central[k] = 1 / (before[k] + after[k]);
            curveBefore[k] = 2 * central[k] / before[k];
            curveAfter[k] = 2 * central[k] / after[k];
        }
    }
}
