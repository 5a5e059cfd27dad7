package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.Brackets;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A second-order equation as the system
 *
 * <pre>
 * u' = a u + b v,    v' = (c - ν w) u + d v,
 * </pre>
 *
 * in which u and v are continuous across jumps of the coefficients: v is the flux k u' if the equation was written with
 * the bracket (k u')', and u' if not. A delta makes v jump by (c - ν w) u, with a c and a w of its own. Here ν is the μ of
 * {@link EigenForm}, and the signs are as they were typed; {@link SturmDomain} turns them so that b and w are positive.
 *
 * @param coefficients a, b, c, w, d and b'/b, at the indices of the constants below
 * @param impulses c and w of the deltas, by the point of the form
 * @param ends the condition at the left end and at the right
 */
record SturmEquation(List<Expr> coefficients, Map<Integer, double[]> impulses, List<EndRelation> ends) {
    static final int A = 0;
    static final int B = 1;
    static final int C = 2;
    static final int W = 3;
    static final int D = 4;
    static final int LOG_SLOPE = 5;

    private static final Expr.Unknown U = new Expr.Unknown(0, 0);
    private static final Expr.Unknown SLOPE = new Expr.Unknown(0, 1);
    private static final Expr MU = EigenForm.EIGENVALUE;

    /** The condition α u + β u' = 0. For a bounded solution, both factors are 0. */
    record EndRelation(Expr ofValue, Expr ofSlope, String field) {
        boolean isBounded() {
            return ofValue.is(0) && ofSlope.is(0);
        }

        boolean isDirichlet() {
            return !ofValue.is(0) && ofSlope.is(0);
        }

        boolean isNeumann() {
            return ofValue.is(0) && !ofSlope.is(0);
        }
    }

    /** Empty unless the problem has this form, with one condition at each end that holds no eigenvalue. */
    static Optional<SturmEquation> of(EigenForm eigen) {
        CanonicalForm form = eigen.form();
        List<Integer> orders =
                form.functions().stream().map(CanonicalForm.Unknown::order).toList();
        if (eigen.isComplex()
                || eigen.degree() != 1
                || form.unknownCount() != 1
                || !(orders.equals(List.of(2)) || orders.equals(List.of(1, 1)))
                || IntStream.of(SolutionProgram.constantsIn(form.residuals())).anyMatch(k -> k > 0)) {
            return Optional.empty();
        }
        Expr v = orders.size() == 1 ? SLOPE : new Expr.Unknown(1, 0);
        List<Expr> byU = slopes(form.residuals(), U, Expr.ZERO);
        List<Expr> byV = slopes(form.residuals(), v, Expr.ONE);
        Expr b = byV.get(0);
        Expr w = Derivative.of(byU.get(1), MU).negate();
        List<Expr> coefficients = List.of(
                byU.get(0),
                b,
                withoutEigenvalue(byU.get(1)),
                w,
                byV.get(1),
                Derivative.of(b, Expr.X).over(b));
        if (Trees.anyHas(coefficients, Trait.PLACEHOLDER) || b.is(0)) {
            return Optional.empty();
        }
        return ends(eigen)
                .flatMap(ends -> impulses(form).map(impulses -> new SturmEquation(coefficients, impulses, ends)));
    }

    private static Expr withoutEigenvalue(Expr expr) {
        return Trees.rewrite(expr, Trait.PLACEHOLDER, node -> node.equals(MU) ? Expr.ZERO : node);
    }

    /** The factors of u or v in u' and v', by Cramer's rule. */
    private static List<Expr> slopes(List<Expr> residuals, Expr variable, Expr inSlope) {
        List<Expr> column = Derivative.of(residuals, variable);
        if (residuals.size() == 1) {
            return List.of(
                    inSlope, column.get(0).negate().over(Derivative.of(residuals.get(0), new Expr.Unknown(0, 2))));
        }
        List<Expr> first = Derivative.of(residuals, SLOPE);
        List<Expr> second = Derivative.of(residuals, new Expr.Unknown(1, 1));
        if (second.get(0).is(0)) { // The bracket's own equation gives u'.
            Expr slope = column.get(0).negate().over(first.get(0));
            return List.of(
                    slope,
                    column.get(1).plus(first.get(1).times(slope)).negate().over(second.get(1)));
        }
        Expr determinant = first.get(0).times(second.get(1)).minus(second.get(0).times(first.get(1)));
        return List.of(
                second.get(0)
                        .times(column.get(1))
                        .minus(column.get(0).times(second.get(1)))
                        .over(determinant),
                column.get(0)
                        .times(first.get(1))
                        .minus(first.get(0).times(column.get(1)))
                        .over(determinant));
    }

    private static Optional<Map<Integer, double[]>> impulses(CanonicalForm form) {
        Map<Integer, double[]> impulses = new HashMap<>();
        for (CanonicalForm.Jump jump : form.jumps()) {
            Expr size = new Expr.Placeholder(jump.constant());
            CanonicalForm.PointCondition balance = form.conditions().stream()
                    .filter(each -> !Derivative.of(each.residual(), size).is(0))
                    .findFirst()
                    .orElseThrow();
            Expr ratio = Derivative.of(balance.residual(), U).negate().over(Derivative.of(balance.residual(), size));
            List<Expr> parts =
                    List.of(withoutEigenvalue(ratio), Derivative.of(ratio, MU).negate());
            if (jump.function() != form.functions().size() - 1
                    || Trees.anyHas(parts, Trait.PLACEHOLDER)
                    || SolutionProgram.constantsIn(List.of(withoutEigenvalue(balance.residual()))).length > 1) {
                return Optional.empty();
            }
            double x = form.points().get(jump.point()).valueAt(0);
            double offset = Trees.anyHas(parts, Trait.JUMP) ? 16 * Math.ulp(x) : 0;
            double[] values = Program.valuesAt(parts, balance.fromLeft() ? x - offset : x + offset);
            impulses.merge(jump.point(), values, (p, q) -> new double[] {p[0] + q[0], p[1] + q[1]});
        }
        return Optional.of(impulses);
    }

    private static Optional<List<EndRelation>> ends(EigenForm eigen) {
        Problem source = eigen.form().source();
        Interval domain = source.domain();
        Map<Side, EndRelation> found = new EnumMap<>(Side.class);
        for (Condition condition : eigen.problem().conditions()) {
            if (condition instanceof Condition.Bounded bounded) {
                double x = source.bind(bounded.point()).valueAt(0);
                found.put(
                        x == domain.low() || x - domain.low() < domain.high() - x ? Side.LEFT : Side.RIGHT,
                        new EndRelation(Expr.ZERO, Expr.ZERO, condition.field()));
            } else if (condition instanceof Condition.AtEnd atEnd) {
                relation(atEnd.residual(), source, atEnd.field()).ifPresent(end -> found.put(atEnd.side(), end));
            } else if (condition instanceof Condition.Relation given) {
                for (Side side : Side.values()) {
                    Expr local = Trees.rewrite(
                            given.residual(),
                            Trait.FUNCTIONAL,
                            node -> node instanceof Operation at
                                            && at.operator() == Construct.AT
                                            && source.bind(at.b).is(side.of(domain))
                                    ? at.a
                                    : node);
                    relation(local, source, given.field()).ifPresent(end -> found.put(side, end));
                }
            }
        }
        return found.size() == 2 ? Optional.of(List.copyOf(found.values())) : Optional.empty();
    }

    private static Optional<EndRelation> relation(Expr typed, Problem source, String field) {
        if (typed.has(Trait.FUNCTIONAL)) {
            return Optional.empty();
        }
        Expr residual =
                Brackets.expanded(CanonicalForm.bind(List.of(typed), source).get(0), field);
        List<Expr.Unknown> leaves = Trees.unknowns(List.of(residual));
        return residual.has(Trait.PLACEHOLDER)
                        || leaves.isEmpty()
                        || !List.of(U, SLOPE).containsAll(leaves)
                ? Optional.empty()
                : Optional.of(new EndRelation(Derivative.of(residual, U), Derivative.of(residual, SLOPE), field));
    }
}
