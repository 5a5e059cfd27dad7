package io.twopoint.system.branch;

import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.system.collocation.Border;
import io.twopoint.system.collocation.BranchIndicators;
import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A point from which a curve is followed, with the first scales along it. */
public final class BranchStart {
    /** The first try at leaving a crossing goes this far along its mode, in the curve's norm. */
    private static final double FIRST_AMPLITUDE = 0.02;

    /** It should move the parameter by between these fractions of its range: clear of the crossing, and still near it. */
    private static final double MIN_SHIFT = 2e-4;

    private static final double MAX_SHIFT = 1e-2;

    /** Enough to scale an amplitude by 1e18 either way, for an unknown that is zero and so has no scale. */
    private static final int MAX_TRIES = 30;

    /** A smaller part of a mode is an error in it. */
    private static final double NEGLIGIBLE = 1e-4;

    private final MeshSolve solve;
    private final PathScales scales;

    private BranchStart(MeshSolve solve, PathScales scales) {
        this.solve = solve;
        this.scales = scales;
    }

    /** From a solution of the problem as it was given. The tangent points to higher values of the parameter. */
    public static BranchStart at(BranchEquations equations, Expr solution) {
        Iterate guess = equations.adopt(solution);
        Corrector corrector = new Corrector(equations);
        ScaledNorm bare = equations.parameterNorm(equations.value(guess));
        MeshSolve rough = corrector.correct(guess, new Border(bare, null), Corrector.STEP_TOLERANCE);
        PathScales scales = PathScales.atStart(equations, rough, bare);
        Border border = new Border(scales.norm(), null);
        Iterate y = equations.withValue(rough.solution(), equations.value(guess));
        return new BranchStart(
                corrector.withCutsFarEnough(corrector.correct(y, border, Corrector.STEP_TOLERANCE), border), scales);
    }

    /**
     * A point of the other branch through a crossing. The corrector keeps to a hyperplane that lies a short way along the
     * mode, which the first branch does not meet. The tangent points away from the crossing.
     *
     * @param side 1 or -1, for the two halves of that branch
     */
    public static Optional<BranchStart> beside(BranchEquations equations, Crossing crossing, int side) {
        ScaledNorm norm = crossing.norm();
        Iterate y = crossing.place().point().y();
        double[] units = DoubleStream.of(norm.scales())
                .map(scale -> Double.isFinite(scale) ? scale : 1)
                .toArray();
        Iterate mode = crossing.mode().times(side / new ScaledNorm(norm.functions(), units).max(crossing.mode()));
        boolean hasScale = norm.max(mode) > NEGLIGIBLE;
        BranchStart found = null;
        boolean mayGrow = !hasScale;
        double amplitude = FIRST_AMPLITUDE;
        for (int count = 0; count < MAX_TRIES; count++) {
            double[] scales = norm.scales().clone();
            for (int k = 0; k < scales.length; k++) {
                if (!norm.counts(k) && norm.size(mode, k) > NEGLIGIBLE) {
                    scales[k] = amplitude * norm.size(mode, k);
                }
            }
            Optional<BranchStart> tried = corrected(
                    equations, y.plus(amplitude, mode), new Border(new ScaledNorm(norm.functions(), scales), mode));
            double value =
                    tried.map(start -> equations.value(start.point().y())).orElse(Double.NaN);
            double shift = Math.abs(value - crossing.place().value())
                    / equations.scaleAt(crossing.place().value());
            if (shift <= MAX_SHIFT && equations.range.contains(value)) {
                if (shift >= MIN_SHIFT || !mayGrow) {
                    return tried;
                }
                found = found == null || shift > PseudoArclength.VERTICAL ? tried.orElseThrow() : found;
                amplitude *= 4;
            } else if (found != null) {
                break;
            } else {
                mayGrow = false;
                amplitude /= 4;
            }
        }
        return Optional.ofNullable(found);
    }

    private static Optional<BranchStart> corrected(BranchEquations equations, Iterate guess, Border border) {
        try {
            Corrector corrector = new Corrector(equations);
            MeshSolve rough = corrector.correct(guess, border, Corrector.LOCATION_TOLERANCE);
            PathScales scales = PathScales.atStart(equations, rough, border.norm());
            Border again = new Border(scales.norm(), rough.matrix().tangent());
            return Optional.of(new BranchStart(
                    corrector.withCutsFarEnough(
                            corrector.correct(rough.solution(), again, Corrector.STEP_TOLERANCE), again),
                    scales));
        } catch (SolveFailure tooFar) {
            return Optional.empty();
        }
    }

    public BranchPoint point() {
        return BranchPoint.of(solve);
    }

    /** @param direction 1 to go along the tangent, or -1 */
    ContinuationPoint continuationPoint(int direction) {
        return new ContinuationPoint(
                direction > 0 ? point() : point().reversed(),
                direction * solve.matrix().determinant().sign(),
                BranchIndicators.of(solve, scales.norm()),
                scales,
                null,
                List.of());
    }
}
