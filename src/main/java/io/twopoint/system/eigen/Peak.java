package io.twopoint.system.eigen;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.core.Vectors;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import io.twopoint.system.mesh.Iterate;

/**
 * The largest modulus of a variable of an iterate, by which a mode is scaled. Each cell whose samples come near the
 * largest is searched by Newton's method for the maximum of its polynomial.
 */
public final class Peak {
    /**
     * A cell is searched if its squares reach this fraction of the largest. A resolved wave rises less than that
     * between samples.
     */
    private static final double CONTENDER = 0.8;

    /** Newton's method starts within a tenth of a cell, and the error of the value is the square of that of the place. */
    private static final int STEPS = 4;

    private Peak() {}

    /**
     * The largest modulus over the whole mesh.
     *
     * @param parts the variable, or its real and imaginary parts
     */
    public static double of(Iterate y, int... parts) {
        double[] best = new double[y.cells()];
        double[] where = new double[y.cells()];
        for (int cell = 0; cell < y.cells(); cell++) {
            for (int q = -1; q <= STAGES; q++) {
                double square = 0;
                for (int v : parts) {
                    double value =
                            q >= 0 && q < STAGES ? y.stages(v)[STAGES * cell + q] : y.nodes(v)[q < 0 ? cell : cell + 1];
                    square += value * value;
                }
                if (square > best[cell]) {
                    best[cell] = square;
                    where[cell] = q < 0 ? 0 : GaussRule.point(q);
                }
            }
        }
        double sampled = Vectors.max(best);
        double peak = sampled;
        for (int cell = 0; cell < y.cells(); cell++) {
            if (best[cell] >= CONTENDER * sampled) {
                peak = Math.max(peak, climb(y, parts, cell, where[cell]));
            }
        }
        return Math.sqrt(peak);
    }

    /** The largest square that Newton's method meets on its way to the top. */
    private static double climb(Iterate y, int[] parts, int cell, double start) {
        double[] basis = new double[TERMS];
        double tau = start;
        double highest = 0;
        for (int step = 0; step <= STEPS; step++) {
            LegendreSeries.basis(tau, basis);
            double square = 0;
            double slope = 0;
            double curvature = 0;
            for (int v : parts) {
                double[] first = LegendreSeries.derivative(y.series(v), TERMS * cell);
                double value = LegendreSeries.value(basis, y.series(v), TERMS * cell);
                double rate = LegendreSeries.value(basis, first, 0);
                square += value * value;
                slope += value * rate;
                curvature += rate * rate + value * LegendreSeries.value(basis, LegendreSeries.derivative(first, 0), 0);
            }
            highest = Math.max(highest, square);
            double next = Math.max(0, Math.min(1, tau - slope / curvature));
            if (!(curvature < 0) || Math.abs(next - tau) < 1e-9) {
                break;
            }
            tau = next;
        }
        return highest;
    }
}
