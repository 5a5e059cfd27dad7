package io.twopoint.core;

/** An end of the domain. */
public enum Side {
    LEFT,
    RIGHT;

    public double of(Interval domain) {
        return this == LEFT ? domain.low() : domain.high();
    }

    /** The nearest point inside, where a coefficient has its one-sided value. */
    public double justInside(Interval domain) {
        return of(Resolution.inside(domain.low(), domain.high(), domain));
    }

    /** Its place in a pair. */
    public int index() {
        return this == LEFT ? 0 : 1;
    }

    /** The sign of a step from this end into the domain. */
    public int inward() {
        return this == LEFT ? 1 : -1;
    }

    /** The name of the request field. */
    public String field() {
        return this == LEFT ? "left" : "right";
    }
}
