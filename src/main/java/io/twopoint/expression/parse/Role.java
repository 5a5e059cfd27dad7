package io.twopoint.expression.parse;

/** What a text is for, which decides what it may mention. */
enum Role {
    /** A number: no variable and no unknown. */
    CONSTANT,
    /** A known function of the variable, such as a coefficient or a guess. */
    FUNCTION,
    /** The same, with point sources. */
    SOURCE,
    /** {@code left} or {@code right}, where a bare unknown means its value at that end. */
    END,
    /** An entry of {@code conditions}. */
    CONDITION,
    EQUATION,
    OUTPUT,
    /** Anything goes, until the definition is used in one of the other roles. */
    DEFINITION;

    boolean takesUnknowns() {
        return this != CONSTANT && this != FUNCTION && this != SOURCE;
    }

    /** Differentiated brackets, integrals, and derivatives beyond the first. */
    boolean takesCalculus() {
        return takesUnknowns() && this != END;
    }

    boolean takesPointSources() {
        return this == SOURCE || this == EQUATION || this == DEFINITION;
    }

    boolean takesExtrema() {
        return this == OUTPUT || this == DEFINITION;
    }
}
