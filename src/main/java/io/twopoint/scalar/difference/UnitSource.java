package io.twopoint.scalar.difference;

import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.linear.tridiagonal.TwoSidedElimination;
import java.util.concurrent.atomic.DoubleAccumulator;

/** The right side of an assembly's dithered rows for f = 1 and zero boundary values. It notes the largest f that it replaces. */
final class UnitSource implements TwoSidedElimination.SecondSide {
    private final Assembly assembly;
    private final DoubleAccumulator largest = new DoubleAccumulator(Math::max, 0);

    UnitSource(Assembly assembly) {
        this.assembly = assembly;
    }

    @Override
    public void fill(TridiagonalRows.Block block, int from, int count, double[] unit) {
        Dither.fill(unit, from, count);
        if (from == 0) { // the end rows have no factor
            unit[0] = assembly.firstUnknown() == 0 ? 1 : 0;
        }
        if (from + count == assembly.size()) {
            unit[count - 1] = assembly.lastUnknown() == assembly.size() - 1 ? 1 : 0;
        }
        double[] rhs = block.rhs();
        int first = Math.max(0, assembly.firstUnknown() - from);
        int end = Math.min(count, assembly.lastUnknown() + 1 - from);
        double peak = 0;
        for (int k = first; k < end; k++) {
            peak = Math.max(peak, Math.abs(rhs[k]) / unit[k]);
        }
        largest.accumulate(peak);
    }

    /** Of the rows read so far. */
    double largestReplaced() {
        return largest.get();
    }

    /** Reads all the rows, for a caller who does not solve them. */
    UnitSource readAll() {
        TridiagonalRows.Reader reader = assembly.dithered().reader();
        double[] unit = new double[TridiagonalRows.BLOCK];
        for (int from = 0; from < assembly.size(); from += TridiagonalRows.BLOCK) {
            int count = Math.min(TridiagonalRows.BLOCK, assembly.size() - from);
            fill(reader.read(from, count), from, count, unit);
        }
        return this;
    }
}
