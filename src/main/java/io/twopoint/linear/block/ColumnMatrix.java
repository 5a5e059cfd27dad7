package io.twopoint.linear.block;

import java.util.Arrays;

/** A small dense matrix, stored by columns, that is filled and eliminated again for each cell of a mesh. */
public final class ColumnMatrix {
    final int rows;
    final int columns;

    /** The distance from one column to the next. It is the rows, padded with zeros to a multiple of five. */
    final int stride;

    final double[] entries;

    ColumnMatrix(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
        this.stride = (rows + 4) / 5 * 5;
        this.entries = new double[stride * columns];
    }

    /** All entries, for writing several at once. See {@link #index}. */
    public double[] entries() {
        return entries;
    }

    public int index(int row, int column) {
        return stride * column + row;
    }

    public void add(int row, int column, double value) {
        entries[index(row, column)] += value;
    }

    double get(int row, int column) {
        return entries[index(row, column)];
    }

    void clear() {
        Arrays.fill(entries, 0);
    }

    /**
     * Scales each row so that its terms add up to about 1.
     *
     * @param sizes those of the unknowns
     * @param scales receives each row's factor, from the place {@code to} on
     */
    public void equilibrate(double[] sizes, double[] scales, int to) {
        double[] a = entries;
        for (int row = 0; row < rows; row += 5) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            double s4 = 0;
            for (int column = 0, at = row; column < columns; column++, at += stride) {
                double size = sizes[column];
                s4 += Math.abs(a[at + 4]) * size;
                s3 += Math.abs(a[at + 3]) * size;
                s2 += Math.abs(a[at + 2]) * size;
                s1 += Math.abs(a[at + 1]) * size;
                s0 += Math.abs(a[at]) * size;
            }
            s0 = scale(row, s0, scales, to);
            s1 = scale(row + 1, s1, scales, to);
            s2 = scale(row + 2, s2, scales, to);
            s3 = scale(row + 3, s3, scales, to);
            s4 = scale(row + 4, s4, scales, to);
            for (int at = row; at < a.length; at += stride) {
                a[at + 4] *= s4;
                a[at + 3] *= s3;
                a[at + 2] *= s2;
                a[at + 1] *= s1;
                a[at] *= s0;
            }
        }
    }

    /** A row whose unknowns are all zero is scaled by its entries alone. */
    private double scale(int row, double terms, double[] scales, int to) {
        if (row >= rows) {
            return 1;
        }
        scales[to + row] = reciprocalPower(terms != 0 ? terms : sumOfSizes(row));
        return scales[to + row];
    }

    private double sumOfSizes(int row) {
        double sum = 0;
        for (int column = 0; column < columns; column++) {
            sum += Math.abs(get(row, column));
        }
        return sum;
    }

    /** The power of two that brings a size between 1 and 2, and adds no rounding; or 1, if the size has underflowed. */
    public static double reciprocalPower(double size) {
        int exponent = size > Double.MIN_NORMAL ? Math.min(Math.getExponent(size), Double.MAX_EXPONENT - 1) : 0;
        return Double.longBitsToDouble((long) (Double.MAX_EXPONENT - exponent) << 52);
    }
}
