package io.twopoint.system.branch;

import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.Arrays;

/**
 * A point where another branch crosses.
 *
 * @param mode the null vector of the bordered Jacobian, along which the other branch leaves
 * @param norm of the curve there
 * @param turnsBack whether the parameter has an extremum there on the branch that is being followed
 */
public record Crossing(LocatedPoint place, Iterate mode, ScaledNorm norm, boolean turnsBack) {
    /** Whether another is the same point. Each component is measured by the larger of its scales at the two. */
    public boolean coincidesWith(Crossing other, BranchEquations equations) {
        double[] scales = new double[norm.components()];
        Arrays.setAll(scales, k -> {
            double first = norm.scales()[k];
            double second = other.norm.scales()[k];
            return Double.isFinite(first + second) ? Math.max(first, second) : Math.min(first, second);
        });
        ScaledNorm common = new ScaledNorm(norm.functions(), scales);
        return common.max(new Arc(equations, common, place.point(), other.place.point()).chord()) <= BranchPoint.SAME;
    }
}
