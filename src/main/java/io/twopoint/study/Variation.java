package io.twopoint.study;

import io.twopoint.core.InvalidProblem;
import io.twopoint.solver.Task;
import java.util.function.DoubleFunction;

/**
 * One problem at several values of a parameter.
 *
 * @param taskAt may throw {@link InvalidProblem} for a value that makes no problem
 */
public record Variation(double[] values, DoubleFunction<Task> taskAt) {}
