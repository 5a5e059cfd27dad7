package io.twopoint.system.mesh;

import io.twopoint.core.Vectors;

/**
 * How a mesh moves when the constants change. Each of its points keeps its fraction of its piece.
 *
 * @param boundaries the velocity of each boundary of the partition
 */
public record Motion(CellMesh mesh, double[] boundaries) {
    /** For these rates of change of an iterate's constants. */
    public static Motion of(Iterate y, double[] rates) {
        int[] movers = y.partition().movers();
        double[] boundaries = new double[y.partition().pieces() + 1];
        for (int k = 0; k < movers.length; k++) {
            if (rates[movers[k]] != 0) {
                Vectors.add(rates[movers[k]], y.velocities()[k], boundaries);
            }
        }
        return new Motion(y.mesh(), boundaries);
    }

    public boolean isAtRest() {
        return Vectors.maxNorm(boundaries) == 0;
    }

    public double velocity(int cell, double tau) {
        CellMesh.Span span = mesh.cell(cell);
        return (span.after() + (1 - tau) * span.width()) * boundaries[span.piece()]
                + (span.before() + tau * span.width()) * boundaries[span.piece() + 1];
    }

    /** The rate of change of a cell's width. */
    public double widening(int cell) {
        CellMesh.Span span = mesh.cell(cell);
        return span.width() * (boundaries[span.piece() + 1] - boundaries[span.piece()]);
    }
}
