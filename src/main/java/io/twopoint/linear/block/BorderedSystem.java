package io.twopoint.linear.block;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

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
    /** The lengths of w_i, z_i and p. The first is a multiple of five. */
    public record Sizes(int inner, int nodal, int constants) {
        public Sizes {
            if (inner % CellFactors.PANEL != 0) {
                throw new IllegalArgumentException("The inner unknowns must fill whole panels");
            }
        }

        public int cellRows() {
            return inner + nodal;
        }

        public int cellColumns() {
            return inner + 2 * nodal + constants;
        }

        /** The heap that the factors take for each cell, if they have no zeros, with their pattern and the headers of their arrays. */
        public long bytesPerCell() {
            long nodeRows = 2L * nodal + constants;
            return Double.BYTES * (cellRows() * (cellColumns() * 11L / 10 + 4) + nodeRows * (nodeRows + 4));
        }
    }

    private final Sizes sizes;
    private final CellFactors[] cells;
    private final NodeFactors[] nodes;

    /**
     * Factors the matrix. There must be as many conditions in all as z_i and p have entries together.
     *
     * @param cellRows adds a cell's rows to a matrix of zeros
     * @param conditionRows makes a node's conditions
     */
    public BorderedSystem(
            Sizes sizes, int cellCount, ObjIntConsumer<ColumnMatrix> cellRows, IntFunction<double[][]> conditionRows) {
        this.sizes = sizes;
        this.cells = new CellFactors[cellCount];
        this.nodes = new NodeFactors[cellCount + 1];

        FactorStore ofNodes = new FactorStore(cellCount + 1);
        int m = sizes.nodal;
        int width = 2 * m + sizes.constants;
        ColumnMatrix cell = new ColumnMatrix(sizes.cellRows(), sizes.cellColumns());
        CellElimination condensation = new CellElimination(cell, sizes.inner, cellCount);
        ColumnMatrix node = new ColumnMatrix(width, width);
        ColumnMatrix before = new ColumnMatrix(width, width);
        for (int i = 0; i <= cellCount; i++) {
            int next = i < cellCount ? m : 0;
            int row = 0;
            node.clear();
            for (; row < carriedInto(i); row++) {
                for (int c = 0; c < m + sizes.constants; c++) {
                    node.add(row, c < m ? c : c + next, before.get(m + row, m + c));
                }
            }
            for (double[] condition : conditionRows.apply(i)) {
                for (int c = 0; c < condition.length; c++) {
                    node.add(row, c < m ? c : c + next, condition[c]);
                }
                row++;
            }
            if (i < cellCount) {
                cell.clear();
                cellRows.accept(cell, i);
                cells[i] = condensation.factor();
                for (int c = 0; c < width; c++) {
                    System.arraycopy(
                            cell.entries,
                            cell.index(sizes.inner, sizes.inner + c),
                            node.entries,
                            node.index(row, c),
                            m);
                }
            }
            int columns = m + next + sizes.constants;
            nodes[i] = new NodeFactors(node, row + next, columns, i < cellCount ? m : columns, ofNodes);
            ColumnMatrix free = before;
            before = node;
            node = free;
        }
    }

    /** The rows that earlier nodes could not use up. */
    private int carriedInto(int node) {
        return node == 0 ? 0 : nodes[node - 1].rows - sizes.nodal;
    }

    /** Whether the matrix is singular by its pattern, or by an exact cancellation. */
    public boolean hasZeroPivot() {
        return pivots().hasZero();
    }

    /**
     * The determinant, with the rows in an order that makes its sign independent of the number of cells. If each cell's
     * rows are A w_i + ... = 0 and then z_i+1 - ... = 0, it is the product of the det A, times the determinant of the
     * conditions as functions of (z_0, p), which is that of simple shooting.
     */
    public Determinant determinant() {
        return pivots().determinant();
    }

    private PivotProduct pivots() {
        PivotProduct product = new PivotProduct();
        nodes[cells.length].multiply(product);
        for (int i = 0; i < cells.length; i++) {
            cells[i].multiply(product);
            nodes[i].multiply(product);
            // The cell's m rows hold -z_i, and pass the conditions so far on their way to the diagonal.
            product.times(1, sizes.nodal * (carriedInto(i + 1) + 1) % 2 != 0);
        }
        return product;
    }

    /**
     * Solves, and returns p.
     *
     * @param cellSides the right sides of all cells' rows; each cell's are overwritten by its w_i and z_i+1
     * @param conditionSides those of the conditions, node after node
     * @param first receives z_0
     */
    public double[] solve(double[] cellSides, double[] conditionSides, double[] first) {
        int m = sizes.nodal;
        int inner = sizes.inner;
        int height = sizes.cellRows();
        int last = cells.length;
        double[] side = new double[2 * m + sizes.constants];
        int used = 0;
        for (int i = 0; i <= last; i++) {
            int carried = carriedInto(i);
            int conditions = nodes[i].rows - carried - (i < last ? m : 0);
            System.arraycopy(side, m, side, 0, carried);
            System.arraycopy(conditionSides, used, side, carried, conditions);
            used += conditions;
            if (i < last) {
                cells[i].transform(cellSides, height * i);
                System.arraycopy(cellSides, height * i + inner, side, carried + conditions, m);
                nodes[i].transform(side);
                System.arraycopy(side, 0, cellSides, height * i + inner, m);
            }
        }
        nodes[last].transform(side);
        nodes[last].substitute(side, 0);
        double[] x = new double[sizes.cellColumns()];
        System.arraycopy(side, 0, x, inner, m);
        System.arraycopy(side, m, x, inner + 2 * m, sizes.constants);
        for (int i = last - 1; i >= 0; i--) {
            System.arraycopy(x, inner, x, height, m);
            System.arraycopy(cellSides, height * i, x, 0, height);
            nodes[i].substitute(x, inner);
            cells[i].substitute(x);
            System.arraycopy(x, 0, cellSides, height * i, inner);
            System.arraycopy(x, height, cellSides, height * i + inner, m);
        }
        System.arraycopy(x, inner, first, 0, m);
        return Arrays.copyOfRange(side, m, m + sizes.constants);
    }
}
