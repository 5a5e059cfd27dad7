package io.twopoint.web.route;

import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.Task;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.guard.admission.Admission;
import io.twopoint.web.metrics.Meters;
import io.twopoint.web.settings.Limits;
import io.twopoint.web.warmup.WarmUpRequests;
import jakarta.servlet.http.HttpServletRequest;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import org.springframework.stereotype.Component;

/** Gets a checked request admitted, and starts its clocks. */
@Component
final class RequestAdmitter {
    private final Admission admission;
    private final Meters meters;
    private final Meters discarding;

    RequestAdmitter(Admission admission, Meters meters, Limits limits) {
        this.discarding = Meters.discarding(limits);
        this.admission = admission;
        this.meters = meters;
    }

    /**
     * @param pointer the JSON pointer to the mesh's n, at which a refusal for lack of memory points
     * @param bytes gives the peak heap of the whole request for a task, so that other values of n can be tried
     * @param nodes the mesh nodes of all the request's solves together
     */
    AdmittedRequest start(
            HttpServletRequest request,
            JsonBody<?> body,
            Task task,
            String pointer,
            ToLongFunction<Task> bytes,
            long nodes) {
        if (!(task.method().mesh() instanceof MeshSpec.Generated mesh)) {
            return start(request, body.started(), bytes.applyAsLong(task), nodes);
        }
        long parsing = System.nanoTime() - body.started();
        IntToLongFunction bytesAt = n -> bytes.applyAsLong(withMesh(task, new MeshSpec.Generated(mesh.family(), n)));
        return new AdmittedRequest(
                metersFor(request), admission.admit(request, pointer, mesh.intervals(), bytesAt, nodes), parsing);
    }

    /** @param started the value of {@link System#nanoTime} when reading the body began */
    AdmittedRequest start(HttpServletRequest request, long started, long bytes, long nodes) {
        long parsing = System.nanoTime() - started;
        return new AdmittedRequest(metersFor(request), admission.admit(request, bytes, nodes), parsing);
    }

    private Meters metersFor(HttpServletRequest request) {
        return WarmUpRequests.include(request) ? discarding : meters;
    }

    static Task withMesh(Task task, MeshSpec mesh) {
        return new Task(task.problem(), task.method().withMesh(mesh), task.output());
    }
}
