package io.twopoint.system.branch;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a curve along which the parameter is monotone, and the fold or the crossing at its far end, if there is
 * one.
 */
public record BranchSegment(
        Arc arc, @Nullable LocatedPoint fold, @Nullable Crossing crossing) {
    static BranchSegment plain(Arc arc) {
        return new BranchSegment(arc, null, null);
    }

    /** Where the parameter turns back: at a fold, or where a buckled branch meets the one that it came from. */
    public Optional<LocatedPoint> turningPoint() {
        return Optional.ofNullable(crossing != null && crossing.turnsBack() ? crossing.place() : fold);
    }
}
