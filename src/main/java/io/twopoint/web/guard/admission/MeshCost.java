package io.twopoint.web.guard.admission;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.IntToLongFunction;

/**
 * How a job's heap rises with its n, from which a refusal tells the n that fits.
 *
 * @param pointer the JSON pointer to that n in the request
 * @param bytesAt the estimate of the job's peak heap at any n
 * @param marginBytes the heap that stays free even when a request holds all that it may
 */
record MeshCost(String pointer, int n, IntToLongFunction bytesAt, long marginBytes) {
    private static final int MIN_N = 2;

    /** The rest of the room is left for what a solve finds on the way, such as a second mesh to check its error. */
    private static final double FILLED_FRACTION = 0.9;

    /**
     * G1 does not move very large arrays, so a job's first ones can leave gaps that are each too short for its next. The
     * heap keeps room for this many more arrays of n doubles. More would be safer, and would lower the largest n.
     */
    private static final int SPARE_ARRAYS = 2;

    private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.DOWN);

    /** What the job has to reserve against fragmentation. It is zero unless its arrays are large beside the margin. */
    long fragmentationBytes() {
        return fragmentationAt(n);
    }

    private long fragmentationAt(int intervals) {
        return Math.max(0, (long) SPARE_ARRAYS * Double.BYTES * intervals - marginBytes);
    }

    /**
     * The largest round n that fits the room, or 0 if none does.
     *
     * @param needed the bytes that the request's own n needs, those against fragmentation included. They exceed the
     *     estimate if the solve had to pivot.
     */
    int largestFitting(long needed, long room) {
        double growth = (double) (needed - fragmentationBytes()) / (double) bytesAt.applyAsLong(n);
        int fits = 0;
        int fails = n;
        while (fails - fits > 1) {
            int middle = (fits + fails) >>> 1;
            if (middle < MIN_N
                    || growth * (double) bytesAt.applyAsLong(middle) + (double) fragmentationAt(middle)
                            <= FILLED_FRACTION * (double) room) {
                fits = middle;
            } else {
                fails = middle;
            }
        }
        return fits < MIN_N ? 0 : new BigDecimal(fits, THREE_DIGITS).intValue();
    }
}
