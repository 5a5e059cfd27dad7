package io.twopoint.linear.block;

/**
 * The first columns of the rows that meet at a node, after their elimination by Householder reflections I - τ v vᵀ. Before
 * each reflection the row with the largest entry is brought to the pivot, which keeps badly scaled rows accurate: see
 * M. J. D. Powell and J. K. Reid, On applying Householder transformations to linear least squares problems, Proc. IFIP
 * Congress 1968. The rows that are left stay in the matrix.
 */
final class NodeFactors {
    final int rows;
    private final int columns;
    private final int[] exchanges;

    /** For each reflection, τ and then v without its first entry, which is 1. */
    private final double[] lower;

    /** The rows of the triangular factor from their diagonal on, last row first. */
    private final double[] upper;

    private final int lowerStart;
    private final int upperStart;

    /** Eliminates within the first rows and columns of the matrix. */
    NodeFactors(ColumnMatrix matrix, int rows, int columns, int eliminated, FactorStore store) {
        this.rows = rows;
        this.columns = columns;
        this.exchanges = new int[eliminated];
        FactorStore.Room room = store.take(trapezium(rows, eliminated), trapezium(columns, eliminated));
        this.lower = room.lower();
        this.upper = room.upper();
        this.lowerStart = room.lowerStart();
        this.upperStart = room.upperStart();
        double[] a = matrix.entries;
        for (int k = 0; k < eliminated; k++) {
            int reflection = lowerStart + trapezium(rows, k);
            int diagonal = diagonal(k);
            upper[diagonal] = chooseReflection(k, reflection, a, matrix.index(0, k));
            for (int column = k + 1; column < columns; column++) {
                reflect(k, reflection, a, matrix.index(0, column));
                upper[diagonal + column - k] = matrix.get(k, column);
            }
        }
    }

    /** The entries in so many lines, of which the first has this length and each is one shorter than the last. */
    private static int trapezium(int length, int lines) {
        return lines * (2 * length - lines + 1) / 2;
    }

    private int diagonal(int k) {
        return upperStart + trapezium(columns, exchanges.length) - trapezium(columns, k + 1);
    }

    /** Stores the reflection that clears the column at {@code a[at]} below row k, and returns what it leaves in that row. */
    private double chooseReflection(int k, int reflection, double[] a, int at) {
        int best = k;
        for (int i = k + 1; i < rows; i++) {
            best = Math.abs(a[at + i]) > Math.abs(a[at + best]) ? i : best;
        }
        exchanges[k] = best;
        double pivot = a[at + best];
        a[at + best] = a[at + k];
        double squares = 0; // relative to the pivot, so that nothing overflows
        for (int i = 1; i < rows - k; i++) {
            double ratio = pivot == 0 ? 0 : a[at + k + i] / pivot;
            lower[reflection + i] = ratio;
            squares += ratio * ratio;
        }
        double norm = Math.sqrt(1 + squares);
        lower[reflection] = (1 + norm) / norm;
        for (int i = 1; i < rows - k; i++) {
            lower[reflection + i] /= 1 + norm;
        }
        return -norm * pivot;
    }

    /** Exchange and reflection k, on the column that starts at {@code x[at]}. */
    private void reflect(int k, int reflection, double[] x, int at) {
        double[] v = lower;
        int top = at + k;
        int length = rows - k;
        double first = x[at + exchanges[k]];
        x[at + exchanges[k]] = x[top];
        double sum = first;
        for (int i = 1; i < length; i++) {
            sum += v[reflection + i] * x[top + i];
        }
        sum *= v[reflection];
        x[top] = first - sum;
        for (int i = 1; i < length && sum != 0; i++) {
            x[top + i] -= v[reflection + i] * sum;
        }
    }

    /** Applies the reflections to a right side. */
    void transform(double[] side) {
        for (int k = 0; k < exchanges.length; k++) {
            reflect(k, lowerStart + trapezium(rows, k), side, 0);
        }
    }

    /** Back substitution, as in {@link CellFactors#substitute}, on the unknowns that start at {@code x[at]}. */
    void substitute(double[] x, int at) {
        for (int k = exchanges.length - 1, diagonal = upperStart; k >= 0; diagonal += columns - k, k--) {
            double sum = x[at + k];
            for (int j = columns - k - 1; j > 0; j--) {
                sum -= upper[diagonal + j] * x[at + k + j];
            }
            x[at + k] = sum / upper[diagonal];
        }
    }

    /** Multiplies by the determinant of what was eliminated. Each exchange and each reflection has the determinant -1. */
    void multiply(PivotProduct product) {
        for (int k = 0; k < exchanges.length; k++) {
            product.times(upper[diagonal(k)], exchanges[k] == k);
        }
    }
}
