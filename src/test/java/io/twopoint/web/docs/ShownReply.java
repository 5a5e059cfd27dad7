package io.twopoint.web.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.stream.Stream;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Compares a reply with the way a page shows it: fields left out, numbers rounded, and "..." for the rest. */
final class ShownReply {
    private static final String ELLIPSIS = "...";

    private static final JsonMapper DECIMALS = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private ShownReply() {}

    static void check(CodeBlock shown, String reply) {
        if (shown.language().equals("csv")) {
            check(csv(shown.text()), csv(reply), "");
        } else {
            check(DECIMALS.readTree(shown.text()), DECIMALS.readTree(reply), "");
        }
    }

    private static JsonNode csv(String text) {
        return DECIMALS.valueToTree(text.lines()
                .map(line -> line.equals(ELLIPSIS)
                        ? line
                        : Stream.of(line.split(","))
                                .map(cell -> cell.matches("-?\\d.*") ? new BigDecimal(cell) : cell)
                                .toList())
                .toList());
    }

    private static void check(JsonNode shown, JsonNode got, String path) {
        assertThat(got.getNodeType()).as(path).isEqualTo(shown.getNodeType());
        if (shown.isObject()) {
            shown.forEachEntry((field, value) -> check(value, got.path(field), path + "/" + field));
        } else if (shown.isArray()) {
            for (int i = 0; i < shown.size(); i++) {
                if (shown.get(i).isString() && shown.get(i).asString().equals(ELLIPSIS)) {
                    return;
                }
                check(shown.get(i), got.path(i), path + "/" + i);
            }
            assertThat(got.size()).as(path).isEqualTo(shown.size());
        } else if (shown.isNumber()) {
            // Platforms differ in the last bits of a sine, so digits beyond the twelfth are not compared.
            double slack = shown.decimalValue().ulp().doubleValue() / 2 + 1e-12 * Math.abs(shown.asDouble());
            assertThat(got.asDouble()).as(path).isCloseTo(shown.asDouble(), within(slack));
        } else if (shown.isString() && shown.asString().endsWith(ELLIPSIS)) {
            assertThat(got.asString()).as(path).startsWith(shown.asString().replace(ELLIPSIS, ""));
        } else {
            assertThat(got).as(path).isEqualTo(shown);
        }
    }
}
