package io.twopoint.linear.block;

/**
 * Room for the factors of a sequence of eliminations, laid out in the order in which a solve reads them: the lower factors from
 * first to last, and the upper ones from last to first. The factors of a long mesh do not fit in the cache. Read in order they
 * are fetched ahead, whereas small arrays scattered in the heap would each have to wait for memory.
 */
final class FactorStore {
    /** The doubles in one array, 256 KB. The G1 collector would give an array of twice that a region of its own. */
    private static final int LONGEST = 1 << 15;

    /** Where the two factors of one elimination begin. */
    record Room(double[] lower, int lowerStart, double[] upper, int upperStart) {}

    private int expected;
    private double[] lower = new double[0];
    private double[] upper = new double[0];
    private int lowerUsed;
    private int upperFree;

    /** @param eliminations how many of about one size will ask for room */
    FactorStore(int eliminations) {
        this.expected = eliminations;
    }

    Room take(int lowerLength, int upperLength) {
        if (lowerUsed + lowerLength > lower.length) {
            lower = forSeveral(lowerLength);
            lowerUsed = 0;
        }
        if (upperLength > upperFree) {
            upper = forSeveral(upperLength);
            upperFree = upper.length;
        }
        expected--;
        lowerUsed += lowerLength;
        upperFree -= upperLength;
        return new Room(lower, lowerUsed - lowerLength, upper, upperFree);
    }

    private double[] forSeveral(int length) {
        return new double[length * Math.max(1, Math.min(expected, LONGEST / length))];
    }
}
