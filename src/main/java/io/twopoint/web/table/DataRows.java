package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the rows of data from the text above and below them, so that no damaged row passes for such text. */
final class DataRows {
    private static final Pattern SUMMARY = Pattern.compile("(?iu)(?:total|totals|sum|summe|gesamt|mean|average|avg"
            + "|mittelwert|moyenne|median|min|minimum|max|maximum|std|stdev|sd|count|page|end)\\b.*"
            + "|\\(?\\d++ (?:rows|records|points)\\b.*");
    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

    private final Rows rows;
    private final Layout layout;
    private final Columns columns;
    private final boolean picked;

    private final int namedColumns;
    private final int firstRun;

    DataRows(Rows rows, Layout layout, Columns columns, boolean picked) {
        this.rows = rows;
        this.layout = layout;
        this.columns = columns;
        this.picked = picked;
        this.namedColumns = layout.header().width();
        this.firstRun = runOfNumbers(layout.first());
    }

    /** Checks the whole file, and hands over each row whose two cells are numbers. */
    void forEach(Consumer<Row> action) {
        checkAbove();
        Walk walk = new Walk(action);
        rows.visit(row -> {
            if (row.number() >= layout.first().number()) {
                walk.step(row);
            }
            return true;
        });
    }

    private void checkAbove() {
        List<Row> above = layout.above().stream().filter(Row::hasContent).toList();
        for (int i = 0; i < above.size(); i++) {
            Row row = above.get(i);
            boolean suspect = i == above.size() - 1
                    ? isMeantAsData(row)
                    : row.hasNumber(columns.x()) && row.cells().size() > 1 && layout.delimiter() != Delimiter.SPACE;
            if (suspect) {
                throw badCell(row, " If this row is not data, add skip=" + row.number() + ".");
            }
        }
    }

    private boolean isMeantAsData(Row row) {
        return Row.isMeantAsNumber(row.cell(columns.x())) || Row.isMeantAsNumber(row.cell(columns.values()));
    }

    private final class Walk {
        private final Consumer<Row> action;
        private @Nullable Row footer;
        private boolean afterGap;

        Walk(Consumer<Row> action) {
            this.action = action;
        }

        void step(Row row) {
            if (!row.hasContent()
                    || (row.cell(columns.x()).isEmpty()
                            && row.cell(columns.values()).isEmpty()
                            && row.numbers() < 2)) {
                afterGap = true;
            } else if (row.hasNumber(columns.x()) && row.hasNumber(columns.values())) {
                if (footer != null) {
                    throw badCell(footer, " To leave a row out, start it with #.");
                }
                checkWidth(row);
                action.accept(row);
                afterGap = false;
            } else if (!layout.header().isRepeatedBy(row)) {
                if (!isFooter(row)) {
                    throw badCell(row, " To leave a row out, start it with #.");
                }
                footer = footer == null ? row : footer;
            }
        }

        private boolean isFooter(Row row) {
            String x = row.cell(columns.x());
            return (!isMeantAsData(row) && row.numbers() < 2)
                    || SUMMARY.matcher(String.join(" ", row.cells()).strip()).matches()
                    || ((afterGap || footer != null)
                            && !Row.isMeantAsNumber(x)
                            && WORD.matcher(x).lookingAt());
        }
    }

    /** A number cut in two by the delimiter, or a cell left out between spaces, shifts the cells after it. */
    private void checkWidth(Row row) {
        if (!layout.delimiter().occursInNumbers()) {
            return;
        }
        boolean comma = layout.delimiter() == Delimiter.COMMA;
        boolean named = comma && namedColumns > 0 && !(picked && layout.first().hasNumber(namedColumns));
        if (named && row.hasNumber(namedColumns)) {
            throw shifted(row, "there are more numbers than the header has names");
        }
        if (!named && row.cells().size() + firstRun > 4 && runOfNumbers(row) != firstRun) {
            throw shifted(
                    row,
                    "there are " + runOfNumbers(row) + " numbers, but " + firstRun + " in row "
                            + layout.first().number());
        }
    }

    private UnreadableTable shifted(Row row, String cause) {
        return new UnreadableTable(
                row.number(),
                cause + ". Fill every column; and if a number holds a "
                        + (layout.delimiter() == Delimiter.COMMA ? "comma" : "space")
                        + ", put it in quotes or separate the cells with semicolons.");
    }

    /** How many numbers stand side by side from the first of the two columns on. */
    private int runOfNumbers(Row row) {
        int start = Math.min(columns.x(), columns.values());
        int end = start;
        while (row.hasNumber(end)) {
            end++;
        }
        return end - start;
    }

    private UnreadableTable badCell(Row row, String otherRemedy) {
        int column = row.hasNumber(columns.x()) ? columns.values() : columns.x();
        String cell = row.cell(column);
        if (row.hasNumber(column)) {
            return new UnreadableTable(row.number(), "the row is unlike those below it." + otherRemedy);
        }
        String fault = cell.isEmpty()
                ? layout.describe(column) + " is empty. Fill it in."
                : quote(cell) + " in " + layout.describe(column)
                        + " is not a number. Write one such as 1.5 or 2e-3, with no unit.";
        return new UnreadableTable(row.number(), fault + otherRemedy);
    }
}
