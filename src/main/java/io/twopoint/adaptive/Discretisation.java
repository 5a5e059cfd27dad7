package io.twopoint.adaptive;

import io.twopoint.core.SolveFailure;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A linear problem that can be solved on any mesh, as the refinement loop sees it. Errors are relative: each unknown's
 * is divided by that unknown's own size, and the largest quotient counts. A method that cannot do its job throws
 * {@link SolveFailure}.
 *
 * @param <S> a solution on one mesh, with no claim about its error
 * @param <R> a solution whose error has been measured
 */
public interface Discretisation<S, R> {
    /**
     * What two meshes say of the error.
     *
     * @param truncation the relative error that is due to the mesh
     * @param rounding the relative error that no mesh removes
     */
    record Comparison<R>(R result, double truncation, double rounding) {
        double error() {
            return truncation + rounding;
        }

        /** Whether rounding alone misses the tolerance, and a finer mesh has little left to gain. */
        boolean isLimitedByRounding(double tolerance) {
            return rounding > tolerance && truncation < 4 * rounding;
        }
    }

    int cells(S solution);

    /** Solves again with the marked cells divided, as far as the doubles allow. As a rule they are halved. */
    S split(S solution, IntPredicate marked);

    /** Solves again with every cell halved. */
    default S halve(S solution) {
        return split(solution, cell -> true);
    }

    /** Whether a cell is wide enough to be bisected, with room left to halve it once more for the comparison. */
    boolean canRefine(S solution, int cell);

    /** The cells that may hide a wave or a layer, if there are any. Indicators mean nothing until those are split. */
    Optional<IntPredicate> unresolved(S solution);

    /** Each cell's relative error within itself. */
    double[] indicators(S solution);

    /** The same with a cell's effect on the rest of the solution. They are asked for once the others meet the aim. */
    default double[] thoroughIndicators(S solution, double aim) {
        return indicators(solution);
    }

    /** Measures a solution against the one with every cell halved. Empty if they differ in how well posed they are. */
    Optional<Comparison<R>> compare(S coarse, S fine);

    /** The refusal for a problem whose condition number still grows on the finest mesh. */
    SolveFailure singular(S solution);
}
