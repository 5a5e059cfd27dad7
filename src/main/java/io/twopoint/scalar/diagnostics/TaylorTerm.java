package io.twopoint.scalar.diagnostics;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trees;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.difference.DifferenceScheme;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.Upwinding;
import java.util.List;

/**
 * The leading term of a scheme's truncation error, for meshes so fine that differences of rounded values are noise.
 * With δ = h+ - h-, S = (h+³ + h-³)/(h+ + h-) and G = a u'''/24 + p u''/8,
 *
 * <pre>
 * τ = -m (δ (Φ''/4 + 2G) + S (Φ'''/24 + G')) + b (δ u''/2 + S u'''/6) - (κ - 1) m a u''.
 * </pre>
 */
final class TaylorTerm {
    /** Four derivatives of a larger formula than this would take too long to form. */
    private static final int MAX_FORMULA_NODES = 1500;

    private final DifferenceScheme discretisation;
    private final Upwinding upwinding;
    private final Evaluator evaluator;

    TaylorTerm(LinearProblem problem, Expr u, DifferenceScheme discretisation, int capacity) {
        this.discretisation = discretisation;
        this.upwinding = discretisation.upwinding();
        LinearProblem.Flux parts = problem.flux();
        boolean affordable =
                Trees.nodes(List.of(u, parts.a(), parts.p(), parts.q())).size() <= MAX_FORMULA_NODES;
        Expr second = affordable ? d(d(u)) : Expr.ZERO;
        Expr third = d(second);
        Expr fluxSecond =
                affordable ? d(d(parts.a().times(d(u)).plus(parts.p().times(u)).plus(parts.q()))) : Expr.ZERO;
        Expr g = parts.a()
                .times(third)
                .times(1.0 / 24)
                .plus(parts.p().times(second).times(1.0 / 8));
        Expr m = problem.balance().m();
        evaluator = Program.of(
                        m.times(fluxSecond.times(0.25).plus(g.times(2))),
                        m.times(d(fluxSecond).times(1.0 / 24).plus(d(g))),
                        problem.balance().b(),
                        second,
                        third,
                        problem.diffusion(),
                        parts.carries() ? m.times(parts.p()) : Expr.ZERO)
                .evaluator(capacity);
    }

    private static Expr d(Expr expr) {
        return Derivative.of(expr, Expr.X);
    }

    void read(int from, int count) {
        discretisation.mesh().read(from, count, evaluator.points());
        evaluator.run(count);
    }

    /** At node i, the k-th of the block that was read. */
    double at(int i, int k) {
        Mesh mesh = discretisation.mesh();
        double before = i > 0 ? mesh.width(i - 1) : 0;
        double after = i < mesh.intervals() ? mesh.width(i) : 0;
        double skew = after - before;
        double square = (after * after * after + before * before * before) / (after + before);
        double b = evaluator.values(2)[k];
        double second = evaluator.values(3)[k];
        double diffusive = -skew * evaluator.values(0)[k] - square * evaluator.values(1)[k];
        double central = b * (skew * second / 2 + square * evaluator.values(4)[k] / 6);
        if (before == 0 || after == 0) { // an end row: see how it takes the advection
            boolean outflow = b * skew < 0;
            return diffusive + (discretisation.scheme() == Scheme.ILIN ? central / 3 : outflow ? central : 0);
        }
        double a = evaluator.values(5)[k];
        double excess = upwinding.excess(Math.abs(b) * (b > 0 ? after : before) / (2 * a));
        double drift = evaluator.values(6)[k];
        excess += drift == 0 ? 0 : upwinding.excess(Math.abs(drift) * after / (2 * a));
        return diffusive + central - excess * a * second;
    }
}
