package io.twopoint.web.convert;

import io.twopoint.web.Wire;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the words that name the constants of an enum. */
final class Words {
    private Words() {}

    /** Null if the word is absent, or unknown, which is then noted. */
    static <E extends Enum<E>> @Nullable E read(@Nullable String word, Class<E> type, String kind, Faults faults) {
        if (word == null) {
            return null;
        }
        List<String> known = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            if (Wire.word(constant).equals(word)) {
                return constant;
            }
            known.add(Wire.word(constant));
        }
        faults.add("There is no " + kind + " " + Echo.quote(word) + ". " + Echo.suggest(word, known));
        return null;
    }
}
