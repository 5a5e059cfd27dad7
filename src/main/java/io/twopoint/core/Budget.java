package io.twopoint.core;

/** What one request may spend. Solvers report to it as they go, and it stops them by throwing. */
public interface Budget {
    /** No limits, on one core. */
    Budget UNLIMITED = new Budget() {};

    /**
     * Called often, from any thread that works on the request.
     *
     * @throws TimeLimitExceeded once the time is spent
     */
    default void check() {}

    /**
     * Announces that the solve is about to hold this many bytes in all, for work whose size is found as it goes. A
     * figure below an earlier one changes nothing. Throws, but never a {@link SolveFailure}, if they cannot be had.
     */
    default void reserve(long bytes) {}

    /** Whether a second core is free just now. The answer never changes a result. */
    default boolean hasSpareCore() {
        return false;
    }

    /** Adds to the time spent in a phase. Called on the request's own thread. */
    default void spent(Phase phase, long nanoseconds) {}

    /** This budget, for a part of the work that runs while these bytes are held. */
    default Budget holding(long held) {
        return new Part(this, held);
    }

    /** A part of the work, which reports to the whole. */
    class Part implements Budget {
        private final Budget whole;
        private final long held;

        /** @param held the bytes that the rest of the work holds meanwhile */
        public Part(Budget whole, long held) {
            this.whole = whole;
            this.held = held;
        }

        @Override
        public void check() {
            whole.check();
        }

        @Override
        public void reserve(long bytes) {
            whole.reserve(held + bytes);
        }

        @Override
        public boolean hasSpareCore() {
            return whole.hasSpareCore();
        }

        @Override
        public void spent(Phase phase, long nanoseconds) {
            whole.spent(phase, nanoseconds);
        }
    }
}
