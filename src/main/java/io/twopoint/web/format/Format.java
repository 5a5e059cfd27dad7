package io.twopoint.web.format;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** One way to put a reply on the wire. */
@FunctionalInterface
public interface Format<T> {
    /** Sets the headers that describe the body, and streams it without flushing. */
    void write(T reply, HttpServletResponse response) throws IOException;
}
