package io.twopoint.system.branch;

/**
 * A point that was located on a curve, with what the last refinement of the mesh still changed.
 *
 * @param error of the parameter's value
 */
public record LocatedPoint(BranchPoint point, double value, double measure, double error, double measureError) {
    /** A value that is less than this fraction of its range is held to the tolerance against that fraction instead. */
    private static final double NEAR_ZERO = 1e-4;

    /** With errors that are not known yet. */
    static LocatedPoint of(BranchEquations equations, BranchPoint point) {
        return new LocatedPoint(
                point,
                equations.value(point.y()),
                equations.measure(point.y()),
                Double.POSITIVE_INFINITY,
                Double.POSITIVE_INFINITY);
    }

    /** With the errors that follow from the same point on a coarser mesh. */
    LocatedPoint comparedWith(LocatedPoint coarse) {
        return new LocatedPoint(
                point,
                value,
                measure,
                Math.abs(value - coarse.value) + 4 * Math.ulp(value),
                Math.abs(measure - coarse.measure) + 4 * Math.ulp(measure));
    }

    public boolean meetsTolerance(BranchEquations equations) {
        return error <= equations.tolerance * Math.max(Math.abs(value), NEAR_ZERO * equations.scaleAt(value));
    }
}
