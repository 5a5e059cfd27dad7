package io.twopoint.system.eigen.sturm;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.eigen.sturm.SturmEquation.B;

import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import java.util.Arrays;

/**
 * The two solutions for one trial eigenvalue that meet the condition at the left end and at the right. They are carried
 * from node to node in the variables p and r of {@link Propagator}, and their zeros are counted at every stage and
 * node. No cell holds half a wave, so no zero is missed.
 */
final class Shot {
    /**
     * The sum of the two Prüfer angles where the solutions meet, less π. It is kπ at the eigenvalue with k zeros, below
     * that for a lower ν, and above it for a higher one.
     */
    record Phase(int zeros, double angle) {
        /** For a ν below every eigenvalue. */
        static final Phase LOWEST = new Phase(0, -Math.PI / 2);

        double missDistance(int index) {
            return (zeros - index) * Math.PI + angle;
        }
    }

    /** A solution at the nodes, as (p, r) × 2^exponent. Where a delta makes r jump, it is the value on the right. */
    static final class Sweep {
        final double[] p;
        final double[] r;
        final int[] exponents;
        int zeros;

        /** The sign that p had last. */
        double sign = 1;

        private Sweep(int nodes) {
            p = new double[nodes];
            r = new double[nodes];
            exponents = new int[nodes];
        }

        private void set(int node, double newP, double newR, int exponent) {
            int size = Math.getExponent(Math.max(Math.abs(newP), Math.abs(newR)));
            int shift = Math.abs(size) > 200 ? size : 0;
            p[node] = shift == 0 ? newP : Math.scalb(newP, -shift);
            r[node] = shift == 0 ? newR : Math.scalb(newR, -shift);
            exponents[node] = exponent + shift;
        }

        private void countZero(double value) {
            if (value * sign < 0) {
                zeros++;
                sign = -sign;
            }
        }
    }

    final ShootingMesh mesh;
    final double nu;
    final Propagator.Transfer[] transfers;

    Shot(ShootingMesh mesh, double nu, Budget budget) {
        budget.check();
        this.mesh = mesh;
        this.nu = nu;
        this.transfers = new Propagator.Transfer[mesh.active().size()];
        Arrays.setAll(transfers, k -> mesh.active().get(k).propagator().transfer(nu));
    }

    /** The jump of r that a delta causes at the right end of a cell, as a multiple of p. */
    private double jumpFactor(int k) {
        double[] impulse = mesh.active().get(k).impulse(Side.RIGHT);
        return impulse == null ? 0 : impulse[0] - nu * impulse[1];
    }

    Sweep fromLeft(int to) {
        Sweep sweep = new Sweep(transfers.length + 1);
        sweep.set(0, mesh.starts().get(0).u(), mesh.starts().get(0).v(), 0);
        for (int k = 0; k < to; k++) {
            Propagator.Transfer across = transfers[k];
            double p = sweep.p[k];
            double r = sweep.r[k];
            for (int q = 0; q < STAGES; q++) {
                sweep.countZero(p * across.fromP()[q] + r * across.fromR()[q]);
            }
            double next = across.pp() * p + across.pr() * r;
            sweep.countZero(next);
            sweep.set(k + 1, next, across.rp() * p + across.rr() * r + jumpFactor(k) * next, sweep.exponents[k]);
        }
        return sweep;
    }

    Sweep fromRight(int to) {
        Sweep sweep = new Sweep(transfers.length + 1);
        sweep.set(
                transfers.length, mesh.starts().get(1).u(), mesh.starts().get(1).v(), 0);
        for (int k = transfers.length - 1; k >= to; k--) {
            Propagator.Transfer across = transfers[k];
            double endP = sweep.p[k + 1];
            double endR = sweep.r[k + 1] - jumpFactor(k) * endP;
            double p = across.rr() * endP - across.pr() * endR;
            double r = across.pp() * endR - across.rp() * endP;
            for (int q = STAGES - 1; q >= 0; q--) {
                sweep.countZero(p * across.fromP()[q] + r * across.fromR()[q]);
            }
            sweep.countZero(p);
            sweep.set(k, p, r, sweep.exponents[k + 1]);
        }
        return sweep;
    }

    /** The solutions meet where a cell holds the most of a wave, and are scaled so that the angle turns evenly there. */
    Phase phase() {
        int q = 0;
        int node = transfers.length / 2;
        double most = 0;
        for (int k = 0; k < transfers.length; k++) {
            ShootingCell cell = mesh.active().get(k);
            double turn = -cell.discriminant(q, nu) * cell.width * cell.width;
            // Only a clear gain counts, so that the place seldom changes with ν.
            if (turn > 1.5 * most) {
                most = turn;
                node = k;
            }
        }
        ShootingCell cell = mesh.active().get(node);
        double waveNumber = Math.max(0.25 / cell.width, Math.sqrt(Math.abs(cell.discriminant(q, nu))));
        Sweep left = fromLeft(node);
        Sweep right = fromRight(node);
        double[] a = direction(left, node, cell, waveNumber);
        double[] b = direction(right, node, cell, waveNumber);
        double angle = Math.atan2(a[1], a[0]) - Math.atan2(b[1], b[0]);
        if (!Double.isFinite(angle)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "A coefficient or a condition has no finite value at an end of"
                            + " the domain. Look for a division by zero or an overflow there.");
        }
        // Near a root, the cross product keeps the digits that a difference of angles would lose.
        return new Phase(
                left.zeros + right.zeros,
                Math.abs(angle) < 1 ? Math.atan2(a[1] * b[0] - a[0] * b[1], a[0] * b[0] + a[1] * b[1]) : angle);
    }

    /** The unit vector (slope, value), with a value that is not negative. */
    private static double[] direction(Sweep sweep, int node, ShootingCell cell, double waveNumber) {
        double value = sweep.p[node];
        double slope = (cell.values(B)[0] * sweep.r[node] - cell.drift(0) * value) / waveNumber;
        double length = Math.hypot(slope, value);
        return new double[] {sweep.sign * slope / length, Math.abs(value) / length};
    }
}
