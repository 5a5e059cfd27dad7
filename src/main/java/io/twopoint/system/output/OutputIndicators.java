package io.twopoint.system.output;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.core.Budget;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Construct;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Tails;
import java.util.Arrays;

/** The relative error that each cell of one solution causes in an output, from the last Legendre coefficients of its curve. */
final class OutputIndicators {
    /** An extra curve, such as a derivative, steers the mesh as if its tolerance were this many times wider. */
    private static final double EXTRA_SLACK = 100;

    private final Iterate y;
    private final double[] constants;
    private final Iterate perturbed;
    private final double magnifier;
    private final Budget budget;

    /** @param noise a sample of the solution's rounding error, whose effect shows once it is multiplied by the magnifier */
    OutputIndicators(Iterate y, double[] constants, Iterate noise, double magnifier, Budget budget) {
        this.y = y;
        this.constants = constants;
        this.perturbed = y.plus(magnifier, noise);
        this.magnifier = magnifier;
        this.budget = budget;
    }

    /** @param partner the other part of a complex curve, or else the same program */
    void addCurve(SolutionProgram curve, SolutionProgram partner, Quantity.Role role, double[] errors) {
        double[] values = curve.atStages(y, constants, budget)[0];
        double scale = Math.max(
                largest(values), partner.equals(curve) ? 0 : largest(partner.atStages(y, constants, budget)[0]));
        double[] weights = new double[y.cells()];
        Arrays.fill(weights, role == Quantity.Role.EXTRA ? 1 / EXTRA_SLACK : 1);
        raise(errors, curve, values, weights, scale, false);
    }

    /** A cell counts by its width in an integral, and not at all away from the point of a value. */
    void addFunctional(Functional functional, double[] errors) {
        double[] values = functional.program.atStages(y, constants, budget)[0];
        boolean integrates = functional.kind == Construct.INTEGRAL;
        int last = functional.points.size() - 1;
        int from = last < 0
                ? 0
                : y.grid().locate(functional.point(0, y, constants)).cell();
        int to = last < 0
                ? y.cells() - 1
                : y.grid().locate(functional.point(last, y, constants)).cell();
        double[] weights = new double[y.cells()];
        double area = 0;
        for (int cell = Math.min(from, to); cell <= Math.max(from, to); cell++) {
            weights[cell] = integrates ? y.grid().width(cell) : 1;
            area += weights[cell] * finiteSize(values, cell);
        }
        raise(errors, functional.program, values, weights, integrates ? area : largest(values), integrates);
    }

    private void raise(
            double[] errors,
            SolutionProgram program,
            double[] values,
            double[] weights,
            double scale,
            boolean integrates) {
        double[] shifts = program.atStages(perturbed, constants, budget)[0];
        Vectors.add(-1, values, shifts);
        double[] series = new double[TERMS];
        for (int cell = 0; cell < errors.length; cell++) {
            if (weights[cell] != 0) {
                double rounding = GaussRule.size(shifts, STAGES * cell) / magnifier;
                LegendreSeries.toSeries(values, STAGES * cell, series, 0);
                double tail = integrates ? Tails.errorAtEnds(series, 0, rounding) : Tails.error(series, 0, rounding);
                double error = weights[cell] * tail / scale;
                errors[cell] = error > errors[cell] ? error : errors[cell];
            }
        }
    }

    private double largest(double[] values) {
        double largest = 0;
        for (int cell = 0; cell < y.cells(); cell++) {
            largest = Math.max(largest, finiteSize(values, cell));
        }
        return largest;
    }

    private static double finiteSize(double[] values, int cell) {
        double size = GaussRule.size(values, STAGES * cell);
        return Double.isFinite(size) ? size : 0;
    }
}
