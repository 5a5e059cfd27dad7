package io.twopoint.search.system;

import java.util.List;

/**
 * One unknown of a manufactured system, before it is coupled to the others.
 *
 * @param size the unknown is this times the profile
 * @param operator the left side of its equation, of a size near 1
 * @param source what that comes to for the profile
 * @param features the points where it changes quickly
 */
record Member(
        String name,
        double size,
        Profile profile,
        String operator,
        String source,
        List<String> conditions,
        double... features) {}
