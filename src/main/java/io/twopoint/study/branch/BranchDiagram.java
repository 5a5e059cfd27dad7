package io.twopoint.study.branch;

import io.twopoint.core.Warning;
import io.twopoint.solver.Solution;
import io.twopoint.study.Attempt;
import io.twopoint.system.branch.BranchEnd;
import io.twopoint.system.branch.LocatedPoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The curves of solutions that were found, and the special points on them.
 *
 * @param folds by rising measure
 * @param crossings by rising value
 * @param solutions by value, and then by measure
 */
public record BranchDiagram(
        List<Branch> branches, List<Mark> folds, List<Mark> crossings, List<Sample> solutions, List<Warning> warnings) {
    /**
     * One curve, from end to end.
     *
     * @param unstableModes only for one second-order equation
     * @param ends the reasons at the first point and at the last
     */
    public record Branch(double[] values, double[] measures, int @Nullable [] unstableModes, List<BranchEnd> ends) {}

    /** A fold or a crossing, with the absolute errors of its value and its measure. */
    public record Mark(double value, double measure, double error, double measureError) {
        static Mark of(LocatedPoint place) {
            return new Mark(place.value(), place.measure(), place.error(), place.measureError());
        }
    }

    /** One of the solutions at a value that was asked for. */
    public record Sample(double value, double measure, Attempt<Solution> solution) {}
}
