package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;
import static io.twopoint.web.table.DecimalMark.COMMA;
import static io.twopoint.web.table.DecimalMark.POINT;

import java.util.EnumMap;
import java.util.Map;

/** Finds a column's decimal mark from the cells that can be read in one way only, such as 0,5 or 1,234.5. */
final class DecimalEvidence {
    private record Cell(long row, String text) {}

    /** The first cell that needs each mark. */
    private final Map<DecimalMark, Cell> proofs = new EnumMap<>(DecimalMark.class);

    /** The first cell like 1.234 or 1,234, by the sign in it. */
    private final Map<DecimalMark, Cell> doubts = new EnumMap<>(DecimalMark.class);

    private boolean separatesThousands;

    void add(Row row, int column) {
        Numeral numeral = row.numeral(column);
        String text = row.cell(column);
        if (numeral.withPoint() == numeral.withComma()) {
            return;
        }
        Cell cell = new Cell(row.number(), text);
        if (Double.isNaN(numeral.withPoint()) || Double.isNaN(numeral.withComma())) {
            DecimalMark mark = Double.isNaN(numeral.withComma()) ? POINT : COMMA;
            proofs.putIfAbsent(mark, cell);
            separatesThousands |= mark.other().occursIn(text);
        } else {
            doubts.putIfAbsent(COMMA.occursIn(text) ? COMMA : POINT, cell);
        }
    }

    /** A column with no such cell follows its neighbour. */
    DecimalMark decimalMark(DecimalEvidence neighbour, Delimiter delimiter) {
        DecimalEvidence witness = proofs.isEmpty() ? neighbour : this;
        Cell point = witness.proofs.get(POINT);
        Cell comma = witness.proofs.get(COMMA);
        if (point != null && comma != null) {
            Cell first = point.row() <= comma.row() ? point : comma;
            Cell second = point.row() <= comma.row() ? comma : point;
            throw new UnreadableTable(
                    second.row(),
                    quote(second.text()) + " and " + quote(first.text()) + " in row " + first.row()
                            + " have different decimal marks. Use a point or a comma throughout.");
        }
        DecimalMark mark = comma != null ? COMMA : POINT;
        // Among 1.5 and 1.7, the cell 1,600 is more likely a slip than sixteen hundred.
        Cell doubt = witness.separatesThousands ? null : doubts.get(mark.other());
        if (doubt == null && witness.proofs.isEmpty() && !delimiter.impliesDecimalPoint()) {
            doubt = doubts.get(POINT);
        }
        if (doubt != null) {
            throw new UnreadableTable(
                    doubt.row(),
                    quote(doubt.text()) + " is ambiguous: it may have three decimals, or a thousands separator."
                            + " Say which sign is the decimal mark, with decimal=point or decimal=comma.");
        }
        return mark;
    }
}
