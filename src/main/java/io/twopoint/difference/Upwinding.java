package io.twopoint.difference;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.linear.Rows;
import io.twopoint.problem.Numbers;
import io.twopoint.problem.Scheme;
import io.twopoint.problem.SolveFailure;
import org.jspecify.annotations.Nullable;

/**
 * Every scheme is the central one with its diffusion multiplied by some κ(Pe), Pe being taken over the downstream step:
 * 1 for central, 1 + Pe for upwind, Pe coth Pe for Il'in. Not thread-safe.
 */
public final class Upwinding {
    /** Below this, five terms of the series of Pe coth Pe - 1 are exact to round-off. */
    private static final double SERIES = 0.05;

    private final Scheme scheme;
    private final @Nullable Evaluator fitted;

    Upwinding(Scheme scheme, Expr kappa) {
        this.scheme = scheme;
        this.fitted = scheme == Scheme.FITTED ? Program.of(kappa).evaluator(Rows.BLOCK) : null;
    }

    /** κ - 1, the artificial diffusion as a share of the real one. */
    public double excess(double peclet) {
        double[] one = {peclet};
        excess(one, one, 1);
        return one[0];
    }

    void excess(double[] peclet, double[] out, int count) {
        if (fitted == null) {
            for (int k = 0; k < count; k++) {
                out[k] = scheme == Scheme.ILIN ? ilinExcess(peclet[k]) : scheme == Scheme.UPWIND ? peclet[k] : 0;
            }
            return;
        }
        for (int k = 0; k < count; k++) {
            // A formula such as Pe*coth(Pe) has only a limit at 0, and with no flow there is nothing to fit.
            fitted.points()[k] = Double.isFinite(peclet[k]) ? peclet[k] : 0;
        }
        fitted.run(count);
        for (int k = 0; k < count; k++) {
            double kappa = fitted.values(0)[k];
            if (!Double.isFinite(kappa) && fitted.points()[k] > 1e-12) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "upwindFunction is " + Numbers.brief(kappa) + " at Pe = " + Numbers.brief(peclet[k])
                                + ". Write it so that it is finite for every Pe > 0, or use the scheme ilin.");
            }
            out[k] = Double.isFinite(kappa) ? kappa - 1 : 0;
        }
    }

    private static double ilinExcess(double peclet) {
        if (peclet < SERIES) {
            double z = peclet * peclet;
            return z * (1.0 / 3 - z * (1.0 / 45 - z * (2.0 / 945 - z * (1.0 / 4725 - z * (2.0 / 93555)))));
        }
        return peclet - 1 + bernoulli(2 * peclet);
    }

    /** z / (e^z - 1), which is Il'in's κ - Pe at z = 2 Pe without the cancellation. */
    static double bernoulli(double z) {
        return z == 0 ? 1 : z > 750 ? 0 : z > 1 ? z / (Math.exp(z) - 1) : z / Math.expm1(z);
    }
}
