package io.twopoint.web.guard.admission;

/**
 * Holds a client to a minimum transfer rate, by a token bucket. Time spent waiting for the client is drawn from a credit,
 * which each byte that it moves refills. The credit is capped, so a fast start buys no long stall.
 */
final class MinimumRate {
    private final double fullCredit;
    private final double nanosPerByte;
    private double credit;

    MinimumRate(AdmissionSettings settings) {
        this.fullCredit = (double) settings.stallTime().toNanos();
        this.nanosPerByte = 1e9 / (double) settings.minRate().toBytes();
        this.credit = fullCredit;
    }

    /** Accounts for one read or write, and says whether the client is still keeping up. */
    boolean isMetAfter(int bytes, long waitedNanos) {
        credit = Math.min(fullCredit, credit + bytes * nanosPerByte - (double) waitedNanos);
        return credit > 0;
    }
}
