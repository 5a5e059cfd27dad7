package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the caller says about a file. Whatever is null is found from the file itself.
 *
 * @param x the column of x, by name or by number from 1
 * @param skip how many rows at the top to leave unread
 * @param sort whether the rows may come in any order of x
 * @param averageRepeats whether rows with the same x are repeated readings, to be replaced by their mean
 */
public record TableOptions(
        @Nullable String x,
        @Nullable String values,
        @Nullable Delimiter delimiter,
        @Nullable DecimalMark decimal,
        @Nullable Charset encoding,
        int skip,
        boolean sort,
        boolean averageRepeats) {

    private static final List<String> NAMES =
            List.of("x", "values", "delimiter", "decimal", "encoding", "skip", "sort", "repeated");

    public static TableOptions of(Map<String, String[]> query) {
        query.forEach((name, given) -> {
            if (!NAMES.contains(name)) {
                throw new UnreadableTable(
                        "There is no option " + quote(name) + ". Use " + String.join(", ", NAMES) + ".");
            }
            if (given.length > 1) {
                throw new UnreadableTable("The option " + name + " is repeated. Give it once.");
            }
        });
        Integer skip = option(query, "skip", Integer::parseUnsignedInt, "a number of rows, such as 2");
        return new TableOptions(
                option(query, "x", text -> text, "a column"),
                option(query, "values", text -> text, "a column"),
                option(query, "delimiter", Delimiter::named, "comma, semicolon, tab, space or pipe"),
                option(query, "decimal", DecimalMark::named, "point or comma"),
                option(query, "encoding", Charset::forName, "a character set, such as windows-1251"),
                skip == null ? 0 : skip < 0 ? Integer.MAX_VALUE : skip,
                "true".equals(option(query, "sort", oneOf("true", "false"), "true or false")),
                option(query, "repeated", oneOf("mean"), "mean, or leave the option out") != null);
    }

    private static Function<String, String> oneOf(String... words) {
        return text ->
                Stream.of(words).filter(text::equalsIgnoreCase).findFirst().orElseThrow(IllegalArgumentException::new);
    }

    /** Whether the caller has looked at the columns, so that doubts about them are settled. */
    boolean picksBothColumns() {
        return x != null && values != null;
    }

    private static <T> @Nullable T option(
            Map<String, String[]> query, String name, Function<String, T> parser, String expected) {
        String[] given = query.get(name);
        if (given == null || given[0].isEmpty()) {
            return null;
        }
        try {
            return parser.apply(given[0]);
        } catch (IllegalArgumentException e) {
            throw new UnreadableTable(
                    "The option " + name + " cannot be " + quote(given[0]) + ". Give " + expected + ".");
        }
    }
}
