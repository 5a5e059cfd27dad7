package io.twopoint.solver;

import io.twopoint.core.Column;
import java.util.Map;

/** Curves at a solution's points, and single numbers, under the caller's names. */
public record NamedNumbers(Map<String, Column> curves, Map<String, Double> values) {}
