package io.twopoint.web.request;

/** An array of numbers in a field that takes several shapes. */
public record ArrayValue(double[] values) implements Coefficient, MeshChoice {}
