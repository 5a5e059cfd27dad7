package io.twopoint.web.body;

import static java.util.Objects.requireNonNull;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.settings.Limits;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Streams JSON into a request record. Only a fault of syntax stops it; the others are noted for the converter. */
@Component
public final class BodyReader {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_NAME_LENGTH = 1000;

    /** A text is read this far past the limit on expressions, so that one just over it gets the parser's better message. */
    private static final int TEXT_MARGIN = 100_000;

    private static final ClassValue<RecordShape> SHAPES = new ClassValue<>() {
        @Override
        protected RecordShape computeValue(Class<?> type) {
            return new RecordShape(type);
        }
    };

    private final JsonFactory factory;
    private final int expressionLength;

    public BodyReader(Limits limits) {
        expressionLength = limits.expressionLength();
        factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MAX_DEPTH)
                        .maxNameLength(MAX_NAME_LENGTH)
                        .maxStringLength((int) Math.min(Integer.MAX_VALUE, (long) expressionLength + TEXT_MARGIN))
                        .build())
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN, and is told in which field
                .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
                .build();
    }

    /**
     * Reads the whole body.
     *
     * @param charset none to tell UTF-8, UTF-16 and UTF-32 apart by the first bytes
     * @throws ApiException if the body is not one JSON object
     */
    public <T> JsonBody<T> read(InputStream in, @Nullable Charset charset, Class<T> type) {
        long started = System.nanoTime();
        Faults faults = new Faults();
        try (JsonParser json = charset == null
                ? factory.createParser(ObjectReadContext.empty(), in)
                : factory.createParser(ObjectReadContext.empty(), new InputStreamReader(in, charset.newDecoder()))) {
            return new JsonBody<>(readObject(json, type, faults), faults, started);
        } catch (JacksonIOException e) {
            if (e.getCause() != null && isBadEncoding(e.getCause())) {
                throw ApiException.invalid("", "The body's bytes are not valid text. Save it as UTF-8.");
            }
            throw e;
        } catch (StreamReadException e) {
            faults.add(SyntaxFaults.describe(e));
            throw faults.refusal();
        }
    }

    private <T> T readObject(JsonParser json, Class<T> type, Faults faults) {
        try {
            JsonToken first = json.nextToken();
            if (first != JsonToken.START_OBJECT) {
                throw ApiException.invalid("", notAnObject(first));
            }
            json.nextToken();
            T dto = type.cast(requireNonNull(SHAPES.get(type).readFields(json, faults)));
            if (hasMore(json)) {
                faults.add("There is more after the body's closing brace. Send one JSON object.");
            }
            return dto;
        } catch (StreamConstraintsException e) {
            boolean text = json.hasToken(JsonToken.VALUE_STRING)
                    && e.getOriginalMessage().startsWith("String");
            String field = Echo.shorten(json.streamReadContext().pathAsPointer().toString());
            throw ApiException.invalid(
                    text ? field : "",
                    text
                            ? "The text is longer than " + expressionLength
                                    + " characters (bvp.limits.expression-length)."
                            : "The body has a name or number of over " + MAX_NAME_LENGTH
                                    + " characters, or is nested over " + MAX_DEPTH + " deep. No request needs that.");
        }
    }

    /** Tells bad bytes from a failed connection. Jackson has no type for a byte order that it does not know. */
    private static boolean isBadEncoding(IOException e) {
        return e instanceof CharConversionException
                || e instanceof CharacterCodingException
                || String.valueOf(e.getMessage()).startsWith("Unsupported UCS-4");
    }

    private static boolean hasMore(JsonParser json) {
        try {
            return json.nextToken() != null;
        } catch (StreamReadException garbage) {
            return true;
        }
    }

    private static String notAnObject(@Nullable JsonToken first) {
        if (first == null) {
            return "The body is empty. Send a JSON object; /swagger-ui.html has examples.";
        }
        return "The body has to be one JSON object, in curly braces."
                + (first == JsonToken.VALUE_STRING ? " It is a text, so it may have been encoded twice." : "");
    }
}
