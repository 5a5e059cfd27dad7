package io.twopoint.web.guard.admission;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.IntToLongFunction;

/**
 * How a job's heap rises with its n, from which a refusal tells the n that fits.
 *
 * @param pointer the JSON pointer to that n in the request
 */
record MeshCost(String pointer, int n, IntToLongFunction bytesAt) {
    private static final int MIN_N = 2;

    /** The rest of the room is left for what a solve finds on the way, such as a second mesh to check its error. */
    private static final double FILLED_FRACTION = 0.9;

    private static final MathContext THREE_DIGITS = new MathContext(3, RoundingMode.DOWN);

    /**
     * The largest round n that fits the room, or 0 if none does.
     *
     * @param needed the bytes that the request's own n needs, which exceed the estimate if the solve had to pivot
     */
    int largestFitting(long needed, long room) {
        double allowed = FILLED_FRACTION * (double) room * (double) bytesAt.applyAsLong(n) / (double) needed;
        int fits = 0;
        int fails = n;
        while (fails - fits > 1) {
            int middle = (fits + fails) >>> 1;
            if (middle < MIN_N || (double) bytesAt.applyAsLong(middle) <= allowed) {
                fits = middle;
            } else {
                fails = middle;
            }
        }
        return fits < MIN_N ? 0 : new BigDecimal(fits, THREE_DIGITS).intValue();
    }
}
