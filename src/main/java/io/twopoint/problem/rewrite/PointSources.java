package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Equation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Turns each term w δ(x - a) into a jump. Integrating the equations across a gives Σ_j (∂F_i/∂u_j^(m)) [u_j^(m-1)] + w_i = 0,
 * where m is each function's order and [ ] a jump. The jumps are unknown constants, and these are their conditions.
 */
public final class PointSources {
    private static final String FORM = "Write a point source as a term of its own, strength*delta(x - position), ";

    private PointSources() {}

    /** The expression away from its point sources. */
    public static Expr without(Expr expr) {
        return Trees.rewrite(expr, Trait.DELTA, node -> isDelta(node) ? Expr.ZERO : node);
    }

    private static boolean isDelta(Expr node) {
        return node instanceof Operation operation && operation.operator() == Construct.DELTA;
    }

    static void extract(Draft draft) {
        Map<Expr, Map<Integer, Expr>> strengths = new LinkedHashMap<>(); // by point, then by equation
        for (int i = 0; i < draft.equations.size(); i++) {
            Equation equation = draft.equations.get(i);
            List<Expr> arguments = new ArrayList<>();
            Expr marked = Trees.rewrite(equation.residual(), Trait.DELTA, node -> {
                if (!isDelta(node)) {
                    return node;
                }
                arguments.add(node.operands().get(0));
                return new Expr.Placeholder(Rewriting.FIRST_MARK + arguments.size() - 1);
            });
            for (int k = 0; k < arguments.size(); k++) {
                Expr weight = Derivative.of(marked, new Expr.Placeholder(Rewriting.FIRST_MARK + k));
                if (Rewriting.hasMarks(weight) || weight.is(0)) {
                    throw new InvalidProblem(
                            equation.field(), FORM + "not inside a function or multiplied by another delta.");
                }
                locate(arguments.get(k), weight, i, draft, strengths);
            }
            draft.setResidual(i, without(equation.residual()));
        }
        strengths.forEach((point, byEquation) -> addJumps(point, byEquation, draft));
    }

    /** δ(s (x - a)) = δ(x - a) / |s|. A source outside the domain has no effect. */
    private static void locate(
            Expr argument, Expr weight, int equation, Draft draft, Map<Expr, Map<Integer, Expr>> strengths) {
        String field = draft.equations.get(equation).field();
        Expr slope = argument.isAffineIn(Trait.COORDINATE) && !argument.has(Trait.UNKNOWN)
                ? Derivative.of(argument, Expr.X)
                : Expr.ZERO;
        if (slope.is(0) || slope.has(Trait.COORDINATE)) {
            throw new InvalidProblem(field, FORM + "with an argument that is linear in the variable.");
        }
        Expr place =
                Trees.withVariable(List.of(argument), Expr.ZERO).get(0).negate().over(slope);
        if (!place.has(Trait.PLACEHOLDER) && !draft.landmarks.moves() && !draft.landmarks.contains(place, field)) {
            return;
        }
        Expr point = draft.landmarks.add(place, field);
        if (point.equals(draft.landmarks.start()) || point.equals(draft.landmarks.end())) {
            throw new InvalidProblem(
                    field,
                    "The point source at " + Numbers.precise(draft.landmarks.position(point, field))
                            + " lies on an end of the domain, where its share is ambiguous; state it in that end's condition.");
        }
        strengths.computeIfAbsent(point, same -> new TreeMap<>()).merge(equation, weight.over(slope.abs()), Expr::plus);
    }

    private static void addJumps(Expr point, Map<Integer, Expr> strengths, Draft draft) {
        // A jump in one function puts an impulse into every equation that holds its highest derivative.
        List<Integer> struck = new ArrayList<>(strengths.keySet());
        for (int k = 0; k < struck.size(); k++) {
            for (int i = 0; i < draft.equations.size(); i++) {
                if (!struck.contains(i) && draft.equations.get(i).residual().mentions(draft.highest(struck.get(k)))) {
                    struck.add(i);
                }
            }
        }
        String field = draft.equations.get(struck.get(0)).field();
        Map<Integer, List<Expr>> factors = new LinkedHashMap<>();
        for (int i : struck) {
            factors.put(
                    i,
                    struck.stream()
                            .map(j -> Derivative.of(draft.equations.get(i).residual(), draft.highest(j)))
                            .toList());
        }
        List<Expr> all = Stream.concat(
                        strengths.values().stream(), factors.values().stream().flatMap(List::stream))
                .toList();
        boolean ambiguous = Trees.unknowns(all).stream()
                .anyMatch(leaf -> leaf.order() >= draft.order(leaf.index()) - (struck.contains(leaf.index()) ? 1 : 0));
        if (ambiguous || struck.stream().anyMatch(j -> draft.order(j) == 0)) {
            throw new InvalidProblem(
                    field,
                    FORM
                            + "where neither its strength nor the factor of the highest derivative jumps because of it. Put the flux in a bracket, as in (k*u')'.");
        }
        // Where a factor itself jumps at the point, each side takes half of the source.
        boolean[] sides = Trees.anyHas(all, Trait.JUMP) ? new boolean[] {true, false} : new boolean[] {false};
        for (boolean fromLeft : sides) {
            List<Expr.Placeholder> jumps = struck.stream()
                    .map(j -> draft.addConstant(Expr.ZERO, field))
                    .toList();
            for (int k = 0; k < struck.size(); k++) {
                draft.rises.add(
                        new Draft.Rise(point, struck.get(k), jumps.get(k).index()));
            }
            factors.forEach((i, row) -> {
                Expr balance = strengths.getOrDefault(i, Expr.ZERO).times(1.0 / sides.length);
                for (int k = 0; k < row.size(); k++) {
                    balance = balance.plus(row.get(k).times(jumps.get(k)));
                }
                draft.pins.add(new Draft.Pin(point, fromLeft, balance, field));
            });
        }
    }
}
