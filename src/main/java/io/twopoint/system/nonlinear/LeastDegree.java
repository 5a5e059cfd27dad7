package io.twopoint.system.nonlinear;

import io.twopoint.core.Interval;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The polynomial of least degree that meets those conditions of a problem which are linear in one unknown alone. */
final class LeastDegree {
    /** A pivot below this fraction of its row is rounding: the condition says nothing new about that power. */
    private static final double DEPENDENT = 1e-10;

    private LeastDegree() {}

    /**
     * @param constants the values of the parameters that are to be found
     * @param valuesOnly whether to pass over the conditions on derivatives alone
     */
    static Expr of(
            CanonicalForm form,
            int unknown,
            Partition partition,
            double[] positions,
            double[] constants,
            boolean valuesOnly) {
        Interval domain = new Interval(positions[0], positions[positions.length - 1]);
        int terms = form.functions().get(unknown).typedOrder() + 4;
        List<double[]> rows = new ArrayList<>();
        for (CanonicalForm.PointCondition condition : form.conditions()) {
            List<Expr> residual = List.of(condition.residual());
            List<Expr.Unknown> leaves = Trees.unknowns(residual);
            int[] used = SolutionProgram.constantsIn(residual);
            if ((used.length == 0
                            || used[used.length - 1] < form.source().solveFor().size())
                    && (!valuesOnly || leaves.contains(new Expr.Unknown(unknown, 0)))
                    && areAllOf(unknown, leaves)
                    && condition.residual().isAffineIn(Trait.UNKNOWN)) {
                double[] row = row(
                        CanonicalForm.withConstants(residual, constants).get(0),
                        positions[partition.boundaryOf(condition.point())],
                        domain,
                        terms);
                if (Double.isFinite(Vectors.maxNorm(row))) {
                    rows.add(row);
                }
            }
        }
        double[] coefficients = lowestSolution(rows, terms);
        Expr t = Expr.X.minus(Expr.of(domain.low())).over(Expr.of(domain.width()));
        Expr polynomial = Expr.ZERO;
        for (int power = terms - 1; power >= 0; power--) {
            polynomial = polynomial.times(t).plus(Expr.of(coefficients[power]));
        }
        return polynomial;
    }

    private static boolean areAllOf(int unknown, List<Expr.Unknown> leaves) {
        for (Expr.Unknown leaf : leaves) {
            if (leaf.index() != unknown) {
                return false;
            }
        }
        return !leaves.isEmpty();
    }

    /** The condition's factor for each power of the fraction of the domain, and then its right side. */
    private static double[] row(Expr residual, double x, Interval domain, int terms) {
        double[] row = new double[terms + 1];
        double t = (x - domain.low()) / domain.width();
        for (Expr.Unknown leaf : Trees.unknowns(List.of(residual))) {
            double term = Derivative.of(residual, leaf).valueAt(x); // the derivative of t^power, from power = order up
            for (int k = 1; k <= leaf.order(); k++) {
                term *= k / domain.width();
            }
            for (int power = leaf.order(); power < terms; power++) {
                row[power] += term;
                term *= t * (power + 1) / (power + 1 - leaf.order());
            }
        }
        row[terms] =
                -Trees.substitute(List.of(residual), leaf -> Expr.ZERO).get(0).valueAt(x);
        double size = Vectors.maxNorm(row, 0, terms);
        for (int k = 0; k <= terms; k++) {
            row[k] /= size;
        }
        return row;
    }

    /** Gauss–Jordan elimination from the lowest power up. A power that gets no pivot is left out. */
    private static double[] lowestSolution(List<double[]> rows, int terms) {
        List<double[]> unused = new ArrayList<>(rows);
        double[][] pivots = new double[terms][];
        for (int power = 0; power < terms; power++) {
            double[] pivot = null;
            for (double[] row : unused) {
                pivot = Math.abs(row[power]) > (pivot == null ? DEPENDENT : Math.abs(pivot[power])) ? row : pivot;
            }
            if (pivot != null) {
                unused.remove(pivot);
                pivots[power] = pivot;
                for (double[] row : rows) {
                    Vectors.add(row == pivot ? 0 : -row[power] / pivot[power], pivot, row);
                }
            }
        }
        double[] coefficients = new double[terms];
        Arrays.setAll(coefficients, power -> pivots[power] == null ? 0 : pivots[power][terms] / pivots[power][power]);
        return coefficients;
    }
}
