package io.twopoint.web.format;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.numbers;
import static io.twopoint.web.Requests.problem;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
class FormatsTest {
    private final Service service;

    FormatsTest(Service service) {
        this.service = service;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            `n`: 2                                               | x,u
            `n`: 20000, `include`: [`exact`, `derivative`]       | x,u,derivative,exact
            `n`: 8191, `include`: [`exact`]                      | x,u,exact
            `at`: [0.7, 1e-300, 0.1], `include`: [`derivative`]  | x,u,derivative
            `tolerance`: 1e-10                                   | x,u
            """)
    void filesHoldTheSameBitsAsTheJson(String fields, String header) {
        String body = problem("`reaction`: 1, `exact`: `sinh(x)/sinh(1)`, " + fields);
        JsonNode json = service.post("/api/v1/solve", body).ok();
        List<double[]> columns = Stream.of(header.split(","))
                .map(name -> numbers(json.get(name)))
                .toList();
        int rows = columns.get(0).length;
        double[] rowByRow = IntStream.range(0, rows * columns.size())
                .mapToDouble(k -> columns.get(k % columns.size())[k / columns.size()])
                .toArray();

        Reply csv = service.post("/api/v1/solve.csv", body);
        assertThat(csv.header("Content-Type")).startsWith("text/csv");
        assertThat(csv.text()).startsWith(header + "\n").hasLineCount(rows + 1);
        assertThat(csv.text()
                        .lines()
                        .skip(1)
                        .flatMap(line -> Stream.of(line.split(",")))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .isEqualTo(rowByRow);

        Reply npy = service.post("/api/v1/solve.npy", body);
        assertThat(npy.header("Content-Length")).isEqualTo(String.valueOf(npy.bytes().length));
        assertThat(readNpy(npy.bytes(), rows, columns.size())).isEqualTo(rowByRow);
    }

    private static double[] readNpy(byte[] file, int rows, int columns) {
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(file).startsWith(0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0);
        int start = 10 + bytes.getShort(8);
        assertThat(start % 64).isZero();
        assertThat(new String(file, 10, start - 10, US_ASCII))
                .contains("'descr': '<f8'", "'fortran_order': False", "'shape': (" + rows + ", " + columns + ")")
                .endsWith("\n");
        double[] values = new double[(file.length - start) / Double.BYTES];
        bytes.position(start).asDoubleBuffer().get(values);
        return values;
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/v1/solve.csv", "/api/v1/solve.npy"})
    void warningsTravelInAHeader(String route) {
        Reply warned =
                service.post(route, problem("`advection`: 100, `scheme`: `central`, `n`: 4, `source`: [1, 1, 1]"));
        assertThat(warned.header("Bvp-Warnings").split(", ")).contains("PECLET_EXCEEDED", "SAMPLE_COUNT");
        assertThat(service.post(route, problem("`n`: 4")).header("Bvp-Warnings"))
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({"csv,matrix", "npy,truncation"})
    void aFileCannotHoldEveryArray(String type, String array) {
        assertFault(
                service.post("/api/v1/solve." + type, problem("`n`: 4, `include`: [`" + array + "`]")),
                "/include/0",
                "Ask /api/v1/solve for " + array);
    }

    @Test
    void theSameRequestGivesTheSameBytes() {
        String body = problem("`diffusion`: `1 + x^2`, `advection`: 20, `source`: `sin(pi*x)`, `n`: 200000");
        assertThat(service.post("/api/v1/solve", body).bytes())
                .isEqualTo(service.post("/api/v1/solve", body).bytes());
    }

    @Test
    void fieldsThatDoNotApplyAreLeftOut() {
        assertThat(service.post("/api/v1/solve", problem("`n`: 4, `diagnostics`: false"))
                        .ok()
                        .propertyNames())
                .containsExactly("scheme", "n", "x", "u", "summary", "warnings");
        JsonNode full = service.post("/api/v1/solve", problem("`n`: 4, `include`: [`matrix`, `truncation`]"))
                .ok();
        assertThat(numbers(full.at("/matrix/diagonal"))).containsExactly(32, 32, 32);
        assertThat(full.at("/truncation/values")).hasSize(5);
        assertThat(full.toString()).doesNotContain("null");
    }
}
