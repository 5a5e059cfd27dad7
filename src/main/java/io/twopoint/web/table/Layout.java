package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a file's data start, and what stands above them.
 *
 * @param above titles, notes and the header
 * @param data the first rows of data; never empty
 */
record Layout(Delimiter delimiter, List<Row> above, Header header, List<Row> data) {

    /** The data start at the first row with numbers where most rows have them. */
    static Layout of(Sample sample) {
        List<Row> numeric = sample.numeric();
        int width = numeric.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int[] columns = IntStream.range(0, width)
                .filter(column -> 2
                                * numeric.stream()
                                        .filter(row -> row.hasNumber(column))
                                        .count()
                        > numeric.size())
                .limit(2)
                .toArray();
        List<Row> data = numeric.stream()
                .dropWhile(row -> !IntStream.of(columns).allMatch(row::hasNumber))
                .toList();
        if (data.isEmpty()) {
            throw noData(sample);
        }
        Row first = data.get(0);
        List<Row> above = sample.top().stream()
                .filter(row -> row.number() < first.number())
                .toList();
        Delimiter delimiter = sample.rows().delimiter();
        boolean numbered = first.numbers() > 2 && counts(data, 0);
        return new Layout(delimiter, above, Header.of(above, first, numbered, delimiter), data);
    }

    Row first() {
        return data.get(0);
    }

    int width() {
        return Math.max(
                header.width(),
                data.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
    }

    /** Whether a column reads 0, 1, 2, … or 1, 2, 3, … */
    boolean counts(int column) {
        return counts(data, column);
    }

    private static boolean counts(List<Row> data, int column) {
        return IntStream.of(0, 1)
                .anyMatch(start -> IntStream.range(0, data.size())
                        .allMatch(i -> data.get(i).cell(column).equals(Integer.toString(start + i))));
    }

    /** A column as messages name it. */
    String describe(int column) {
        List<String> names = header.names(column);
        return "column " + (column + 1) + (names.isEmpty() ? "" : " (" + quote(String.join(" ", names)) + ")");
    }

    private static UnreadableTable noData(Sample sample) {
        sample.rows().visit(row -> true); // An unclosed quote is the better explanation.
        List<Row> rows = sample.top().stream().filter(Row::hasContent).toList();
        if (rows.isEmpty()) {
            return new UnreadableTable("The file has no rows. Send a table with a column of x and one of values.");
        }
        if (rows.size() == 1) {
            return TableReader.tooShort(rows.get(0).number());
        }
        Row row = rows.stream()
                .filter(candidate -> candidate.cells().stream().anyMatch(Row::isMeantAsNumber))
                .findFirst()
                .orElse(rows.get(0));
        return new UnreadableTable(
                row.number(),
                quote(String.join(String.valueOf(sample.rows().delimiter().sign()), row.cells()))
                        + " does not hold two numbers, nor does any row near the top. Write x and a value on each row,"
                        + " without units, separated by a comma, a semicolon, a tab or spaces.");
    }
}
