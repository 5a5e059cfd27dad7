package io.twopoint.web.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The top of a file, from which its delimiter and its layout are found.
 *
 * @param top the rows that are not empty
 * @param numeric those of them with two numbers or more
 */
record Sample(Rows rows, List<Row> top, List<Row> numeric) {
    private static final int NUMERIC_ROWS = 200;
    private static final int CELLS = 100_000;

    static Sample of(Rows rows) {
        Sample sample = new Sample(rows, new ArrayList<>(), new ArrayList<>());
        try {
            rows.visit(sample.collector());
        } catch (UnreadableTable e) {
            // The fault may be this delimiter's alone. If it is the file's, reading the data meets it again.
        }
        return sample;
    }

    /** The cells of the numeric rows that are not numbers: a wrong delimiter leaves more of them. */
    long leftovers() {
        return numeric.stream()
                .mapToLong(row -> row.cells().size() - row.numbers())
                .sum();
    }

    private Predicate<Row> collector() {
        int[] cells = {0};
        return row -> {
            if (!row.cells().isEmpty()) {
                top.add(row);
            }
            if (row.hasContent() && row.numbers() >= 2) {
                numeric.add(row);
            }
            cells[0] += row.cells().size();
            return numeric.size() < NUMERIC_ROWS && cells[0] < CELLS;
        };
    }
}
