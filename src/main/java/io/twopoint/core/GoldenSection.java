package io.twopoint.core;

import java.util.function.DoubleUnaryOperator;

/** Golden section search, which needs no smoothness. See J. Kiefer, Proc. Amer. Math. Soc. 4 (1953). */
public final class GoldenSection {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private GoldenSection() {}

    /** The largest value of a function with one peak between two points. Each step shrinks the bracket by 0.618. */
    public static double maximum(DoubleUnaryOperator f, double from, double to, int steps) {
        double near = from; // the end that the inner point is nearer to
        double far = to;
        double inner = far + GOLDEN * (near - far);
        double value = f.applyAsDouble(inner);
        for (int step = 0; step < steps; step++) {
            double other = near + GOLDEN * (far - near);
            double there = f.applyAsDouble(other);
            if (there > value) {
                near = inner;
                inner = other;
                value = there;
            } else {
                far = near;
                near = other;
            }
        }
        return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }
}
