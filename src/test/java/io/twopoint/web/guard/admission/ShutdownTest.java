package io.twopoint.web.guard.admission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.twopoint.web.Service;
import io.twopoint.web.guard.Gauges;
import io.twopoint.web.guard.RawClient;
import io.twopoint.web.guard.ScriptedJobs;
import java.net.ConnectException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ShutdownTest {
    @Test
    void runningAndQueuedJobsFinishWhileNewConnectionsAreRefused() throws Exception {
        Service service = ScriptedJobs.start("bvp.admission.jobs=1", "bvp.admission.queue-time=1m");
        ScriptedJobs jobs = service.bean(ScriptedJobs.class);
        Gauges gauges = new Gauges(service);
        try (RawClient running = RawClient.post(service, "/api/job?nodes=1000000&hold=true")) {
            gauges.awaitValue(Gauges.COMPUTING, 1);
            try (RawClient queued = RawClient.post(service, "/api/job?nodes=1000000")) {
                gauges.awaitValue(Gauges.WAITING, 1);

                CompletableFuture<Void> stopped = CompletableFuture.runAsync(service::close);
                await().until(() -> catchThrowable(() -> new RawClient(service).close()) instanceof ConnectException);
                assertThat(stopped).isNotDone();
                jobs.finishOne();

                assertThat(running.status()).isEqualTo(200);
                assertThat(queued.status()).isEqualTo(200);
                stopped.get(1, TimeUnit.MINUTES);
            }
        }
    }
}
