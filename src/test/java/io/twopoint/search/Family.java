package io.twopoint.search;

/** A kind of problem that the search draws from. */
interface Family {
    Trial draw(Draw draw);

    String name();
}
