package io.twopoint.web.error;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.SolveFailure;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class ReachedTest {
    @Test
    void aContinuationThatStoppedSaysWhereEvenIfThatIsZero() {
        SolveFailure failure = new SolveFailure(SolveFailure.Code.NOT_CONVERGED, "Stopped.");

        assertThat(JsonMapper.shared().writeValueAsString(ErrorReply.of(failure)))
                .doesNotContain("reached");
        assertThat(JsonMapper.shared().writeValueAsString(ErrorReply.of(failure.afterReaching(0))))
                .contains("\"reached\":0.0");
    }
}
