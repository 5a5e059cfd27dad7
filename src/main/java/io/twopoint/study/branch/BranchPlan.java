package io.twopoint.study.branch;

import io.twopoint.core.Interval;
import io.twopoint.expression.Expr;
import io.twopoint.solver.Task;
import java.util.function.DoubleFunction;

/**
 * What a diagram is to show.
 *
 * @param start the parameter's value at which the problem's own solution is found, within {@code range}
 * @param taskAt the task at any value of the parameter
 * @param measure a number that is read from each solution
 * @param solutionsAt distinct values within {@code range}
 */
public record BranchPlan(
        String parameter,
        double start,
        DoubleFunction<Task> taskAt,
        Interval range,
        Expr measure,
        Interval measureRange,
        double[] solutionsAt,
        boolean followsCrossings) {}
