package io.twopoint.core;

/** The stages of a request that are timed. */
public enum Phase {
    PARSE,
    ASSEMBLE,
    SOLVE,
    DIAGNOSE,
    WRITE
}
