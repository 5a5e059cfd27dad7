package io.twopoint.web.guard.admission;

import io.twopoint.core.Budget;
import io.twopoint.web.settings.Limits;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.IntToLongFunction;
import org.springframework.stereotype.Component;

/**
 * A controller calls this before it computes. A job is the computation of one request. A large job may have to wait in
 * the queue here, or be refused. The memory that it is granted stays reserved until the reply has been written.
 */
@Component
public final class Admission {
    /** A job of up to this many nodes takes milliseconds, and does not queue. */
    private static final long MAX_SMALL_NODES = 50_000;

    private final Limits limits;
    private final long marginBytes;

    Admission(Limits limits, Capacity capacity) {
        this.limits = limits;
        this.marginBytes = Math.max(0, AdmissionSettings.freeHeapBytes() - capacity.maxRequestBytes());
    }

    /** Admits a job by its peak heap and the nodes of all its solves. Its time starts now. */
    public Budget admit(HttpServletRequest request, long bytes, long nodes) {
        Ticket ticket = ticket(request);
        ticket.holdForJob(bytes, nodes > MAX_SMALL_NODES);
        ticket.startComputing();
        return new RequestBudget(ticket, limits.time());
    }

    /** Admits a job whose heap rises with the n at {@code pointer}. If it can never fit, the error names an n that does. */
    public Budget admit(HttpServletRequest request, String pointer, int n, IntToLongFunction bytesAt, long nodes) {
        ticket(request).setMeshCost(new MeshCost(pointer, n, bytesAt, marginBytes));
        return admit(request, bytesAt.applyAsLong(n), nodes);
    }

    private static Ticket ticket(HttpServletRequest request) {
        return (Ticket) request.getAttribute(Ticket.ATTRIBUTE);
    }
}
