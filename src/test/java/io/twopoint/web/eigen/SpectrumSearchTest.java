package io.twopoint.web.eigen;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/**
 * Seeded problems with known spectra. For the long search, run
 * {@code ./mvnw test -Dtest=SpectrumSearchTest -Dsearch.spectra=1300}, with {@code -Dsearch.seed} for other problems.
 */
@ExtendWith(RunningService.class)
class SpectrumSearchTest {
    @Test
    void noModeIsSkippedRepeatedFalseOrOutsideItsError(Service service) {
        int each = Integer.getInteger("search.spectra", 65) / SpectrumFamily.values().length;
        List<String> faults = new ArrayList<>();
        System.out.println("| Family | Problems | Modes | With a warning of accuracy | Wrong or refused |");
        for (SpectrumFamily family : SpectrumFamily.values()) {
            int modes = 0;
            int warned = 0;
            int before = faults.size();
            for (int k = 0; k < each; k++) {
                KnownSpectrum known =
                        family.draw(new SplittableRandom((Long.getLong("search.seed", 1) * 1_000_003 + k) * 31
                                + family.name().hashCode()));
                Reply reply = service.post("/api/v1/eigenvalues", known.request());
                JsonNode body = reply.json();
                List<String> wrong = reply.status() == 200
                        ? known.faults(body)
                        : List.of(body.path("detail").asString());
                if (!wrong.isEmpty()) {
                    faults.add(family + " " + k + ": " + wrong.get(0) + " in " + known.request());
                    System.out.println(faults.get(faults.size() - 1));
                }
                modes += body.path("modes").size();
                warned += body.path("warnings").findValuesAsString("code").stream()
                                .anyMatch(code -> !code.equals("FEWER_MODES"))
                        ? 1
                        : 0;
            }
            System.out.printf("| %s | %d | %d | %d | %d |%n", family, each, modes, warned, faults.size() - before);
        }
        assertThat(faults).isEmpty();
    }
}
