package io.twopoint.web.guard;

/**
 * Tells a slow client from one that trickles. Time spent waiting for the client is drawn from a credit, which the bytes
 * that it moves refill at the least rate allowed. The credit is capped, so a fast start buys no long stall.
 */
final class Pace {
    private final double fullCredit;
    private final double nanosPerByte;
    private double credit;

    Pace(AdmissionSettings settings) {
        this.fullCredit = (double) settings.stallTime().toNanos();
        this.nanosPerByte = 1e9 / (double) settings.minRate().toBytes();
        this.credit = fullCredit;
    }

    /** Accounts for one read or write, and says whether the client is still keeping up. */
    boolean keptBy(int bytes, long waitedNanos) {
        credit = Math.min(fullCredit, credit + bytes * nanosPerByte - (double) waitedNanos);
        return credit > 0;
    }
}
