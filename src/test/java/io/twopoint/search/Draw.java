package io.twopoint.search;

import java.util.SplittableRandom;

/** The random choices for one problem: its interval and units first, then whatever its family asks for. */
public final class Draw {
    public final double start;
    public final double end;
    public final double length;

    /** The size of u, and the factor that the whole equation carries. */
    public final double size;

    public final double units;

    private final SplittableRandom random;

    public Draw(long seed) {
        random = new SplittableRandom(seed);
        boolean scaled = chance(0.6);
        double span = scaled ? decades(-9, 9) : 1;
        size = scaled ? decades(-9, 9) : 1;
        units = scaled ? decades(-9, 9) : 1;
        start = chance(0.6) ? 0 : span * between(-1, 0.5);
        end = start + span;
        length = end - start;
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public double between(double low, double high) {
        return random.nextDouble(low, high);
    }

    public double decades(double low, double high) {
        return Math.pow(10, between(low, high));
    }

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public double sign() {
        return chance(0.5) ? 1 : -1;
    }

    public double inside() {
        return start + length * between(0.1, 0.9);
    }

    /** A gentle function of order 1. */
    public KnownSolution smooth() {
        return KnownSolution.wave(inside(), length / between(0.5, 6))
                .times(between(0.2, 1))
                .plus(KnownSolution.constant(between(-1, 1)));
    }

    /** Between 0.5 and 1.5, and exactly 1 now and then. */
    public Formula variation() {
        return chance(0.3)
                ? Formula.of(1)
                : Formula.of(1)
                        .plus(KnownSolution.wave(inside(), length / between(0.5, 5))
                                .u()
                                .times(between(0.1, 0.5)));
    }

    /** The distance from a point, in lengths of the interval. */
    public Formula offset(double point) {
        return Formula.of("z", z -> z, point, length);
    }
}
