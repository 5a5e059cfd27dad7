package io.twopoint.system.branch;

/** Why a branch was followed no further. The names are part of the HTTP contract. */
public enum BranchEnd {
    /** The parameter left its range. */
    RANGE,
    MEASURE_RANGE,
    /** The curve came back to its start. */
    CLOSED,
    /** The parameter no longer changes: the solution grows without bound, or is one of a family. */
    ASYMPTOTE,
    /** No step, however short, could be taken. */
    STALLED,
    STEP_LIMIT,
    TIME_LIMIT;

    /** Whether the curve goes on, or may, within the ranges that were asked for. */
    public boolean cutsShort() {
        return this == STALLED || this == STEP_LIMIT || this == TIME_LIMIT;
    }
}
