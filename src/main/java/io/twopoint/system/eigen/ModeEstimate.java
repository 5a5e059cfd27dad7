package io.twopoint.system.eigen;

import io.twopoint.core.Interval;
import io.twopoint.system.mesh.Iterate;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * One eigenvalue μ and its scaled mode, with what is needed to measure the error of anything that is read from the mode.
 * The iterates of a complex mode are those of the doubled real form.
 *
 * @param truncation the error of μ that is due to the mesh and the cuts
 * @param rounding the error of μ that no mesh removes
 * @param scale what those errors are measured against: |μ|, or more where μ is a small difference of larger terms
 * @param index the zeros inside the domain, for a Sturm–Liouville problem
 * @param fine the mode on the halved mesh
 * @param roundings samples of the change that rounding causes in it
 * @param mixing a further relative error of the shape, from the cuts or from a neighbouring mode
 * @param settled the part of the domain to report
 */
public record ModeEstimate(
        Complex value,
        double truncation,
        double rounding,
        double scale,
        @Nullable Integer index,
        Iterate fine,
        Iterate coarse,
        List<Iterate> roundings,
        double mixing,
        Interval settled,
        boolean isDoubled) {
    public double error() {
        return truncation + rounding;
    }
}
