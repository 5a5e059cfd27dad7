package io.twopoint.search.system;

import io.twopoint.search.Draw;

/** The kinds of system that the search draws. */
enum SystemKind {
    COUPLED,
    LAYERS,
    JUMPS,
    PERIODIC,
    MULTIPOINT,
    PARAMETERS,
    SINGULAR_ENDS,
    EXPONENTIAL_DECAY,
    ALGEBRAIC_DECAY;

    Member member(Draw draw, int index) {
        Members members = new Members(draw, index);
        int order = 1 + draw.below(6);
        boolean special = index == 0 || draw.chance(0.4);
        return switch (this) {
            case COUPLED, PARAMETERS -> members.plain(order);
            case LAYERS -> special ? members.layered(order) : members.plain(order);
            case JUMPS -> special ? members.stepped((order + 1) / 2) : members.plain(order);
            case PERIODIC -> members.periodic(order);
            case MULTIPOINT -> members.multipoint(order);
            case SINGULAR_ENDS -> special ? members.radial() : members.plain(order);
            case EXPONENTIAL_DECAY -> members.decaying(order, false);
            case ALGEBRAIC_DECAY -> members.decaying(order, special);
        };
    }

    boolean isInfinite() {
        return this == EXPONENTIAL_DECAY || this == ALGEBRAIC_DECAY;
    }
}
