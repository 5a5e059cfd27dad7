package io.twopoint.system.collocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.linear.block.Determinant;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.Rewriting;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeterminantTest {
    /** Cells with w = 0 and z_i+1 = Φ z_i + c p, whose shooting matrix is known, and conditions at both ends. */
    @ParameterizedTest
    @CsvSource({"1,0,1", "1,1,0", "2,0,1", "2,1,2", "3,0,1", "3,0,2", "3,2,0", "3,2,3"})
    void isThatOfSimpleShootingForAnyNumberOfCells(int m, int constants, int atStart) {
        SplittableRandom random = new SplittableRandom(100 * m + 10 * constants + atStart);
        int n = m + constants;
        for (int cells = 1; cells <= 6; cells++) {
            double[][] conditions = new double[n][];
            Arrays.setAll(conditions, r -> random.doubles(n, -1, 1).toArray());
            RealMatrix flow = MatrixUtils.createRealIdentityMatrix(n);
            double[][][] rows = new double[cells][5 + m][5 + 2 * m + constants];
            for (double[][] cell : rows) {
                RealMatrix step = MatrixUtils.createRealIdentityMatrix(n);
                for (int k = 0; k < 5; k++) {
                    cell[k][k] = k == 0 ? 0.5 : 1;
                }
                for (int r = 0; r < m; r++) {
                    cell[5 + r][r] = random.nextDouble(-2, 2);
                    cell[5 + r][5 + m + r] = 1;
                    for (int c = 0; c < n; c++) {
                        step.setEntry(r, c, random.nextDouble(-2, 2));
                        cell[5 + r][5 + c + (c < m ? 0 : m)] = -step.getEntry(r, c);
                    }
                }
                flow = step.multiply(flow);
            }
            RealMatrix shooting = MatrixUtils.createRealMatrix(conditions);
            for (int r = atStart; r < n; r++) {
                shooting.setRow(r, flow.preMultiply(conditions[r]));
            }
            double expected = new LUDecomposition(shooting).getDeterminant() * Math.pow(0.5, cells);
            int last = cells;
            Determinant found = new BorderedSystem(
                            new BorderedSystem.Sizes(5, m, constants),
                            cells,
                            (matrix, cell) -> {
                                for (int r = 0; r < 5 + m; r++) {
                                    for (int c = 0; c < rows[cell][r].length; c++) {
                                        matrix.add(r, c, rows[cell][r][c]);
                                    }
                                }
                            },
                            node -> Arrays.copyOfRange(conditions, node == 0 ? 0 : atStart, node == last ? n : atStart))
                    .determinant();
            assertThat(found.sign() * Math.exp(found.logarithm()) / expected).isCloseTo(1, within(1e-8));
        }
    }

    /** u'' + 3u' + k u = 0 with zero ends is singular at k = 9/4 + n²π²; v' = u - v makes the order odd. */
    @ParameterizedTest
    @CsvSource({"0,1", "12,1", "12.2,-1", "41.6,-1", "41.8,1", "92,-1"})
    void changesSignAtEachRealEigenvalueOnEveryMesh(double k, int expected) {
        for (int cells = 1; cells <= 5; cells++) {
            assertThat(sign(k, cells) * sign(0, 1)).isEqualTo(expected);
        }
    }

    private static int sign(double k, int cells) {
        Expr u = new Expr.Unknown(0, 0);
        Expr v = new Expr.Unknown(1, 0);
        Expr first =
                new Expr.Unknown(0, 2).plus(new Expr.Unknown(0, 1).times(3)).plus(u.times(k));
        CanonicalForm form = Rewriting.of(new Problem(
                Expr.ZERO,
                Expr.ONE,
                List.of("u", "v"),
                List.of(
                        new Equation(first, "u"),
                        new Equation(new Expr.Unknown(1, 1).plus(v).minus(u), "v")),
                List.of(
                        new Condition.AtEnd(Side.LEFT, u, "left"),
                        new Condition.AtEnd(Side.RIGHT, u, "right"),
                        new Condition.AtEnd(Side.LEFT, v, "left")),
                List.of(),
                Map.of()));
        double[] parts = DoubleStream.generate(() -> 1.0 / cells).limit(cells).toArray();
        Iterate zero = new Iterate(
                new Variables(form),
                new Partition(form, new double[0], new double[0]),
                CellMesh.of(1).divided(cell -> parts),
                new double[0]);
        return new CollocationMatrix(new CollocationEquations(form, Budget.UNLIMITED), zero)
                .determinant()
                .sign();
    }
}
