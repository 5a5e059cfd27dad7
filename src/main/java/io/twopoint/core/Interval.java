package io.twopoint.core;

/**
 * A closed range of reals, possibly unbounded, never NaN: what is not known is {@link #ALL}. Ends are rounded to
 * nearest and not outward, since ranges here locate features and prove nothing to the last bit.
 */
public record Interval(double low, double high) {
    public static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Interval of(double value) {
        return between(value, value);
    }

    /** The ends may come in either order. */
    public static Interval between(double a, double b) {
        return a <= b ? new Interval(a, b) : b < a ? new Interval(b, a) : ALL;
    }

    public double width() {
        return high - low;
    }

    public double middle() {
        return low + (high - low) / 2;
    }

    /** The largest absolute value. */
    public double magnitude() {
        return Math.max(-low, high);
    }

    public boolean contains(double value) {
        return low <= value && value <= high;
    }

    public Interval hull(double value) {
        return between(Math.min(low, value), Math.max(high, value));
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** What a caller who sums many steps may overshoot an end by. */
    public double roundOff() {
        return 1e-12 * width() + 8 * Math.ulp(magnitude());
    }

    /** Its point nearest to the value. */
    public double nearest(double value) {
        return Math.max(low, Math.min(high, value));
    }

    /** Each end moved into [min, max]. */
    public Interval clamp(double min, double max) {
        return between(Math.min(Math.max(low, min), max), Math.min(Math.max(high, min), max));
    }

    /** Whether it holds offset + k period for some integer k. */
    public boolean meets(double offset, double period) {
        return Math.ceil((low - offset) / period) <= Math.floor((high - offset) / period);
    }

    public Interval times(Interval other) {
        return between(product(low, other.low), product(low, other.high))
                .hull(between(product(high, other.low), product(high, other.high)));
    }

    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    public Interval reciprocal() {
        if (low < 0 && high > 0) {
            return ALL;
        }
        return high > 0 ? between(1 / Math.abs(low), 1 / high) : between(1 / low, -1 / Math.abs(high));
    }

    public Interval power(Interval exponent) {
        double p = exponent.low;
        if (p == exponent.high && p == Math.rint(p)) {
            Interval ends = between(Math.pow(low, Math.abs(p)), Math.pow(high, Math.abs(p)));
            Interval range = contains(0) && p != 0 ? ends.hull(0) : ends;
            return p < 0 ? range.reciprocal() : range;
        }
        Interval base = clamp(0, Double.POSITIVE_INFINITY);
        return between(Math.pow(base.low, p), Math.pow(base.high, p))
                .hull(between(Math.pow(base.low, exponent.high), Math.pow(base.high, exponent.high)));
    }
}
