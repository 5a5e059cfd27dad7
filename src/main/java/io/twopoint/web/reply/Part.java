package io.twopoint.web.reply;

import io.twopoint.expression.complex.PartNames;
import java.util.LinkedHashMap;
import java.util.Map;

/** The solver gives a complex result as two, z.re and z.im. A reply has each under the name z, in a place of its own. */
enum Part {
    /** This part also holds the results that are real. */
    REAL,
    IMAGINARY;

    <T> Map<String, T> of(Map<String, T> results) {
        Map<String, T> part = new LinkedHashMap<>();
        results.forEach((name, result) -> {
            if (PartNames.isIm(name) == (this == IMAGINARY)) {
                part.put(PartNames.whole(name), result);
            }
        });
        return part;
    }
}
