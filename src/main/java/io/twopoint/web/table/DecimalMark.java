package io.twopoint.web.table;

import io.twopoint.web.Wire;
import java.util.Locale;

/** The sign between a number's units and its tenths. The other one may separate thousands. */
public enum DecimalMark {
    POINT('.'),
    COMMA(',');

    private final char sign;

    DecimalMark(char sign) {
        this.sign = sign;
    }

    static DecimalMark named(String name) {
        return switch (name) {
            case "." -> POINT;
            case "," -> COMMA;
            default -> valueOf(name.toUpperCase(Locale.ROOT));
        };
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    boolean occursIn(String cell) {
        return cell.indexOf(sign) >= 0;
    }

    String word() {
        return Wire.word(this);
    }
}
