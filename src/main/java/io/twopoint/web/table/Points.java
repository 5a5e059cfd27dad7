package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;

import io.twopoint.core.Budget;
import java.util.List;

/** Collects the points of a table. Unless the caller asks for sorting, x has to keep its direction. */
final class Points {
    private final Readings readings;
    private final double[] x;
    private final Columns columns;
    private final TableOptions options;
    private final DecimalMark xMark;
    private final DecimalMark valuesMark;
    private int count;
    private double direction;
    private boolean turnsBack;

    Points(int size, Columns columns, TableOptions options, DecimalMark xMark, DecimalMark valuesMark) {
        this.readings = new Readings(new double[size], new double[size], new long[size]);
        this.x = readings.x();
        this.columns = columns;
        this.options = options;
        this.xMark = xMark;
        this.valuesMark = valuesMark;
    }

    void add(Row row) {
        x[count] = number(row, columns.x(), xMark);
        readings.values()[count] = number(row, columns.values(), valuesMark);
        readings.rows()[count] = row.number();
        double step = count == 0 ? 0 : Math.signum(x[count] - x[count - 1]);
        turnsBack |= step * direction < 0;
        if (turnsBack && !options.sort()) {
            throw new UnreadableTable(
                    row.number(),
                    "x turns back at " + quote(row.cell(columns.x())) + ", after "
                            + (direction > 0 ? "rising" : "falling") + " to " + x[count - 1]
                            + ". Add sort=true to order the rows by x"
                            + (options.averageRepeats() ? "" : ", with repeated=mean if some readings share an x")
                            + ". If x is not column " + (columns.x() + 1) + ", pick it with x=.");
        }
        if (!options.averageRepeats() && count >= 2 && step == 0 && x[count] == x[count - 2]) {
            throw new UnreadableTable(
                    row.number(),
                    "x is " + quote(row.cell(columns.x())) + " for the third time, and only two rows can mark a jump."
                            + " Add repeated=mean to average the rows that share an x, or save x with more digits.");
        }
        direction = step == 0 ? direction : step;
        count++;
    }

    /** The table, with x rising. */
    TableReader.Result result(List<String> names, Budget budget) {
        if (direction == 0) {
            throw new UnreadableTable("x is " + x[0] + " in every row. A table needs two different values of x.");
        }
        Readings table = readings;
        if (turnsBack) {
            table = readings.sorted(!options.averageRepeats(), budget);
        } else if (direction < 0) {
            readings.reverse();
        }
        if (options.averageRepeats()) {
            table = table.averaged(budget);
        }
        return new TableReader.Result(table.x(), table.values(), columns.x() + 1, columns.values() + 1, names);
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
}
