package io.twopoint.scalar.difference;

import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.analysis.TableUse;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.problem.TableCoverage;
import io.twopoint.scalar.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The fitting factor κ(Pe). Every scheme is the central one with its diffusion multiplied by κ, where Pe = |b| h/(2a)
 * is the mesh Péclet number over the downstream step: κ = 1 is central, 1 + Pe is upwind, and Pe coth Pe is the scheme
 * of Il'in, Allen and Southwell. See Roos, Stynes and Tobiska, Robust Numerical Methods for Singularly Perturbed
 * Differential Equations (2008), part I. Not thread-safe.
 */
public final class Upwinding {
    /** Below this, five terms of the series of Pe coth Pe - 1 are exact to round-off. */
    private static final double SERIES = 0.05;

    /** Below this Péclet number there is no flow, and nothing to fit. */
    private static final double STILL = 1e-12;

    private final Scheme scheme;
    private final Expr kappa;
    private final List<TableUse> tables;

    /** κ, then the argument of each table in it. */
    private final @Nullable Evaluator fitted;

    Upwinding(Scheme scheme, Expr kappa) {
        this.scheme = scheme;
        this.kappa = kappa;
        this.tables = TableUse.in(List.of(kappa));
        List<Expr> parts = new ArrayList<>(List.of(kappa));
        tables.forEach(use -> parts.add(use.argument()));
        this.fitted = scheme == Scheme.FITTED ? Program.of(parts).evaluator(TridiagonalRows.BLOCK) : null;
    }

    /** Whether κ = 1 + O(Pe²): a tenth of the Péclet number then leaves near a hundredth of κ - 1, or round-off. */
    public boolean isSecondOrder() {
        DoubleUnaryOperator excess = fitted == null ? this::builtInExcess : peclet -> kappa.valueAt(peclet) - 1;
        return Math.abs(excess.applyAsDouble(1e-4)) <= Math.abs(excess.applyAsDouble(1e-3)) / 80 + 1e-11;
    }

    /** κ - 1, the artificial diffusion as a fraction of the real one. */
    public double excess(double peclet) {
        double[] one = {peclet};
        excess(one, one, 1);
        return one[0];
    }

    void excess(double[] peclet, double[] out, int count) {
        if (fitted == null) {
            for (int k = 0; k < count; k++) {
                out[k] = builtInExcess(peclet[k]);
            }
            return;
        }
        for (int k = 0; k < count; k++) {
            // A formula such as Pe*coth(Pe) has only a limit at 0, and with no flow there is nothing to fit.
            fitted.points()[k] = Double.isFinite(peclet[k]) ? peclet[k] : 0;
        }
        fitted.run(count);
        for (int k = 0; k < count; k++) {
            double factor = fitted.values(0)[k];
            for (int t = 0; t < tables.size() && fitted.points()[k] > STILL; t++) {
                TableCoverage.check(tables.get(t).table(), fitted.values(1 + t)[k]);
            }
            if (!Double.isFinite(factor) && fitted.points()[k] > STILL) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "upwindFunction is " + Numbers.brief(factor) + " at Pe = " + Numbers.brief(peclet[k])
                                + ". Write it so that it is finite for every Pe > 0, or use the scheme ilin.");
            }
            out[k] = Double.isFinite(factor) ? factor - 1 : 0;
        }
    }

    private double builtInExcess(double peclet) {
        return switch (scheme) {
            case CENTRAL -> 0;
            case UPWIND -> peclet;
            case ILIN -> ilinExcess(peclet);
            case FITTED, ADAPTIVE -> throw new IllegalStateException(scheme + " has no κ of its own");
        };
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
