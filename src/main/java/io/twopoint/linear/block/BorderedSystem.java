package io.twopoint.linear.block;

import io.twopoint.core.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The factors of a bordered almost block diagonal matrix. Its unknowns are a vector z_i at each node, a vector w_i inside
 * each cell, and a few constants p. A cell's rows hold (w_i, z_i, z_i+1, p), and a node's conditions hold (z_i, p).
 *
 * <p>Each cell is first condensed: Gaussian elimination with pivoting over all its rows removes w_i. What is left is
 * eliminated from left to right by Householder reflections. Pivoting alone would not do there, because its growth factor
 * can rise exponentially with the cells when conditions couple the ends: see S. J. Wright, A collection of problems for
 * which Gaussian elimination with partial pivoting is unstable, SIAM J. Sci. Comput. 14 (1993). Time and memory are linear
 * in the cells, and the factors serve any number of right sides.
 */
public final class BorderedSystem {
    /** The lengths of w_i, z_i and p. */
    public record Sizes(int inner, int nodal, int constants) {
        public int cellRows() {
            return inner + nodal;
        }

        public int cellColumns() {
            return inner + 2 * nodal + constants;
        }

        /** The heap that the factors take for each cell, with the headers of their arrays. */
        public long bytesPerCell() {
            long nodeRows = 2L * nodal + constants;
            return Double.BYTES * (cellRows() * (cellColumns() + 4L) + nodeRows * (nodeRows + 4));
        }
    }

    /** A vector of unknowns. */
    public record Unknowns(double[][] inner, double[][] nodal, double[] constants) {}

    private final Sizes sizes;
    private final PartialFactors[] cells;
    private final PartialFactors[] nodes;

    /**
     * Factors the matrix. There must be as many conditions in all as z_i and p have entries together.
     *
     * @param cellRows makes a cell's rows, which are then overwritten
     * @param conditionRows makes a node's conditions
     */
    public BorderedSystem(
            Sizes sizes, int cellCount, IntFunction<double[][]> cellRows, IntFunction<double[][]> conditionRows) {
        this.sizes = sizes;
        this.cells = new PartialFactors[cellCount];
        this.nodes = new PartialFactors[cellCount + 1];
        FactorStore ofCells = new FactorStore(cellCount);
        FactorStore ofNodes = new FactorStore(cellCount + 1);
        int m = sizes.nodal;
        for (int i = 0; i <= cellCount; i++) {
            int next = i < cellCount ? m : 0;
            double[][] conditions = conditionRows.apply(i);
            int carried = carriedInto(i);
            double[][] rows = Vectors.zeros(carried + conditions.length + next, m + next + sizes.constants);
            for (int r = 0; r < carried; r++) {
                nodes[i - 1].copyRemainder(r, 0, rows[r], 0, m);
                nodes[i - 1].copyRemainder(r, m, rows[r], m + next, sizes.constants);
            }
            for (int r = 0; r < conditions.length; r++) {
                System.arraycopy(conditions[r], 0, rows[carried + r], 0, m);
                System.arraycopy(conditions[r], m, rows[carried + r], m + next, sizes.constants);
            }
            if (i < cellCount) {
                cells[i] = PartialFactors.gaussian(cellRows.apply(i), sizes.inner, ofCells);
                for (int r = 0; r < m; r++) {
                    cells[i].copyRemainder(r, 0, rows[rows.length - m + r], 0, 2 * m + sizes.constants);
                }
            }
            nodes[i] = PartialFactors.orthogonal(rows, i < cellCount ? m : m + sizes.constants, ofNodes);
        }
    }

    /** The rows that earlier nodes could not use up. */
    private int carriedInto(int node) {
        return node == 0 ? 0 : nodes[node - 1].rowCount() - sizes.nodal;
    }

    /** Whether the matrix is singular by its pattern, or by an exact cancellation. */
    public boolean hasZeroPivot() {
        return Stream.concat(Arrays.stream(cells), Arrays.stream(nodes)).anyMatch(PartialFactors::hasZeroPivot);
    }

    /**
     * The determinant, with the rows in an order that makes its sign independent of the number of cells. If each cell's
     * rows are A w_i + ... = 0 and then z_i+1 - ... = 0, it is the product of the det A, times the determinant of the
     * conditions as functions of (z_0, p), which is that of simple shooting.
     */
    public Determinant determinant() {
        Determinant product = nodes[cells.length].determinant();
        int m = sizes.nodal;
        for (int i = 0; i < cells.length; i++) {
            product = product.times(cells[i].determinant()).times(nodes[i].determinant());
            // The cell's m rows hold -z_i, and pass the conditions so far on their way to the diagonal.
            int conditions = nodes[i].rowCount() - m;
            product = m * (conditions + 1) % 2 == 0 ? product : product.negated();
        }
        return product;
    }

    /** Solves for the right sides of each cell's rows, which are overwritten, and of each node's conditions. */
    public Unknowns solve(double[][] cellSides, IntFunction<double[]> conditionSides) {
        int m = sizes.nodal;
        int last = cells.length;
        double[][] nodeSides = new double[last + 1][];
        for (int i = 0; i <= last; i++) {
            double[] side = new double[nodes[i].rowCount()];
            double[] conditions = conditionSides.apply(i);
            if (i > 0) {
                System.arraycopy(nodeSides[i - 1], m, side, 0, carriedInto(i));
            }
            System.arraycopy(conditions, 0, side, carriedInto(i), conditions.length);
            if (i < last) {
                cells[i].transform(cellSides[i]);
                System.arraycopy(cellSides[i], sizes.inner, side, side.length - m, m);
            }
            nodes[i].transform(side);
            nodeSides[i] = side;
        }
        double[][] nodal = new double[last + 1][];
        double[] atEnd = new double[m + sizes.constants];
        nodes[last].substitute(nodeSides[last], atEnd);
        nodal[last] = Arrays.copyOf(atEnd, m);
        double[] constants = Arrays.copyOfRange(atEnd, m, atEnd.length);
        double[] ofNodes = new double[2 * m + sizes.constants];
        double[] ofCell = new double[sizes.cellColumns()];
        System.arraycopy(constants, 0, ofNodes, 2 * m, constants.length);
        for (int i = last - 1; i >= 0; i--) {
            System.arraycopy(nodal[i + 1], 0, ofNodes, m, m);
            nodes[i].substitute(nodeSides[i], ofNodes);
            nodal[i] = Arrays.copyOf(ofNodes, m);
            System.arraycopy(ofNodes, 0, ofCell, sizes.inner, ofNodes.length);
            cells[i].substitute(cellSides[i], ofCell);
            System.arraycopy(ofCell, 0, cellSides[i], 0, sizes.inner);
        }
        return new Unknowns(cellSides, nodal, constants);
    }
}
