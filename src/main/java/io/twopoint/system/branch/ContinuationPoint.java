package io.twopoint.system.branch;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A point at which a step of the continuation ended, with all that the next step needs.
 *
 * @param orientation the sign of the determinant of the Jacobian bordered with the tangent, which changes at a crossing
 * @param errors the error indicators of its cells
 * @param step the whole arc that led here, or null at the start
 * @param segments the parts of that arc
 */
record ContinuationPoint(
        BranchPoint point,
        int orientation,
        double[] errors,
        PathScales scales,
        @Nullable Arc step,
        List<BranchSegment> segments) {}
