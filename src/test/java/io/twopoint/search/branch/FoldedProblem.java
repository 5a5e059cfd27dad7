package io.twopoint.search.branch;

/**
 * A problem on [0, 1] in the unknown u and the parameter p, with its curve of solutions.
 *
 * @param fields of the request, with backticks for quotes
 * @param point where u is the curve's measure
 */
record FoldedProblem(String fields, int point, KnownCurve curve) {}
