package io.twopoint.web.table;

/** A file or an option that gives no table. The message names the cause and the remedy. */
public final class UnreadableTable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnreadableTable(String message) {
        super(message, null, false, false);
    }

    UnreadableTable(long row, String message) {
        this("Row " + row + ": " + message);
    }
}
