package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.polynomial.GaussRule;
import java.util.stream.DoubleStream;

/**
 * The derivative of a solution with respect to one parameter.
 *
 * @param atFixedX that of every variable at fixed x, on the solution's own grid
 * @param constants that of every constant
 * @param boundaries the velocity of each boundary of the partition
 */
public record Rate(Iterate atFixedX, double[] constants, double[] boundaries) {

    /**
     * From the derivative at points that move with the mesh, which exceeds the one at fixed x by the variable's slope
     * times the velocity of the point.
     */
    public static Rate of(Iterate y, Iterate following) {
        Rate rate = ofMesh(y, following.constants());
        for (int v = 0; v < y.variables().count(); v++) {
            System.arraycopy(following.stages(v), 0, rate.atFixedX.stages(v), 0, STAGES * y.cells());
            System.arraycopy(following.nodes(v), 0, rate.atFixedX.nodes(v), 0, y.cells() + 1);
        }
        if (DoubleStream.of(rate.boundaries).anyMatch(velocity -> velocity != 0)) {
            rate.subtractTransport(y);
        }
        return rate;
    }

    /** The motion of the mesh for these derivatives of the constants, with zero for those of the variables. */
    public static Rate ofMesh(Iterate y, double[] constants) {
        return new Rate(
                y.zeros(y.constants()), constants, Motion.of(y, constants).boundaries());
    }

    private void subtractTransport(Iterate y) {
        double[] basis = new double[GaussRule.TERMS];
        Variables variables = y.variables();
        for (int cell = 0; cell < y.cells(); cell++) {
            for (int q = -1; q < (cell + 1 < y.cells() ? STAGES : STAGES + 1); q++) {
                double tau = q < 0 ? 0 : GaussRule.point(q);
                boolean isStage = q >= 0 && q < STAGES;
                double velocity = meshVelocity(cell, tau);
                GaussRule.basis(tau, basis);
                for (int v = 0; v < variables.count() && velocity != 0; v++) {
                    if (isStage && variables.isNodal(v)) {
                        atFixedX.stages(v)[STAGES * cell + q] -= velocity * y.stages(v + 1)[STAGES * cell + q];
                    } else if (isStage || variables.isNodal(v)) {
                        double slope =
                                y.value(variables.functionOf(v), variables.derivativeOf(v) + 1, cell, tau, basis);
                        double[] values = isStage ? atFixedX.stages(v) : atFixedX.nodes(v);
                        values[isStage ? STAGES * cell + q : cell + (int) tau] -= velocity * slope;
                    }
                }
            }
        }
    }

    /** The velocity of a point of the mesh, which keeps its fraction of its piece. */
    public double meshVelocity(int cell, double tau) {
        return new Motion(atFixedX.mesh(), boundaries).velocity(cell, tau);
    }

    public Rate on(CellMesh mesh) {
        return new Rate(atFixedX.on(mesh), constants, boundaries);
    }

    public Rate withConstants(double[] others) {
        return new Rate(atFixedX, others, boundaries);
    }

    /** The difference from another rate on the same mesh. */
    public Rate minus(Rate other) {
        Iterate difference =
                new Iterate(atFixedX.variables(), atFixedX.partition(), atFixedX.mesh(), atFixedX.constants());
        for (int v = 0; v < difference.variables().count(); v++) {
            subtract(atFixedX.stages(v), other.atFixedX.stages(v), difference.stages(v));
            subtract(atFixedX.nodes(v), other.atFixedX.nodes(v), difference.nodes(v));
        }
        return new Rate(
                difference,
                subtract(constants, other.constants, new double[constants.length]),
                subtract(boundaries, other.boundaries, new double[boundaries.length]));
    }

    private static double[] subtract(double[] a, double[] b, double[] difference) {
        for (int i = 0; i < difference.length; i++) {
            difference[i] = a[i] - b[i];
        }
        return difference;
    }
}
