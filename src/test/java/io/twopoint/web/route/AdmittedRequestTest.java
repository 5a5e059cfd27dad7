package io.twopoint.web.route;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.Budget;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Ask;
import io.twopoint.solver.Solution;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import io.twopoint.web.metrics.Meters;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(RunningService.class)
class AdmittedRequestTest {
    private final Meters meters;

    AdmittedRequestTest(Service service) {
        meters = service.bean(Meters.class);
    }

    @Test
    void aSolveThatFindsNoGapInTheHeapStartsAgain() {
        AtomicInteger failuresLeft = new AtomicInteger(1);

        assertThat(solveParabola(failuresLeft).summary().max()).isCloseTo(0.25, within(1e-14));
        assertThat(failuresLeft).hasValue(0);
    }

    @Test
    void itStartsAgainOnlyOnce() {
        AtomicInteger failuresLeft = new AtomicInteger(3);

        assertThatThrownBy(() -> solveParabola(failuresLeft)).isInstanceOf(OutOfMemoryError.class);
        assertThat(failuresLeft).hasValue(1);
    }

    private Solution solveParabola(AtomicInteger failuresLeft) {
        Budget failing = new Budget() {
            @Override
            public void check() {
                if (failuresLeft.get() > 0) {
                    failuresLeft.decrementAndGet();
                    throw new OutOfMemoryError("scripted by a test");
                }
            }
        };
        AdmittedRequest job = new AdmittedRequest(meters, failing, 0);
        return job.solve(Ask.of("-u'' = 2").by(Scheme.CENTRAL, 10).task(), job);
    }
}
