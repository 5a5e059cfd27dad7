package io.twopoint.web.table;

import io.twopoint.core.Budget;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The numbers of a file's two columns, and the ways to bring them into the order of a table.
 *
 * @param rows the row of the file that each reading came from
 */
record Readings(double[] x, double[] values, long[] rows) {
    /** Turns a falling x into a rising one, in place. The two sides of a jump change places with it. */
    void reverse() {
        for (int i = 0, j = x.length - 1; i < j; i++, j--) {
            swap(x, i, j);
            swap(values, i, j);
            long row = rows[i];
            rows[i] = rows[j];
            rows[j] = row;
        }
    }

    /**
     * The readings by rising x. Those with the same x keep the file's order.
     *
     * @param repeatsAreJumps whether readings with the same x will stand as a jump, so that they must look like one
     */
    Readings sorted(boolean repeatsAreJumps, Budget budget) {
        // Sorting the doubles alone, and then finding each reading's place, needs no object for each row.
        double[] sortedX = x.clone();
        Arrays.sort(sortedX);
        Readings sorted = new Readings(sortedX, new double[x.length], new long[x.length]);
        int[] placed = new int[x.length];
        for (int i = 0; i < x.length; i++) {
            budget.check();
            int first = firstPlace(sortedX, x[i]);
            int earlier = placed[first]++;
            if (repeatsAreJumps && earlier > 0 && (earlier > 1 || !endsJump(i))) {
                throw new UnreadableTable(
                        rows[i],
                        "x is " + x[i] + ", as in row " + sorted.rows[first] + ". Add repeated=mean to average the"
                                + " rows that share an x. For a jump, write two such rows one after the other, with"
                                + " x rising.");
            }
            sorted.values[first + earlier] = values[i];
            sorted.rows[first + earlier] = rows[i];
        }
        return sorted;
    }

    /** Whether this reading and the one before share an x. Where x falls on both sides, their order is in doubt. */
    private boolean endsJump(int i) {
        boolean falling = i >= 2 && x[i - 2] > x[i] && (i + 1 == x.length || x[i + 1] < x[i]);
        return x[i - 1] == x[i] && !falling;
    }

    /** Replaces each run of equal x by its mean. The work is done in these arrays, which are of no use afterwards. */
    Readings averaged(Budget budget) {
        int count = 0;
        int start = 0;
        while (start < x.length) {
            int end = start + 1;
            while (end < x.length && x[end] == x[start]) {
                end++;
            }
            values[count] = end - start == 1 ? values[start] : mean(start, end, budget);
            x[count] = x[start];
            rows[count++] = rows[start];
            start = end;
        }
        return new Readings(Arrays.copyOf(x, count), Arrays.copyOf(values, count), Arrays.copyOf(rows, count));
    }

    /** The sum is decimal, so it cannot overflow, and 0.1 and 0.2 give 0.15. */
    private double mean(int start, int end, Budget budget) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = start; i < end; i++) {
            budget.check();
            sum = sum.add(BigDecimal.valueOf(values[i]), MathContext.DECIMAL128);
        }
        return sum.divide(BigDecimal.valueOf(end - start), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** The first index whose entry is not below the key. Unlike the library's search, it takes -0 and 0 as equal. */
    private static int firstPlace(double[] sorted, double key) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < key) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void swap(double[] numbers, int i, int j) {
        double kept = numbers[i];
        numbers[i] = numbers[j];
        numbers[j] = kept;
    }
}
