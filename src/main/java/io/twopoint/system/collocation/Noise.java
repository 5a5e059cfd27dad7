package io.twopoint.system.collocation;

import java.util.SplittableRandom;

/** Random factors for perturbing equations. They repeat for a seed, and long runs of them are read from a table. */
final class Noise {
    /** Uniform in (-1, 1). Its length is a power of two, so a place wraps round by a mask. */
    private static final double[] TABLE =
            new SplittableRandom(0).doubles(1024, -1, 1).toArray();

    private final SplittableRandom random;

    Noise(int seed) {
        random = new SplittableRandom(seed);
    }

    /** Of either sign, and never near 0. */
    double weight() {
        double noise = 2 * random.nextDouble() - 1;
        return (noise + Math.copySign(0.5, noise)) / 1.5;
    }

    /** The place at which a fresh run of {@link #at} starts. */
    int start() {
        return random.nextInt() & (TABLE.length - 1);
    }

    /** Uniform in (-1, 1). */
    static double at(int place) {
        return TABLE[place & (TABLE.length - 1)];
    }
}
