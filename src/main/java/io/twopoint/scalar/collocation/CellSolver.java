package io.twopoint.scalar.collocation;

import static io.twopoint.scalar.collocation.DenseSystem.SIZE;
import static io.twopoint.scalar.collocation.DenseSystem.WIDTH;

import io.twopoint.core.Budget;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarFailures;
import java.util.Arrays;
import java.util.List;

/**
 * Collocation of -m Φ' + b u' + c u = f, Φ = a u' + p u + q, at the 12 points of one cell, followed by static
 * condensation: the interior unknowns are eliminated in favour of the two end values. See Ascher, Mattheij and Russell,
 * Numerical Solution of Boundary Value Problems for Ordinary Differential Equations (1995), chapter 5.
 *
 * <p>Each equation is multiplied by (h/2)²/m and each flux by h/2, so no entry grows as the cell shrinks. Not
 * thread-safe.
 */
final class CellSolver {
    /** The columns of the four right sides: u = 1, the ramp from 0 to 1, the source, and the source f = m. */
    private static final int VALUE = SIZE;

    private static final int RISE = SIZE + 1;
    private static final int SOURCE = SIZE + 2;
    private static final int UNIT = SIZE + 3;

    /** The time limit is checked once in this many cells, since reading the clock costs a twentieth of a cell. */
    private static final int CELLS_PER_CHECK = 8;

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
    private final double[] excess;

    private final double[] endExcess = new double[WIDTH];
    private int solved;

    /** @param rough whether coefficients may be off by what rounding does to their sample points */
    CellSolver(LinearProblem problem, boolean rough, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        plainFlux = problem.flux().isPlain();
        excess = new double[plainFlux ? 0 : (SIZE + 1) * WIDTH];
        LinearProblem.Balance terms = problem.balance();
        balanceSampler = new Sampler(
                List.of(
                        terms.m(),
                        terms.b(),
                        terms.c(),
                        terms.f(),
                        problem.flux().a(),
                        problem.advection()),
                SIZE,
                rough);
        fluxSampler = new Sampler(problem.flux().terms(), SIZE + 1, rough);
    }

    Cell solve(double start, double end) {
        if (solved++ % CELLS_PER_CHECK == 0) {
            budget.check();
        }
        double half = (end - start) / 2;
        double[][] balance = balanceSampler.sample(CollocationPoints.GAUSS.balance, start, end);
        for (int j = 0; j < SIZE; j++) {
            double inverse = 1 / (balance[0][j] * balance[4][j]);
            velocity[j] = balance[5][j] * inverse;
            reaction[j] = balance[2][j] * inverse;
        }
        CellStiffness stiffness = CellStiffness.of(velocity, reaction, end - start);
        CollocationPoints layout = stiffness.points();
        if (!layout.equals(CollocationPoints.GAUSS)) {
            balance = balanceSampler.sample(layout.balance, start, end);
        }
        double[][] flux = fluxSampler.sample(layout.flux, start, end);
        Cell.Sizes sizes = sizes(layout, balance, flux, start + half);

        fillBalance(layout, balance, flux[0][SIZE / 2], half);
        if (!plainFlux) {
            fillFlux(layout, flux, half);
        }
        system.solve();

        double[] bubbles = new double[3 * SIZE];
        for (int k = 0; k < SIZE; k++) {
            bubbles[k] = system.unknown(k, VALUE);
            bubbles[SIZE + k] = system.unknown(k, RISE);
            bubbles[2 * SIZE + k] = system.unknown(k, SOURCE);
        }
        Cell.EndFlux atStart = endFlux(-1, layout.fluxAtStart, flux, half);
        Cell.EndFlux atEnd = endFlux(1, layout.fluxAtEnd, flux, half);
        if (!Double.isFinite(atStart.of(1, 1) + atEnd.of(1, 1))) {
            throw ScalarFailures.badCoefficient(problem);
        }
        return new Cell(start, end, bubbles, atStart, atEnd, sizes, stiffness, 0);
    }

    /** Also refuses coefficients that are not finite, or a diffusion that is not positive. */
    private Cell.Sizes sizes(CollocationPoints layout, double[][] balance, double[][] flux, double middle) {
        double unit = 0;
        double b = 0;
        double c = 0;
        double f = 0;
        for (int j = 0; j < SIZE; j++) {
            double weight = balance[0][j] > 0 && balance[0][j] < Double.POSITIVE_INFINITY
                    ? layout.weights[j] / balance[0][j]
                    : Double.NaN;
            unit += weight;
            b += weight * Math.abs(balance[1][j]);
            c += weight * Math.abs(balance[2][j]);
            f += weight * Math.abs(balance[3][j]);
        }
        if (!Double.isFinite(unit + b + c + f)) {
            throw ScalarFailures.badCoefficient(problem, balanceSampler.places(middle));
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
            throw ScalarFailures.badCoefficient(problem, fluxSampler.places(middle));
        }
        return new Cell.Sizes(unit, b, c, f, a / count, p / count, q / count);
    }

    /** The equations, as if the flux were a u' with a constant a. */
    private void fillBalance(CollocationPoints layout, double[][] balance, double a, double half) {
        BasisTable points = layout.balance;
        double[] entries = system.entries;
        for (int j = 0; j < SIZE; j++) {
            double scale = half / balance[0][j];
            double b = balance[1][j] * scale;
            double c = balance[2][j] * scale * half;
            int row = DenseSystem.equation(j);
            entries[row + UNIT] = half * half;
            entries[row + SOURCE] = balance[3][j] * scale * half;
            entries[row + RISE] = -(b + c * (1 + points.t()[j])) / 2;
            entries[row + VALUE] = -c;
            fillFour(entries, row, 0, points, j, a, b, c);
            fillFour(entries, row, 4, points, j, a, b, c);
            fillFour(entries, row, 8, points, j, a, b, c);
        }
    }

    /** Four entries of the equation at point j. Written out, as a loop so short costs more than its terms. */
    private static void fillFour(
            double[] entries, int row, int k, BasisTable points, int j, double a, double b, double c) {
        double[] curvature = points.curvature()[j];
        double[] slope = points.slope()[j];
        double[] bubble = points.bubble()[j];
        entries[row + k + 3] = b * slope[k + 3] + c * bubble[k + 3] - a * curvature[k + 3];
        entries[row + k + 2] = b * slope[k + 2] + c * bubble[k + 2] - a * curvature[k + 2];
        entries[row + k + 1] = b * slope[k + 1] + c * bubble[k + 1] - a * curvature[k + 1];
        entries[row + k] = b * slope[k] + c * bubble[k] - a * curvature[k];
    }

    /** Adds what the rest of the flux contributes. Leaving the constants out of the sums keeps their slopes exactly 0. */
    private void fillFlux(CollocationPoints layout, double[][] flux, double half) {
        BasisTable points = layout.flux;
        for (int i = 0; i <= SIZE; i++) {
            double a = flux[0][i] - flux[0][SIZE / 2];
            double p = flux[1][i] * half;
            int row = i * WIDTH;
            // Known terms go to the right side, hence the signs.
            excess[row + SOURCE] = -(flux[2][i] - flux[2][SIZE / 2]) * half;
            excess[row + RISE] = -(a + p * (1 + points.t()[i])) / 2;
            excess[row + VALUE] = -(flux[1][i] - flux[1][SIZE / 2]) * half;
            double[] slope = points.slope()[i];
            double[] bubble = points.bubble()[i];
            for (int k = SIZE - 1; k >= 0; k--) {
                excess[row + k] = a * slope[k] + p * bubble[k];
            }
        }
        for (int j = 0; j < SIZE; j++) {
            subtractExcess(system.entries, DenseSystem.equation(j), layout.fluxSlope[j]);
        }
    }

    private void subtractExcess(double[] from, int row, double[] weights) {
        for (int column = 0; column < WIDTH; column += 4) { // four sums side by side
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = 0; i <= SIZE; i++) {
                int at = i * WIDTH + column;
                s3 += weights[i] * excess[at + 3];
                s2 += weights[i] * excess[at + 2];
                s1 += weights[i] * excess[at + 1];
                s0 += weights[i] * excess[at];
            }
            from[row + column + 3] -= s3;
            from[row + column + 2] -= s2;
            from[row + column + 1] -= s1;
            from[row + column] -= s0;
        }
    }

    private Cell.EndFlux endFlux(int t, double[] weights, double[][] flux, double half) {
        double a = flux[0][SIZE / 2];
        if (!plainFlux) {
            Arrays.fill(endExcess, 0);
            subtractExcess(endExcess, 0, weights);
        }
        return new Cell.EndFlux(
                scaledEndFlux(t, a, VALUE) / half + flux[1][SIZE / 2],
                scaledEndFlux(t, a, RISE) / half + a / (2 * half),
                scaledEndFlux(t, a, SOURCE) / half + flux[2][SIZE / 2],
                Math.abs(scaledEndFlux(t, a, UNIT) / half));
    }

    private double scaledEndFlux(int t, double a, int column) {
        // Only the first two bubbles have a slope at the ends: ψ0' = t and ψ1' = 1/3.
        double scaled = a * (t * system.unknown(0, column) + system.unknown(1, column) / 3) + endExcess[column];
        for (int k = 0; k < SIZE && !plainFlux; k++) {
            scaled -= endExcess[k] * system.unknown(k, column);
        }
        return scaled;
    }
}
