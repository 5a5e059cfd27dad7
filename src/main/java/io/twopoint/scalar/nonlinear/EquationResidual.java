package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Side;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.RobinCondition;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a trial solution is from satisfying the equation and both conditions.
 *
 * @param relative the largest miss, over the size of the terms of the linearised equation
 * @param unsettled the miss where the Jacobian is no longer that of the last step, summed, over the diffusion's own term.
 *     Against a stiff stop, as in 1e10*max(u - 1, 0), steps are tiny and the linearised terms huge while u is still far
 *     off, and only this shows it.
 */
record EquationResidual(double relative, double unsettled) {
    private static final int BLOCK = 64;

    /**
     * A term of the Jacobian counts as changed once it differs by this fraction. A lower one costs extra Newton steps.
     */
    private static final double CHANGED = 0.1;

    /**
     * @param solved a linearisation that the state solves. What the state misses that one by is the scheme's business,
     *     so only the rest is counted. With none, everything is.
     * @param size max |u|
     */
    static EquationResidual of(
            ScalarProblem problem,
            TrialFunction state,
            double size,
            FunctionSpace.Samples samples,
            @Nullable LinearProblem solved) {
        LinearProblem actual = problem.linearise(state);
        List<Expr> along = problem.balanceState(state);
        double length = problem.domain().width();
        EquationResidual worst = compare(
                balance(actual, along),
                solved == null ? List.of() : balance(solved, along),
                actual.diffusion().times(size / length / length),
                samples);
        if (solved != null && !actual.flux().isPlain()) {
            worst = worst.or(compare(
                    flux(actual, state), flux(solved, state), actual.flux().a().times(size / length), samples));
        }
        for (Side side : Side.values()) {
            double x = side.of(problem.domain());
            double u = state.u().valueAt(x);
            double slope = state.fluxSlope().valueAt(x);
            RobinCondition now = actual.condition(side);
            RobinCondition before = solved == null ? now : solved.condition(side);
            double miss = Math.abs(miss(now, u, slope) - (solved == null ? 0 : miss(before, u, slope)));
            double ofSlope = Math.abs(now.beta()) * (Math.abs(slope) + size / length);
            double terms = Math.abs(now.alpha()) * size + ofSlope + Math.abs(now.gamma());
            boolean changed = differ(now.alpha(), before.alpha()) || differ(now.beta(), before.beta());
            worst = worst.or(new EquationResidual(ratio(miss, terms), changed ? ratio(miss, ofSlope) : 0));
        }
        return worst;
    }

    private EquationResidual or(EquationResidual other) {
        return new EquationResidual(Math.max(relative, other.relative), Math.max(unsettled, other.unsettled));
    }

    private static double miss(RobinCondition condition, double u, double slope) {
        return condition.alpha() * u + (condition.isDirichlet() ? 0 : condition.beta() * slope) - condition.gamma();
    }

    private static List<Expr> balance(LinearProblem linear, List<Expr> along) {
        LinearProblem.Balance terms = linear.balance();
        return List.of(
                terms.m().times(along.get(2)).negate(),
                terms.b().times(along.get(1)),
                terms.c().times(along.get(0)),
                terms.f().negate());
    }

    private static List<Expr> flux(LinearProblem linear, TrialFunction state) {
        LinearProblem.Flux terms = linear.flux();
        return List.of(terms.a().times(state.fluxSlope()), terms.p().times(state.u()), terms.q());
    }

    /**
     * The miss is Σ terms - Σ others. The first term is the diffusion's, and all but the last hold the Jacobian.
     *
     * @param floor what the diffusion's term would be if u bent as much as it is large
     */
    private static EquationResidual compare(
            List<Expr> terms, List<Expr> others, Expr floor, FunctionSpace.Samples samples) {
        List<Expr> all = new ArrayList<>(terms);
        all.addAll(others);
        all.add(floor);
        double[] x = samples.x();
        Evaluator evaluator = Program.of(all).evaluator(Math.min(BLOCK, x.length));
        double largestMiss = 0;
        double largestTerms = 0;
        double unsettled = 0;
        double diffusion = 0;
        for (int from = 0; from < x.length; from += BLOCK) {
            int count = Math.min(BLOCK, x.length - from);
            System.arraycopy(x, from, evaluator.points(), 0, count);
            evaluator.run(count);
            for (int j = 0; j < count; j++) {
                double miss = 0;
                double size = 0;
                boolean changed = false;
                for (int k = 0; k < terms.size(); k++) {
                    double term = evaluator.values(k)[j];
                    double other = others.isEmpty() ? 0 : evaluator.values(terms.size() + k)[j];
                    miss += term - other;
                    size += Math.abs(term);
                    changed |= k + 1 < terms.size() && differ(term, other);
                }
                double width = samples.widths()[from + j];
                largestMiss = Math.max(largestMiss, Math.abs(miss));
                largestTerms = Math.max(largestTerms, size);
                unsettled += changed ? width * Math.abs(miss) : 0;
                diffusion += width
                        * (Math.abs(evaluator.values(0)[j]) + Math.abs(evaluator.values(all.size() - 1)[j]));
            }
        }
        return new EquationResidual(ratio(largestMiss, largestTerms), ratio(unsettled, diffusion));
    }

    private static boolean differ(double a, double b) {
        return Math.abs(a - b) > CHANGED * Math.abs(a);
    }

    private static double ratio(double miss, double scale) {
        return miss == 0 ? 0 : miss / scale;
    }
}
