package io.twopoint.scalar.nonlinear;

import static io.twopoint.scalar.SecondOrderEquation.CURVATURE;
import static io.twopoint.scalar.SecondOrderEquation.SLOPE;
import static io.twopoint.scalar.SecondOrderEquation.U;

import io.twopoint.core.Side;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trees;
import io.twopoint.scalar.FluxForm;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.List;

/**
 * The artificial-diffusion homotopy from an easy problem at t = 0 to the real one at t = 1. It adds so much diffusion
 * that this outweighs every other term, then removes it evenly in its logarithm. Where no end gives u, it also adds a
 * reaction that pulls u toward the guess.
 *
 * @param sign that of the equation's own diffusion
 * @param weight the size of the factor in front of the flux's derivative
 * @param maxAdded the diffusion added at the start
 * @param minAdded an added diffusion that hardly matters
 */
record DiffusionHomotopy(
        ScalarProblem target,
        Expr guess,
        double sign,
        double fluxSign,
        double weight,
        double maxAdded,
        double minAdded) {
    private static final int SAMPLES = 15;

    /** Sized from the equation's terms along the guess. */
    static DiffusionHomotopy toward(ScalarProblem target, Expr guess) {
        Expr balance = target.form().balance();
        List<Expr> terms = List.of(
                Derivative.of(balance, CURVATURE).negate(),
                Derivative.of(target.form().flux(), SLOPE),
                Derivative.of(balance, SLOPE),
                Derivative.of(balance, U),
                balance,
                U);
        Program along = Program.of(Trees.substitute(terms, target.balanceState(TrialFunction.of(guess))));
        Program beside =
                Program.of(Trees.substitute(terms, target.balanceState(TrialFunction.of(guess.plus(Expr.ONE)))));
        double length = target.domain().width();
        double m = 0;
        double a = 0;
        double maxAdded = 0;
        double minAdded = Double.POSITIVE_INFINITY;
        double residual = 0;
        double size = 0;
        for (int k = 0; k < SAMPLES; k++) {
            double x = target.domain().low() + length * (k + 0.47) / SAMPLES;
            double[] at = along.at(x);
            at = Math.abs(at[0] * at[1]) > 0 ? at : beside.at(x); // the diffusion may vanish at the guess
            double diffusion = Math.abs(at[0] * at[1]);
            double others = Math.abs(at[2]) * length + Math.abs(at[3]) * length * length;
            if (Double.isFinite(diffusion + others + at[4])) {
                m += at[0] / SAMPLES;
                a += at[1] / SAMPLES;
                maxAdded = Math.max(maxAdded, diffusion + others);
                minAdded = diffusion > 0 ? Math.min(minAdded, diffusion) : minAdded;
                residual = Math.max(residual, Math.abs(at[4]));
                size = Math.max(size, Math.abs(at[5]));
            }
        }
        maxAdded = Math.max(maxAdded, residual * length * length / (size > 0 ? size : 1));
        return new DiffusionHomotopy(
                target,
                guess,
                Math.copySign(1, m * a),
                Math.copySign(1, a),
                m == 0 ? 1 : Math.abs(m),
                maxAdded,
                Math.min(minAdded, maxAdded) / 2);
    }

    boolean isUsable() {
        return minAdded > 0 && Double.isFinite(maxAdded / minAdded);
    }

    /** A step that takes away about two thirds of the diffusion. */
    double firstStep() {
        return Math.min(0.5, 1 / Math.log1p(maxAdded / minAdded));
    }

    ScalarProblem at(double t) {
        double added = minAdded * Math.expm1((1 - t) * Math.log1p(maxAdded / minAdded));
        FluxForm form = target.form();
        Expr balance = form.balance();
        Expr flux = form.flux();
        if (flux.equals(SLOPE)) {
            balance = balance.minus(CURVATURE.times(sign * added));
        } else {
            flux = flux.plus(SLOPE.times(fluxSign * added / weight));
        }
        if (target.end(Side.LEFT).expression().mentions(SLOPE)
                && target.end(Side.RIGHT).expression().mentions(SLOPE)) {
            double length = target.domain().width();
            balance = balance.plus(U.minus(guess).times(sign * added / length / length));
        }
        return t == 1 ? target : target.with(new FluxForm(balance, flux));
    }
}
