package io.twopoint.problem;

/** The stages of a request that are timed. */
public enum Phase {
    PARSE,
    ASSEMBLE,
    SOLVE,
    DIAGNOSE,
    WRITE
}
