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
 * A way from an easy problem to the real one: add so much diffusion that it outweighs every other term, then take it
 * away, evenly in its logarithm. Where no end gives u, a reaction that pulls u to the guess comes with it.
 *
 * @param sign that of the equation's own diffusion
 * @param weight the size of the factor in front of the flux's derivative
 * @param most the diffusion added at the start
 * @param least an added diffusion that hardly matters
 */
record DiffusionHomotopy(
        ScalarProblem target, Expr guess, double sign, double fluxSign, double weight, double most, double least) {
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
        double most = 0;
        double least = Double.POSITIVE_INFINITY;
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
                most = Math.max(most, diffusion + others);
                least = diffusion > 0 ? Math.min(least, diffusion) : least;
                residual = Math.max(residual, Math.abs(at[4]));
                size = Math.max(size, Math.abs(at[5]));
            }
        }
        most = Math.max(most, residual * length * length / (size > 0 ? size : 1));
        return new DiffusionHomotopy(
                target,
                guess,
                Math.copySign(1, m * a),
                Math.copySign(1, a),
                m == 0 ? 1 : Math.abs(m),
                most,
                Math.min(least, most) / 2);
    }

    boolean isUsable() {
        return least > 0 && Double.isFinite(most / least);
    }

    /** A step that takes away about two thirds of the diffusion. */
    double firstStep() {
        return Math.min(0.5, 1 / Math.log1p(most / least));
    }

    ScalarProblem at(double t) {
        double added = least * Math.expm1((1 - t) * Math.log1p(most / least));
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
