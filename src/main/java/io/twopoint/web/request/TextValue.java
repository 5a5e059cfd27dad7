package io.twopoint.web.request;

/** A text in a field that takes several shapes. */
public record TextValue(String text) implements Scalar, Coefficient, MeshChoice {}
