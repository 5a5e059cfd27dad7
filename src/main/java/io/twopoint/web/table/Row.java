package io.twopoint.web.table;

import java.util.List;
import java.util.regex.Pattern;

/** The trimmed cells of one row, without the empty ones at its end. */
final class Row {
    /** A spreadsheet's error values, such as #N/A, #DIV/0! and the ##### of a narrow column. */
    private static final String SHEET_ERROR = "#(?:N/?[ADV]\\b|[\\p{Lu}/0]++[!?])";

    static final String COMMENT_MARK = "(?:(?!" + SHEET_ERROR + ")#|//|%|!)";

    private static final Pattern COMMENT = Pattern.compile(COMMENT_MARK);
    private static final Pattern OVERFLOW = Pattern.compile("#{3,}+");
    private static final Pattern NUMBER_LIKE = Pattern.compile("(?!1/\\D)[-+(<>~≈=$€£ ]*+[.,]?\\d|" + SHEET_ERROR
            + "|(?i:[-+]?(?:nan|inf|infinity|∞|n/?a|null|none)|#{3,}+)$");

    private final long number;
    private final List<String> cells;
    private final List<Numeral> numerals;

    /** @param number from 1, as a spreadsheet shows it */
    Row(long number, List<String> cells) {
        this.number = number;
        this.cells = cells;
        this.numerals = cells.stream().map(Numeral::of).toList();
    }

    /** Whether a cell is a number, a damaged one, or a mark that stands for a missing one. */
    static boolean isMeantAsNumber(String cell) {
        return NUMBER_LIKE.matcher(Numeral.plain(cell)).lookingAt();
    }

    long number() {
        return number;
    }

    List<String> cells() {
        return cells;
    }

    Numeral numeral(int column) {
        return column < numerals.size() ? numerals.get(column) : Numeral.NONE;
    }

    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumber(int column) {
        return numeral(column).isNumber();
    }

    int numbers() {
        int count = 0;
        for (int column = 0; column < cells.size(); column++) {
            count += hasNumber(column) ? 1 : 0;
        }
        return count;
    }

    boolean isComment() {
        return !hasNumber(0)
                && COMMENT.matcher(cell(0)).lookingAt()
                && !(OVERFLOW.matcher(cell(0)).matches() && hasNumber(1));
    }

    boolean hasContent() {
        return !cells.isEmpty() && !isComment();
    }
}
