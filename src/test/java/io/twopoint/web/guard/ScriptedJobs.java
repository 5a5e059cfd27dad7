package io.twopoint.web.guard;

import io.twopoint.core.Budget;
import io.twopoint.web.Service;
import io.twopoint.web.guard.admission.Admission;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Routes whose cost and duration a test dictates, so that tests of the guards do not depend on the solver's speed. */
@RestController
@ConditionalOnProperty("scripted-jobs")
public final class ScriptedJobs {
    public static final long MB = 1 << 20;

    private final Admission admission;
    private final Semaphore gate = new Semaphore(0);

    ScriptedJobs(Admission admission) {
        this.admission = admission;
    }

    public static Service start(String... settings) {
        return Service.start(Stream.concat(Stream.of("scripted-jobs=true"), Stream.of(settings))
                .toArray(String[]::new));
    }

    /** Lets one job that was started with {@code hold} finish. */
    public void finishOne() {
        gate.release();
    }

    /** Reads the body, is admitted, grows, then holds or spins if told to, and replies with so many zeros. */
    @PostMapping("/api/job")
    void job(
            @RequestParam(defaultValue = "0") long mb,
            @RequestParam(defaultValue = "0") long nodes,
            @RequestParam(defaultValue = "0") long growMb,
            @RequestParam(defaultValue = "false") boolean hold,
            @RequestParam(defaultValue = "false") boolean spin,
            @RequestParam(defaultValue = "0") int replyMb,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException, InterruptedException {
        CheckedInputStream body = new CheckedInputStream(request.getInputStream(), new CRC32());
        long read = 0;
        byte[] piece = new byte[1000]; // less than Tomcat buffers, so that a wait finds bytes unread there
        for (int count = 0; count >= 0; count = body.read(piece)) {
            read += count;
        }
        Budget budget = admission.admit(request, mb * MB, nodes);
        budget.reserve(growMb * MB);
        if (hold) {
            gate.acquire();
        }
        while (spin) {
            budget.check();
        }
        response.setHeader("Read", Long.toString(read));
        response.setHeader("Checksum", Long.toString(body.getChecksum().getValue()));
        response.setHeader("Spare-Core", Boolean.toString(budget.hasSpareCore()));
        byte[] zeros = new byte[replyMb == 0 ? 0 : (int) MB];
        for (int i = 0; i < Math.max(1, replyMb); i++) {
            response.getOutputStream().write(zeros);
        }
    }

    @PostMapping("/api/overflow")
    void overflow(HttpServletRequest request) {
        admission.admit(request, MB, 0);
        throw new OutOfMemoryError("scripted by a test");
    }

    /** Costs 1 MB and 100 bytes a node by its estimate, and so many times that in the end. */
    @PostMapping("/api/mesh")
    void mesh(@RequestParam int n, @RequestParam int growth, HttpServletRequest request) {
        admission.admit(request, "/n", n, m -> MB + 100L * m, n).reserve(growth * (MB + 100L * n));
    }
}
