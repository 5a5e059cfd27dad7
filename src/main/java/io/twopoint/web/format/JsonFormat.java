package io.twopoint.web.format;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.twopoint.core.Column;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import org.springframework.http.MediaType;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/** JSON, with each number in the fewest digits that read back as the same double. */
public final class JsonFormat {
    private static final int BLOCK = 2048;

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .addModule(new SimpleModule().addSerializer(Column.class, new ColumnSerializer()))
            .changeDefaultPropertyInclusion(rule -> rule.withValueInclusion(JsonInclude.Include.NON_NULL))
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            // Unflushed, a short reply leaves in one packet with its length. A failed one must not look whole.
            .disable(
                    StreamWriteFeature.FLUSH_PASSED_TO_STREAM,
                    StreamWriteFeature.AUTO_CLOSE_TARGET,
                    StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private JsonFormat() {}

    public static void write(Object reply, HttpServletResponse response) throws IOException {
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        writeTo(response.getOutputStream(), reply);
    }

    public static void writeTo(OutputStream out, Object reply) {
        MAPPER.writeValue(out, reply);
    }

    private static final class ColumnSerializer extends ValueSerializer<Column> {
        @Override
        public void serialize(Column column, JsonGenerator json, SerializationContext context) {
            int size = column.size();
            double[] block = new double[Math.min(size, BLOCK)];
            json.writeStartArray();
            for (int from = 0; from < size; from += BLOCK) {
                int count = Math.min(BLOCK, size - from);
                column.read(from, count, block);
                for (int i = 0; i < count; i++) {
                    json.writeNumber(block[i]);
                }
            }
            json.writeEndArray();
        }
    }
}
