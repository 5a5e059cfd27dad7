package io.twopoint.web.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows that name the columns: usually one, or names with units below them, or none. */
record Header(List<Row> rows) {
    private static final int MAX_ROWS = 3;
    private static final Pattern UNIT = Pattern.compile(" *+[(\\[/,].*", Pattern.DOTALL);
    private static final Pattern MARK = Pattern.compile("^[#/%!]++\\s*+");

    /**
     * Finds the header among the rows above the data.
     *
     * @param data the first row of data
     * @param numbered whether the first column counts the rows
     */
    static Header of(List<Row> above, Row data, boolean numbered, Delimiter delimiter) {
        List<Row> named = above.stream()
                .filter(row -> row.hasContent() && row.cells().size() > 1)
                .toList();
        if (named.size() > 1 && IntStream.of(0, 1).anyMatch(named.get(named.size() - 1)::hasNumber)) {
            named = named.subList(0, named.size() - 1); // A damaged first row of data, which is reported later.
        }
        if (named.isEmpty() && !above.isEmpty() && above.get(above.size() - 1).isComment()) {
            // NumPy and gnuplot write the names in a comment.
            Row names = uncommented(above.get(above.size() - 1), data, delimiter);
            named = names.cells().size() == data.cells().size() ? List.of(names) : List.of();
        }
        List<Row> rows = new ArrayList<>();
        for (Row row : named.subList(Math.max(0, named.size() - MAX_ROWS), named.size())) {
            Row names = delimiter == Delimiter.SPACE ? withUnitsJoined(row) : row;
            if (names.cells().size() == data.cells().size() - 1 && numbered && delimiter != Delimiter.COMMA) {
                names = withRowNames(names);
            }
            // Words separated by spaces are names only if there is one for each column.
            if (delimiter != Delimiter.SPACE
                    || names.cells().size() == data.cells().size()) {
                rows.add(names);
            }
        }
        return new Header(rows);
    }

    boolean exists() {
        return !rows.isEmpty();
    }

    int width() {
        return rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    }

    /** What is written above a column, from the top down. */
    List<String> names(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** For each column, all that is written above it as one text. */
    List<String> titles() {
        return IntStream.range(0, width())
                .mapToObj(column -> String.join(" ", names(column)))
                .toList();
    }

    /** The columns of this name: as it is written or, failing that, in any case and with or without its unit. */
    List<Integer> find(String name) {
        List<Integer> exact = IntStream.range(0, width())
                .filter(column -> names(column).contains(name))
                .boxed()
                .toList();
        if (!exact.isEmpty()) {
            return exact;
        }
        String wanted = folded(name);
        return IntStream.range(0, width())
                .filter(column -> names(column).stream()
                        .map(Header::folded)
                        .anyMatch(own -> own.equals(wanted)
                                || UNIT.matcher(own).replaceFirst("").equals(wanted)))
                .boxed()
                .toList();
    }

    boolean isRepeatedBy(Row row) {
        return rows.stream().anyMatch(names -> names.cells().equals(row.cells()));
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC)
                .strip()
                .replaceAll("\\s+", " ")
                .toLowerCase(Locale.ROOT);
    }

    private static Row uncommented(Row comment, Row data, Delimiter delimiter) {
        List<String> cells = new ArrayList<>(comment.cells());
        cells.set(0, MARK.matcher(cells.get(0)).replaceFirst(""));
        if (delimiter == Delimiter.SPACE && cells.get(0).isEmpty()) {
            cells.remove(0);
        }
        Row names = new Row(comment.number(), cells);
        names = delimiter == Delimiter.SPACE ? withUnitsJoined(names) : names;
        return names.numbers() == 0 ? names : new Row(data.number(), List.of());
    }

    /** Puts "k", "(W/m" and "K)" together again. */
    private static Row withUnitsJoined(Row row) {
        List<StringBuilder> names = new ArrayList<>();
        boolean open = false;
        boolean onlyUnits = opensUnit(row.cell(0));
        for (String word : row.cells()) {
            if (open || (opensUnit(word) && !onlyUnits)) {
                names.get(names.size() - 1).append(' ').append(word);
            } else {
                names.add(new StringBuilder(word));
            }
            open = (open || opensUnit(word)) && !word.endsWith(")") && !word.endsWith("]");
        }
        return new Row(row.number(), names.stream().map(StringBuilder::toString).toList());
    }

    private static boolean opensUnit(String word) {
        return word.startsWith("(") || word.startsWith("[");
    }

    /** R and printed data frames leave the column of row numbers without a name. */
    private static Row withRowNames(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        cells.add(0, "");
        return new Row(row.number(), cells);
    }
}
