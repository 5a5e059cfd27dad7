package io.twopoint.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import tools.jackson.databind.JsonNode;

/** Short ways to write a body and to read its reply. */
public final class Requests {
    private Requests() {}

    /** JSON written with backticks for quotes, so that it fits in a Java string. */
    public static String json(String text) {
        return text.replace('`', '"');
    }

    /** A problem with u = 0 at the left, u = 1 at the right, and these fields. */
    public static String problem(String fields) {
        return json("{`left`: 0, `right`: 1" + (fields.isEmpty() ? "" : ", ") + fields + "}");
    }

    public static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    /** Asserts a 400, and gives its faults as "pointer: detail". */
    public static List<String> faults(Reply reply) {
        return reply.refused(400, "INVALID_REQUEST")
                .get("errors")
                .valueStream()
                .map(fault -> fault.get("pointer").asString() + ": "
                        + fault.get("detail").asString())
                .toList();
    }

    /** Asserts a 400 with one fault alone. */
    public static void assertFault(Reply reply, String pointer, String words) {
        assertThat(faults(reply))
                .singleElement()
                .asString()
                .startsWith(pointer + ": ")
                .contains(words);
    }
}
