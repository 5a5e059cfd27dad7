package io.twopoint.web.request;

/** A number in a field that takes several shapes. */
public record NumberValue(double value) implements Scalar, Coefficient {}
