package io.twopoint.web.guard;

import org.springframework.core.Ordered;

/** The order in which the guards see a request. */
public final class FilterOrder {
    /** Admission runs just inside Spring's request metrics, so that refusals show in them. */
    public static final int ADMISSION = Ordered.HIGHEST_PRECEDENCE + 10;

    /** Access runs inside admission, which disposes of the unread body of a request that had no key. */
    public static final int ACCESS = ADMISSION + 1;

    private FilterOrder() {}
}
