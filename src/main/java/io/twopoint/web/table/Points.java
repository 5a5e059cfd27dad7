package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;

/** Collects the points of a table, and checks that x keeps its direction. */
final class Points {
    private final double[] x;
    private final double[] values;
    private final Columns columns;
    private final DecimalMark xMark;
    private final DecimalMark valuesMark;
    private int count;
    private double direction;

    Points(int size, Columns columns, DecimalMark xMark, DecimalMark valuesMark) {
        this.x = new double[size];
        this.values = new double[size];
        this.columns = columns;
        this.xMark = xMark;
        this.valuesMark = valuesMark;
    }

    void add(Row row) {
        x[count] = number(row, columns.x(), xMark);
        values[count] = number(row, columns.values(), valuesMark);
        double step = count == 0 ? 0 : Math.signum(x[count] - x[count - 1]);
        if (step * direction < 0) {
            throw new UnreadableTable(
                    row.number(),
                    "x turns back at " + quote(row.cell(columns.x())) + ", after "
                            + (direction > 0 ? "rising" : "falling")
                            + " to " + x[count - 1] + ". Sort the rows by x or, if x is not column " + (columns.x() + 1)
                            + ", pick it with x=.");
        }
        if (count >= 2 && x[count] == x[count - 2]) {
            throw new UnreadableTable(
                    row.number(),
                    "x is " + quote(row.cell(columns.x())) + " for the third time. Two rows with one x mark a jump;"
                            + " remove the others, or save x with more digits.");
        }
        direction = step == 0 ? direction : step;
        count++;
    }

    /** The table, with x rising. */
    TableReader.Result result() {
        if (direction == 0) {
            throw new UnreadableTable("x is " + x[0] + " in both rows. A table needs two different values of x.");
        }
        if (direction < 0) {
            reverse(x);
            reverse(values);
        }
        return new TableReader.Result(x, values, columns.x() + 1, columns.values() + 1);
    }

    private static double number(Row row, int column, DecimalMark mark) {
        double number = row.numeral(column).with(mark);
        if (Double.isFinite(number)) {
            return number;
        }
        throw new UnreadableTable(
                row.number(),
                quote(row.cell(column))
                        + (Double.isNaN(number)
                                ? " is not a number with a decimal " + mark.word() + ". Correct it, or use decimal="
                                        + mark.other().word() + "."
                                : " is too large. Rescale the column to stay under 1e308."));
    }

    private static void reverse(double[] numbers) {
        for (int i = 0, j = numbers.length - 1; i < j; i++, j--) {
            double kept = numbers[i];
            numbers[i] = numbers[j];
            numbers[j] = kept;
        }
    }
}
