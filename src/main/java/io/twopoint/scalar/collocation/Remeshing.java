package io.twopoint.scalar.collocation;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.polynomial.PiecewisePolynomial;
import java.util.Arrays;
import java.util.List;

/** Interpolates a function onto a mesh, and coarsens a mesh, as Newton's method does between its steps. */
public final class Remeshing {
    private Remeshing() {}

    /** The function interpolated at each cell's ends and Gauss points. */
    public static PiecewisePolynomial interpolate(Expr function, double[] nodes) {
        Evaluator atEnds = Program.of(function).evaluator(nodes.length);
        System.arraycopy(nodes, 0, atEnds.points(), 0, nodes.length);
        atEnds.run(nodes.length);
        double[] values = atEnds.values(0);
        PiecewisePolynomial.Builder builder = new PiecewisePolynomial.Builder(nodes, values);
        if (function.isAffineIn(Trait.COORDINATE) && !function.has(Trait.BREAK)) { // a line, as most guesses are
            for (int cell = 0; cell + 1 < nodes.length; cell++) {
                builder.set(cell, values[cell + 1] - values[cell], new double[0]);
            }
            return builder.build();
        }
        Sampler sampler = new Sampler(List.of(function), CollocationPoints.POINTS, false);
        BasisTable points = CollocationPoints.GAUSS.balance;
        DenseSystem system = new DenseSystem();
        for (int cell = 0; cell + 1 < nodes.length; cell++) {
            double[] inside = sampler.sample(points, nodes[cell], nodes[cell + 1])[0];
            double rise = values[cell + 1] - values[cell];
            builder.set(cell, rise, bubbleWeights(system, inside, values[cell], rise));
        }
        return builder.build();
    }

    /** The weights of the bubble functions that, added to a line, give these values at the Gauss points. */
    static double[] bubbleWeights(DenseSystem system, double[] inside, double start, double rise) {
        BasisTable points = CollocationPoints.GAUSS.balance;
        for (int j = 0; j < CollocationPoints.POINTS; j++) {
            int row = DenseSystem.equation(j);
            System.arraycopy(points.bubble()[j], 0, system.entries, row, CollocationPoints.POINTS);
            system.entries[row + CollocationPoints.POINTS] = inside[j] - start - rise * (1 + points.t()[j]) / 2;
        }
        system.solve();
        double[] weights = new double[CollocationPoints.POINTS];
        Arrays.setAll(weights, k -> system.unknown(k, CollocationPoints.POINTS));
        return weights;
    }

    /** The curve's nodes, less those between two cells that would still be within this error if joined. */
    public static double[] coarsen(PiecewisePolynomial curve, double error) {
        double[] nodes = curve.nodes();
        double[] kept = new double[nodes.length];
        int count = 0;
        for (int cell = 0; cell < curve.cells(); cell++) {
            kept[count++] = nodes[cell];
            if (cell + 1 < curve.cells()) {
                double joined = nodes[cell + 2] - nodes[cell];
                cell += errorIfWidened(curve, cell, joined) <= error && errorIfWidened(curve, cell + 1, joined) <= error
                        ? 1
                        : 0;
            }
        }
        kept[count] = nodes[curve.cells()];
        return Arrays.copyOf(kept, count + 1);
    }

    /** The best polynomial of lower degree misses t^k by 2^(1-k), and the term grows as the width to the k. */
    private static double errorIfWidened(PiecewisePolynomial curve, int cell, double width) {
        double growth = width / (curve.nodes()[cell + 1] - curve.nodes()[cell]);
        return 2 * curve.tail(cell) * (growth >= 2 ? 1 : Math.pow(growth / 2, PiecewisePolynomial.TERMS - 1));
    }
}
