package io.twopoint.system.eigen;

import io.twopoint.core.SolveFailure;
import java.util.function.Supplier;

/**
 * Turns a mode into what the caller is told.
 *
 * @param <T> a finished mode
 */
public interface ModeReader<T> {
    /**
     * How near a mode is to its tolerance on the present mesh.
     *
     * @param shortfall the largest relative error that a finer mesh would lower, over the tolerance
     * @param result finishes the mode, or throws {@link SolveFailure} if it is not fit to be reported
     */
    record Reading<T>(double shortfall, Supplier<T> result) {}

    Reading<T> read(ModeEstimate mode);
}
