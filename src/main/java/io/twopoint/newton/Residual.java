package io.twopoint.newton;

import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Instance;
import io.twopoint.problem.LinearProblem;
import io.twopoint.problem.Side;
import io.twopoint.problem.State;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How far a trial solution is from satisfying the equation and both conditions, relative to the size of their terms. */
final class Residual {
    private static final int BLOCK = 64;

    private Residual() {}

    /**
     * @param solved a linearisation that the state solves. What the state misses that one by is the scheme's business,
     *     so only the rest is counted. With none, everything is.
     */
    static double of(Instance instance, State state, double[] samples, @Nullable LinearProblem solved) {
        LinearProblem actual = instance.linearise(state);
        List<Expr> along = instance.balanceState(state);
        double worst = relative(balance(actual, along), solved == null ? List.of() : balance(solved, along), samples);
        if (solved != null && !actual.flux().isPlain()) {
            worst = Math.max(worst, relative(flux(actual, state), flux(solved, state), samples));
        }
        for (Side side : Side.values()) {
            double x = side.of(instance.domain());
            double u = state.u().valueAt(x);
            double slope = state.fluxSlope().valueAt(x);
            Condition now = actual.condition(side);
            double miss = miss(now, u, slope) - (solved == null ? 0 : miss(solved.condition(side), u, slope));
            double inner = Math.abs(state.u().valueAt(samples[samples.length / 2])) + Math.abs(u);
            double terms = Math.abs(now.alpha()) * inner
                    + Math.abs(now.beta())
                            * (Math.abs(slope) + inner / instance.domain().width())
                    + Math.abs(now.gamma());
            worst = Math.max(worst, miss == 0 ? 0 : Math.abs(miss) / terms);
        }
        return worst;
    }

    private static double miss(Condition condition, double u, double slope) {
        return condition.alpha() * u + (condition.isDirichlet() ? 0 : condition.beta() * slope) - condition.gamma();
    }

    private static List<Expr> balance(LinearProblem problem, List<Expr> along) {
        LinearProblem.Balance terms = problem.balance();
        return List.of(
                terms.m().times(along.get(2)).negate(),
                terms.b().times(along.get(1)),
                terms.c().times(along.get(0)),
                terms.f().negate());
    }

    private static List<Expr> flux(LinearProblem problem, State state) {
        LinearProblem.Flux terms = problem.flux();
        return List.of(terms.a().times(state.fluxSlope()), terms.p().times(state.u()), terms.q());
    }

    /** max |Σ terms - Σ others| over max Σ |terms|. */
    private static double relative(List<Expr> terms, List<Expr> others, double[] samples) {
        List<Expr> all = new ArrayList<>(terms);
        all.addAll(others);
        Evaluator evaluator = Program.of(all).evaluator(Math.min(BLOCK, samples.length));
        double miss = 0;
        double scale = 0;
        for (int from = 0; from < samples.length; from += BLOCK) {
            int count = Math.min(BLOCK, samples.length - from);
            System.arraycopy(samples, from, evaluator.points(), 0, count);
            evaluator.run(count);
            for (int j = 0; j < count; j++) {
                double sum = 0;
                double size = 0;
                for (int k = 0; k < terms.size(); k++) {
                    double term = evaluator.values(k)[j];
                    sum += others.isEmpty() ? term : term - evaluator.values(terms.size() + k)[j];
                    size += Math.abs(term);
                }
                miss = Math.max(miss, Math.abs(sum));
                scale = Math.max(scale, size);
            }
        }
        return miss == 0 ? 0 : miss / scale;
    }
}
