package io.twopoint.scalar;

/** The term strength × δ(x - position) of the source. */
public record PointSource(double position, double strength) {}
