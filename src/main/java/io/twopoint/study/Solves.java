package io.twopoint.study;

import io.twopoint.core.Budget;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;

/** How a study gets each of its solves done, so that its caller can watch them. */
@FunctionalInterface
public interface Solves {
    Solution solve(Task task, Budget budget);
}
