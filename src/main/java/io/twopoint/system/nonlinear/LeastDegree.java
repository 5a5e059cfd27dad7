package io.twopoint.system.nonlinear;

import io.twopoint.core.Interval;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
            boolean ownConstants = IntStream.of(SolutionProgram.constantsIn(residual))
                    .allMatch(k -> k < form.source().solveFor().size());
            if (ownConstants
                    && (!valuesOnly || leaves.contains(new Expr.Unknown(unknown, 0)))
                    && !leaves.isEmpty()
                    && leaves.stream().allMatch(leaf -> leaf.index() == unknown)
                    && condition.residual().isAffineIn(Trait.UNKNOWN)) {
                double[] row = row(
                        CanonicalForm.withConstants(residual, constants).get(0),
                        positions[partition.boundaryOf(condition.point())],
                        domain,
                        terms);
                if (DoubleStream.of(row).allMatch(Double::isFinite)) {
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

    /** The condition's factor for each power of the fraction of the domain, and then its right side. */
    private static double[] row(Expr residual, double x, Interval domain, int terms) {
        double[] row = new double[terms + 1];
        double t = (x - domain.low()) / domain.width();
        for (Expr.Unknown leaf : Trees.unknowns(List.of(residual))) {
            double factor = Derivative.of(residual, leaf).valueAt(x) / Math.pow(domain.width(), leaf.order());
            for (int power = leaf.order(); power < terms; power++) {
                double falling = IntStream.rangeClosed(power - leaf.order() + 1, power)
                        .asDoubleStream()
                        .reduce(1, (a, b) -> a * b);
                row[power] += factor * falling * Math.pow(t, power - leaf.order());
            }
        }
        row[terms] =
                -Trees.substitute(List.of(residual), leaf -> Expr.ZERO).get(0).valueAt(x);
        double size = DoubleStream.of(row).limit(terms).map(Math::abs).max().orElseThrow();
        return DoubleStream.of(row).map(entry -> entry / size).toArray();
    }

    /** Gauss–Jordan elimination from the lowest power up. A power that gets no pivot is left out. */
    private static double[] lowestSolution(List<double[]> rows, int terms) {
        List<double[]> unused = new ArrayList<>(rows);
        Map<Integer, double[]> pivots = new HashMap<>();
        for (int power = 0; power < terms; power++) {
            int column = power;
            double[] pivot = unused.stream()
                    .max(Comparator.comparingDouble(row -> Math.abs(row[column])))
                    .orElse(null);
            if (pivot != null && Math.abs(pivot[column]) > DEPENDENT) {
                unused.remove(pivot);
                pivots.put(column, pivot);
                for (double[] row : rows) {
                    double factor = row == pivot ? 0 : row[column] / pivot[column];
                    Arrays.setAll(row, k -> row[k] - factor * pivot[k]);
                }
            }
        }
        double[] coefficients = new double[terms];
        pivots.forEach((power, row) -> coefficients[power] = row[terms] / row[power]);
        return coefficients;
    }
}
