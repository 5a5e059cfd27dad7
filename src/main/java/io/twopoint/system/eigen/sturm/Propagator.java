package io.twopoint.system.eigen.sturm;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.eigen.sturm.SturmEquation.A;
import static io.twopoint.system.eigen.sturm.SturmEquation.B;
import static io.twopoint.system.eigen.sturm.SturmEquation.C;
import static io.twopoint.system.eigen.sturm.SturmEquation.D;
import static io.twopoint.system.eigen.sturm.SturmEquation.W;

import io.twopoint.core.Vectors;
import io.twopoint.linear.block.DenseSolve;
import io.twopoint.polynomial.GaussRule;

/**
 * Gauss collocation across one cell. Integrating factors remove the diagonal of the system, and leave
 *
 * <pre>
 * p' = b e^φ r,    r' = (c - ν w) e^-φ p,    with φ' = d - a.
 * </pre>
 *
 * That keeps the Wronskian, and so does Gauss's method. A strong drift, which makes the operator far from normal, so ends
 * up in a factor that is known beforehand, and costs the eigenvalues no accuracy.
 */
final class Propagator {
    private final ShootingCell cell;

    /** The integral of a, and e^-φ, at the stages and the end. */
    final double[] growth = new double[STAGES + 1];

    final double[] damping = new double[STAGES + 1];

    /** The logarithm of the factor by which the true solution outgrows the one with a constant Wronskian. */
    final double logGain;

    /** The factor e^(-φ/2) at the end, which gives the transfer matrix the determinant 1. */
    private final double balance;

    /** The integral of b e^φ, and the weights that integrate r' to r and that on to p. */
    private final double[] once = new double[STAGES + 1];

    private final double[][] twice = new double[STAGES + 1][STAGES];

    /** The matrix of determinant 1 across the cell, and p at the stages for the starts (1, 0) and (0, 1). */
    record Transfer(double pp, double pr, double rp, double rr, double[] fromP, double[] fromR) {}

    Propagator(ShootingCell cell) {
        this.cell = cell;
        double h = cell.width;
        double phi = 0;
        for (int q = 0; q <= STAGES; q++) {
            growth[q] = h * GaussRule.integral(q, cell.values(A), 0);
            phi = h * GaussRule.integral(q, cell.values(D), 0) - growth[q];
            damping[q] = Math.exp(-phi);
        }
        logGain = growth[STAGES] + phi / 2;
        balance = Math.exp(-phi / 2);
        for (int q = 0; q <= STAGES; q++) {
            double[] outer = GaussRule.power(1, q);
            for (int r = 0; r < STAGES; r++) {
                double weight = h * outer[r] * cell.values(B)[r] / damping[r];
                double[] inner = GaussRule.power(1, r);
                once[q] += weight;
                for (int s = 0; s < STAGES; s++) {
                    twice[q][s] += weight * h * inner[s];
                }
            }
        }
    }

    /** The factor of p in r', at the stages. */
    double[] potential(double nu) {
        double[] c = cell.values(C);
        double[] w = cell.values(W);
        double[] potential = new double[STAGES];
        for (int q = 0; q < STAGES; q++) {
            potential[q] = (c[q] - nu * w[q]) * damping[q];
        }
        return potential;
    }

    Transfer transfer(double nu) {
        double[] potential = potential(nu);
        double[][] rows = Vectors.zeros(STAGES, STAGES + 2);
        for (int q = 0; q < STAGES; q++) {
            for (int s = 0; s < STAGES; s++) {
                rows[q][s] = -twice[q][s] * potential[s];
            }
            rows[q][q] += 1;
            rows[q][STAGES] = 1;
            rows[q][STAGES + 1] = once[q];
        }
        double[][] solved = DenseSolve.of(rows);
        double[] fromP = solved[0];
        double[] fromR = solved[1];
        double[] weights = GaussRule.power(1, STAGES);
        double pp = 0;
        double pr = 0;
        double rp = 0;
        double rr = 0;
        for (int s = 0; s < STAGES; s++) {
            pp += twice[STAGES][s] * potential[s] * fromP[s];
            pr += twice[STAGES][s] * potential[s] * fromR[s];
            rp += cell.width * weights[s] * potential[s] * fromP[s];
            rr += cell.width * weights[s] * potential[s] * fromR[s];
        }
        return new Transfer(
                (1 + pp) * balance, (once[STAGES] + pr) * balance, rp / balance, (1 + rr) / balance, fromP, fromR);
    }
}
