package io.twopoint.collocation;

import static io.twopoint.collocation.DenseSystem.SIZE;
import static io.twopoint.collocation.DenseSystem.WIDTH;

import io.twopoint.problem.Budget;
import io.twopoint.problem.LinearProblem;
import io.twopoint.problem.Refusals;
import java.util.List;

/**
 * Collocates -m Φ' + b u' + c u = f on one cell. Each equation is multiplied by (h/2)²/m and each flux by h/2, so
 * nothing grows as the cell shrinks. Not thread-safe.
 */
final class CellSolver {
    /** The columns of the four right sides: u = 1, the ramp from 0 to 1, the source, and the source f = m. */
    private static final int VALUE = SIZE;

    private static final int RISE = SIZE + 1;
    private static final int SOURCE = SIZE + 2;
    private static final int UNIT = SIZE + 3;

    private final LinearProblem problem;
    private final Budget budget;
    private final boolean plainFlux;
    /** m, b, c and f; then a and the whole advection, to judge the flow by. */
    private final Sampler balanceSampler;

    private final Sampler fluxSampler;
    private final double[] velocity = new double[SIZE];
    private final double[] reaction = new double[SIZE];
    private final DenseSystem system = new DenseSystem();

    /** At each flux point and for each column, the flux less that of the coefficients at the middle point. */
    private final double[][] excess;

    CellSolver(LinearProblem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        plainFlux = problem.flux().isPlain();
        excess = new double[plainFlux ? 0 : SIZE + 1][WIDTH];
        LinearProblem.Balance terms = problem.balance();
        balanceSampler = new Sampler(
                List.of(
                        terms.m(),
                        terms.b(),
                        terms.c(),
                        terms.f(),
                        problem.flux().a(),
                        problem.advection()),
                SIZE);
        fluxSampler = new Sampler(problem.flux().terms(), SIZE + 1);
    }

    Cell solve(double start, double end) {
        budget.check();
        double half = (end - start) / 2;
        double[][] balance = balanceSampler.sample(Rule.GAUSS.balance, start, end);
        for (int j = 0; j < SIZE; j++) {
            double inverse = 1 / (balance[0][j] * balance[4][j]);
            velocity[j] = balance[5][j] * inverse;
            reaction[j] = balance[2][j] * inverse;
        }
        Regime regime = Regime.of(velocity, reaction, end - start);
        Rule rule = regime.rule();
        if (!rule.equals(Rule.GAUSS)) {
            balance = balanceSampler.sample(rule.balance, start, end);
        }
        double[][] flux = fluxSampler.sample(rule.flux, start, end);
        Cell.Sizes sizes = sizes(rule, balance, flux, start + half);

        fillBalance(rule, balance, flux[0][SIZE / 2], half);
        if (!plainFlux) {
            fillFlux(rule, flux, half);
        }
        system.solve();

        double[] bubbles = new double[3 * SIZE];
        for (int k = 0; k < SIZE; k++) {
            bubbles[k] = system.rows[k][VALUE];
            bubbles[SIZE + k] = system.rows[k][RISE];
            bubbles[2 * SIZE + k] = system.rows[k][SOURCE];
        }
        Cell.EndFlux atStart = endFlux(-1, rule.fluxAtStart, flux, half);
        Cell.EndFlux atEnd = endFlux(1, rule.fluxAtEnd, flux, half);
        if (!Double.isFinite(atStart.of(1, 1) + atEnd.of(1, 1))) {
            throw Refusals.overflow();
        }
        return new Cell(start, end, bubbles, atStart, atEnd, sizes, regime);
    }

    /** Also refuses coefficients that are not finite, or a diffusion that is not positive. */
    private Cell.Sizes sizes(Rule rule, double[][] balance, double[][] flux, double middle) {
        double unit = 0;
        double b = 0;
        double c = 0;
        double f = 0;
        for (int j = 0; j < SIZE; j++) {
            double share = balance[0][j] > 0 && balance[0][j] < Double.POSITIVE_INFINITY
                    ? rule.shares[j] / balance[0][j]
                    : Double.NaN;
            unit += share;
            b += share * Math.abs(balance[1][j]);
            c += share * Math.abs(balance[2][j]);
            f += share * Math.abs(balance[3][j]);
        }
        if (!Double.isFinite(unit + b + c + f)) {
            throw Refusals.badCoefficient(problem, balanceSampler.places(middle));
        }
        double a = 0;
        double p = 0;
        double q = 0;
        int count = plainFlux ? 1 : SIZE + 1;
        for (int i = 0; i < count; i++) {
            a += flux[0][i] > 0 ? flux[0][i] : Double.NaN;
            p += Math.abs(flux[1][i]);
            q += Math.abs(flux[2][i]);
        }
        if (!Double.isFinite(a + p + q)) {
            throw Refusals.badCoefficient(problem, fluxSampler.places(middle));
        }
        return new Cell.Sizes(unit, b, c, f, a / count, p / count, q / count);
    }

    /** The equations, as if the flux were a u' with a constant a. */
    private void fillBalance(Rule rule, double[][] balance, double a, double half) {
        Points points = rule.balance;
        for (int j = 0; j < SIZE; j++) {
            double scale = half / balance[0][j];
            double b = balance[1][j] * scale;
            double c = balance[2][j] * scale * half;
            double[] row = system.rows[j];
            double[] curvature = points.curvature()[j];
            double[] slope = points.slope()[j];
            double[] bubble = points.bubble()[j];
            for (int k = 0; k < SIZE; k++) {
                row[k] = b * slope[k] + c * bubble[k] - a * curvature[k];
            }
            row[VALUE] = -c;
            row[RISE] = -(b + c * (1 + points.t()[j])) / 2;
            row[SOURCE] = balance[3][j] * scale * half;
            row[UNIT] = half * half;
        }
    }

    /** Adds what the rest of the flux contributes. Leaving the constants out of the sums keeps their slopes exactly 0. */
    private void fillFlux(Rule rule, double[][] flux, double half) {
        Points points = rule.flux;
        for (int i = 0; i <= SIZE; i++) {
            double a = flux[0][i] - flux[0][SIZE / 2];
            double p = flux[1][i] * half;
            double[] row = excess[i];
            for (int k = 0; k < SIZE; k++) {
                row[k] = a * points.slope()[i][k] + p * points.bubble()[i][k];
            }
            // Known terms go to the right side, hence the signs.
            row[VALUE] = -(flux[1][i] - flux[1][SIZE / 2]) * half;
            row[RISE] = -(a + p * (1 + points.t()[i])) / 2;
            row[SOURCE] = -(flux[2][i] - flux[2][SIZE / 2]) * half;
        }
        for (int j = 0; j < SIZE; j++) {
            subtractExcess(system.rows[j], rule.fluxSlope[j]);
        }
    }

    private void subtractExcess(double[] row, double[] weights) {
        for (int i = 0; i < SIZE; i += 2) {
            DenseSystem.subtract(row, weights[i], excess[i], weights[i + 1], excess[i + 1], 0);
        }
        DenseSystem.subtract(row, weights[SIZE], excess[SIZE], 0, excess[SIZE], 0);
    }

    private Cell.EndFlux endFlux(int t, double[] weights, double[][] flux, double half) {
        // Only the first two bubbles have a slope at the ends: ψ0' = t and ψ1' = 1/3.
        double a = flux[0][SIZE / 2];
        double[] sums = new double[WIDTH];
        if (!plainFlux) {
            subtractExcess(sums, weights);
        }
        double[] ends = new double[WIDTH - SIZE];
        for (int column = SIZE; column < WIDTH; column++) {
            double scaled = a * (t * system.rows[0][column] + system.rows[1][column] / 3) + sums[column];
            for (int k = 0; k < SIZE && !plainFlux; k++) {
                scaled -= sums[k] * system.rows[k][column];
            }
            ends[column - SIZE] = scaled / half;
        }
        return new Cell.EndFlux(
                ends[0] + flux[1][SIZE / 2], ends[1] + a / (2 * half), ends[2] + flux[2][SIZE / 2], Math.abs(ends[3]));
    }
}
