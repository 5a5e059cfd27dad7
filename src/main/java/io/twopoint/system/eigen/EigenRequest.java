package io.twopoint.system.eigen;

import org.hipparchus.complex.Complex;

/**
 * Which modes are wanted.
 *
 * @param first the lowest index, for a Sturm–Liouville problem
 * @param near the value to be nearest to, for any other
 * @param points where the modes will be read; an infinite interval is followed beyond them
 */
public record EigenRequest(int count, int first, Complex near, double tolerance, double[] points) {}
