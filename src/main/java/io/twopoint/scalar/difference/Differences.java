package io.twopoint.scalar.difference;

import io.twopoint.core.Side;

/** Difference quotients of nodal values. */
public record Differences(Mesh mesh, double[] u) {
    /** The slope of the chord across a cell. */
    public double secant(int cell) {
        return (u[cell + 1] - u[cell]) / mesh.width(cell);
    }

    /** D+D- at an inner node. */
    public double curvature(int i) {
        return 2 * (secant(i) - secant(i - 1)) / (mesh.width(i - 1) + mesh.width(i));
    }

    /** D0 at an inner node. */
    double centralSlope(int i) {
        return (u[i + 1] - u[i - 1]) / (mesh.width(i - 1) + mesh.width(i));
    }

    /** The slope of the parabola through an inner node and its neighbours: second order on any mesh. */
    public double slope(int i) {
        return secant(i - 1) + mesh.width(i - 1) / 2 * curvature(i);
    }

    /** The slope at an end of the parabola through the three nearest nodes. */
    double oneSidedSlope(Side side) {
        int cell = side == Side.LEFT ? 0 : mesh.intervals() - 1;
        return secant(cell) - side.inward() * mesh.width(cell) / 2 * curvature(Math.max(cell, 1));
    }
}
