package io.twopoint.web.table;

import io.twopoint.core.Budget;
import java.util.List;

/**
 * Reads two columns of numbers from a text file. The top of the file gives its delimiter and layout; one pass then
 * counts the rows and finds the decimal mark, and a second one reads the numbers.
 */
public final class TableReader {
    static final String ONE_POINT_A_LINE =
            "Write each x on a line of its own. With curl use --data-binary, since -d removes the line breaks.";

    /** The points, with x rising, the columns they came from, counted from 1, and what the header calls each column. */
    @SuppressWarnings("ArrayRecordComponent") // A table may have millions of rows.
    public record Result(double[] x, double[] values, int xColumn, int valuesColumn, List<String> names) {}

    private TableReader() {}

    /** Throws {@link UnreadableTable} if the file is damaged, or can be read in more than one way. */
    public static Result read(byte[] file, TableOptions options, Budget budget) {
        Sample sample = Dialect.detect(Decoding.text(file, options.encoding()), options, budget);
        Layout layout = Layout.of(sample);
        Columns columns = Columns.of(layout, options);
        DataRows data = new DataRows(sample.rows(), layout, columns, options.picksBothColumns());

        DecimalEvidence inX = new DecimalEvidence();
        DecimalEvidence inValues = new DecimalEvidence();
        int[] count = {0};
        data.forEach(row -> {
            inX.add(row, columns.x());
            inValues.add(row, columns.values());
            count[0]++;
        });
        if (count[0] < 2) {
            throw tooShort(layout.first().number());
        }

        DecimalMark given = options.decimal();
        Points points = new Points(
                count[0],
                columns,
                options,
                given != null ? given : inX.decimalMark(inValues, layout.delimiter()),
                given != null ? given : inValues.decimalMark(inX, layout.delimiter()));
        data.forEach(points::add);
        return points.result(layout.header().titles(), budget);
    }

    static UnreadableTable tooShort(long row) {
        return new UnreadableTable(row, "a table needs two rows of numbers or more. " + ONE_POINT_A_LINE);
    }
}
