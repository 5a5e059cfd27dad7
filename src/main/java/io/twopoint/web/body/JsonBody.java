package io.twopoint.web.body;

import io.twopoint.web.error.Faults;

/**
 * A request's body as a record. A controller takes one as an argument.
 *
 * @param dto has null for each field that could not be read
 * @param faults why not; the converter adds its own, and refuses them all together
 * @param started the {@link System#nanoTime} at which reading began
 */
public record JsonBody<T>(T dto, Faults faults, long started) {}
