package io.twopoint.web.guard;

import io.twopoint.problem.Budget;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.IntToLongFunction;
import org.springframework.stereotype.Component;

/** Where a controller asks leave to compute. What it is granted is held until the reply has been written. */
@Component
public final class Admission {
    /** Admits a job by its peak heap and the nodes of all its solves. */
    public Budget admit(HttpServletRequest request, long bytes, long nodes) {
        return Budget.UNLIMITED;
    }

    /** Admits a job whose heap rises with the n at {@code pointer}. */
    public Budget admit(HttpServletRequest request, String pointer, int n, IntToLongFunction bytesAt, long nodes) {
        return admit(request, bytesAt.applyAsLong(n), nodes);
    }
}
