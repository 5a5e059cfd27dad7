package io.twopoint.system.eigen;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Operator;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Expands an expression as the polynomial Σ c_k λᵏ in the eigenvalue λ, which is constant number 0. The c_k are
 * expressions without λ.
 */
final class Powers {
    /** Each degree adds a copy of the solution to every vector of the search. */
    private static final int MAX_DEGREE = 16;

    private final Map<Expr, List<Expr>> known = new HashMap<>();
    private final String field;

    private Powers(String field) {
        this.field = field;
    }

    /** The coefficients, from power 0 up. Throws {@link InvalidProblem} at the field if it is no polynomial. */
    static List<Expr> of(Expr expr, String field) {
        Powers powers = new Powers(field);
        for (Expr node : Trees.nodes(List.of(expr), Trait.PLACEHOLDER)) {
            if (node.equals(EigenForm.EIGENVALUE)) {
                powers.known.put(node, List.of(Expr.ZERO, Expr.ONE));
            } else if (node instanceof Operation operation
                    && node.operands().stream().anyMatch(powers.known::containsKey)) {
                powers.known.put(node, powers.expand(operation));
            }
        }
        return powers.coefficients(expr);
    }

    private List<Expr> coefficients(Expr node) {
        return known.getOrDefault(node, List.of(node));
    }

    private List<Expr> expand(Operation node) {
        Operator operator = node.operator();
        List<Expr> a = coefficients(node.a);
        List<Expr> b = coefficients(node.b);
        if (operator == Arithmetic.ADD || operator == Arithmetic.SUBTRACT) {
            return termwise(a, b, ((Arithmetic) operator)::of);
        } else if (operator == Elementary.NEGATE || operator == ComplexOperator.TIMES_I) {
            return a.stream()
                    .map(term -> term.is(0) ? term : Operation.of(operator, term))
                    .toList();
        } else if (operator == Arithmetic.MULTIPLY || operator == Arithmetic.CHAIN || operator == Elementary.SQUARE) {
            return product(a, b);
        } else if ((operator == Arithmetic.DIVIDE || operator == Arithmetic.LEVELLED) && b.size() == 1) {
            return a.stream()
                    .map(term -> ((Arithmetic) operator).of(term, node.b))
                    .toList();
        } else if (operator == Construct.IF && a.size() == 1) {
            return termwise(b, coefficients(node.c), (then, otherwise) -> Expr.choose(node.a, then, otherwise));
        } else if (operator == Arithmetic.POWER
                && node.b instanceof Expr.Constant power
                && power.value() >= 0
                && power.value() == Math.rint(power.value())) {
            List<Expr> result = List.of(Expr.ONE);
            for (int k = 0; k < Math.min(power.value(), MAX_DEGREE + 1); k++) {
                result = product(result, a);
            }
            return result;
        }
        throw new InvalidProblem(
                field,
                "The eigenvalue may occur only in sums, products and whole powers. Multiply through by any"
                        + " denominator that holds it, or make its root the eigenvalue. For any other dependence, name it in solveFor on"
                        + " /api/v1/solve, with a guess and a condition that scales the mode.");
    }

    private static List<Expr> termwise(List<Expr> a, List<Expr> b, BiFunction<Expr, Expr, Expr> rule) {
        return IntStream.range(0, Math.max(a.size(), b.size()))
                .mapToObj(k -> rule.apply(k < a.size() ? a.get(k) : Expr.ZERO, k < b.size() ? b.get(k) : Expr.ZERO))
                .toList();
    }

    private List<Expr> product(List<Expr> a, List<Expr> b) {
        if (a.size() + b.size() - 2 > MAX_DEGREE) {
            throw new InvalidProblem(
                    field, "The eigenvalue occurs to a power above " + MAX_DEGREE + ", which is the limit.");
        }
        List<Expr> product = new ArrayList<>(Collections.nCopies(a.size() + b.size() - 1, Expr.ZERO));
        for (int j = 0; j < a.size(); j++) {
            for (int k = 0; k < b.size(); k++) {
                product.set(j + k, product.get(j + k).plus(a.get(j).times(b.get(k))));
            }
        }
        return product;
    }
}
