package io.twopoint.system.branch;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A piece of a curve along which the parameter is monotone, and what it ends at. */
public record Stretch(
        Arc arc, @Nullable Located fold, @Nullable Crossing crossing) {
    static Stretch plain(Arc arc) {
        return new Stretch(arc, null, null);
    }

    /** Where the parameter turns back: at a fold, or where a buckled branch meets the one that it came from. */
    public Optional<Located> turningPoint() {
        return Optional.ofNullable(crossing != null && crossing.turnsBack() ? crossing.place() : fold);
    }
}
