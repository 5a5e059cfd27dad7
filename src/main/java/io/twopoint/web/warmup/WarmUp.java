package io.twopoint.web.warmup;

import io.twopoint.core.Budget;
import io.twopoint.solver.Solver;
import io.twopoint.web.body.BodyReader;
import io.twopoint.web.convert.ParsedRequest;
import io.twopoint.web.convert.ProblemConverter;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.SolutionReply;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.boot.context.event.ApplicationContextInitializedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.Environment;

/**
 * While Spring starts on one core, another solves {@link WarmUpRequests} directly. Once the port is open, and before readiness,
 * the quickest are sent through it, for the sake of the server's own code. No answer is kept, and a failure only ends the warm-up.
 */
public final class WarmUp implements ApplicationListener<SpringApplicationEvent> {
    private static final Log LOG = LogFactory.getLog(WarmUp.class);

    /** Enough for the JVM to compile the solver's loops. More would set its optimising compiler to compete with the start. */
    private static final int ROUNDS = 8;

    /** The JVM compiles a method after some 200 calls, and most of the server's own are called once for each request. */
    private static final int MAX_SENT = 300;

    /** So many of the requests, from the first, are quick to solve. Only those are sent over HTTP. */
    private static final int QUICK = 2;

    /** Readiness waits about this long for the requests over HTTP, at the most. */
    private static final Duration LONGEST_WAIT = Duration.ofMillis(450);

    private volatile boolean starting = true;

    @Override
    public void onApplicationEvent(SpringApplicationEvent event) {
        if (event instanceof ApplicationContextInitializedEvent early
                && isOn(early.getApplicationContext().getEnvironment())) {
            Thread thread = new Thread(this::solveDirectly, "warm-up");
            thread.setDaemon(true);
            thread.start();
        } else if (event instanceof ApplicationStartedEvent started
                && isOn(started.getApplicationContext().getEnvironment())) {
            starting = false;
            sendOverHttp(started.getApplicationContext().getEnvironment());
        }
    }

    private static boolean isOn(Environment settings) {
        return !Boolean.FALSE.equals(
                Binder.get(settings).bind("bvp.warm-up", Boolean.class).orElse(true));
    }

    private void solveDirectly() {
        try {
            Limits defaults = new Binder(new MapConfigurationPropertySource()).bindOrCreate("bvp.limits", Limits.class);
            BodyReader reader = new BodyReader(defaults);
            ProblemConverter converter = new ProblemConverter(defaults);
            List<byte[]> bodies = WarmUpRequests.bodies();
            for (int k = 0; k < ROUNDS * bodies.size() && starting; k++) {
                ParsedRequest parsed = converter.convert(
                        reader.read(new ByteArrayInputStream(bodies.get(k % bodies.size())), null, ProblemDto.class),
                        false);
                JsonFormat.writeTo(
                        OutputStream.nullOutputStream(),
                        SolutionReply.of(Solver.solve(parsed.task(), Budget.UNLIMITED), parsed.warnings()));
            }
        } catch (IOException | RuntimeException e) {
            LOG.info("The warm-up of the solver ended early: " + e);
        }
    }

    private static void sendOverHttp(Environment settings) {
        try {
            OwnPort port = OwnPort.of(settings);
            List<byte[]> bodies = WarmUpRequests.bodies();
            long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
            int sent = 0;
            while (sent < MAX_SENT && System.nanoTime() < deadline) {
                port.post(bodies.get(sent++ % QUICK), LONGEST_WAIT.multipliedBy(10));
            }
            LOG.info("Warmed up with " + sent + " requests");
        } catch (IOException | RuntimeException e) { // as under TLS, or with limits too low for these requests
            LOG.info("The warm-up over HTTP ended early: " + e);
        }
    }
}
