package io.twopoint.scalar.diagnostics;

/** How far an answer can be trusted, and why. */
public record Diagnostics(Truncation truncation, Accuracy error, Stability stability) {}
