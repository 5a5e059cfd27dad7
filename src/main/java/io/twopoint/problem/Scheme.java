package io.twopoint.problem;

/** How the equation is discretised. */
public enum Scheme {
    CENTRAL,
    UPWIND,
    FITTED,
    ILIN,
    ADAPTIVE
}
