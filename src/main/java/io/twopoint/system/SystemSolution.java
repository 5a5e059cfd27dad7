package io.twopoint.system;

import io.twopoint.core.Interval;
import io.twopoint.core.Warning;
import io.twopoint.newton.Root;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.nonlinear.NoisyIterate;
import io.twopoint.system.output.Observer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A solution of the block engine, in which every quantity has met its tolerance or carries a warning.
 *
 * @param settled the part of the domain to report; on an infinite interval, the solution has settled beyond it
 * @param restart where a neighbouring problem may start
 * @param newton the last run of Newton's method, for a nonlinear problem
 */
public record SystemSolution(
        MeasuredSolve measured,
        Observer observer,
        Interval settled,
        Iterate restart,
        @Nullable Root<NoisyIterate, MeasuredSolve> newton,
        List<Warning> warnings) {}
