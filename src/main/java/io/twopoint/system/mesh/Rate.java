package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.polynomial.GaussRule;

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
        Motion motion = Motion.of(y, following.constants());
        Iterate atFixedX = following.withFirstConstants(y.constants());
        return new Rate(
                motion.isAtRest() ? atFixedX : atFixedX.plus(-1, transport(y, motion)),
                following.constants(),
                motion.boundaries());
    }

    /** Each variable's slope times the velocity of the mesh. */
    private static Iterate transport(Iterate y, Motion motion) {
        Iterate transport = y.zeros(new double[y.constants().length]);
        Iterate slopes = y.slopes();
        double[] atStages = new double[STAGES * y.cells()];
        double[] atNodes = new double[y.cells() + 1];
        for (int cell = 0; cell < y.cells(); cell++) {
            atNodes[cell] = motion.velocity(cell, 0);
            for (int q = 0; q < STAGES; q++) {
                atStages[STAGES * cell + q] = motion.velocity(cell, GaussRule.point(q));
            }
        }
        atNodes[y.cells()] = motion.velocity(y.cells() - 1, 1);
        for (int v = 0; v < y.variables().count(); v++) {
            multiply(atStages, slopes.stages(v), transport.stages(v));
            multiply(atNodes, slopes.nodes(v), transport.nodes(v));
        }
        return transport;
    }

    /** What stands still carries nothing, even where the slope is infinite. */
    private static void multiply(double[] velocities, double[] slopes, double[] products) {
        for (int i = 0; i < products.length; i++) {
            products[i] = velocities[i] == 0 ? 0 : velocities[i] * slopes[i];
        }
    }

    /** The motion of the mesh for these derivatives of the constants, with zero for those of the variables. */
    public static Rate ofMesh(Iterate y, double[] constants) {
        return new Rate(
                y.zeros(y.constants()), constants, Motion.of(y, constants).boundaries());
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
