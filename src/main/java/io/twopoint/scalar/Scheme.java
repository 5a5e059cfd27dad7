package io.twopoint.scalar;

/** How the equation is discretised. */
public enum Scheme {
    CENTRAL,
    UPWIND,
    FITTED,
    ILIN,
    ADAPTIVE
}
