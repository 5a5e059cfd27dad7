package io.twopoint.expression;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Inspects and rewrites expressions. */
public final class Trees {
    private Trees() {}

    /** The nodes that pass the test and whose ancestors do, each after its operands. */
    public static List<Expr> nodes(List<Expr> roots, Predicate<Expr> wanted) {
        return new Walk(roots, wanted).nodes();
    }

    /** Applies the rule from the leaves up to every node with the trait. The rule sees operands already rewritten. */
    public static List<Expr> rewrite(List<Expr> roots, Trait trait, UnaryOperator<Expr> rule) {
        Walk walk = new Walk(roots, node -> node.has(trait));
        if (walk.size() == 0) {
            return roots;
        }
        Expr[] rewritten = new Expr[walk.size()];
        for (int i = 0; i < rewritten.length; i++) {
            Expr rebuilt = walk.node(i);
            if (rebuilt instanceof Operation operation) {
                Expr[] operands = new Expr[operation.arity()];
                for (int k = 0; k < operands.length; k++) {
                    operands[k] = walk.resultFor(operation.operand(k), rewritten, operation.operand(k));
                }
                rebuilt = Operation.of(operation.operator(), operands);
            }
            rewritten[i] = rule.apply(rebuilt);
        }
        Expr[] result = new Expr[roots.size()];
        Arrays.setAll(result, k -> walk.resultFor(roots.get(k), rewritten, roots.get(k)));
        return List.of(result);
    }

    public static Expr rewrite(Expr root, Trait trait, UnaryOperator<Expr> rule) {
        return root.has(trait) ? rewrite(List.of(root), trait, rule).get(0) : root;
    }

    /** Puts in the values of the parameters that the map holds. */
    public static Expr bind(Expr root, Map<String, Double> parameters) {
        return rewrite(root, Trait.PARAMETER, node -> {
            Double value = node instanceof Expr.Parameter parameter ? parameters.get(parameter.name()) : null;
            return value == null ? node : Expr.of(value);
        });
    }

    /** Replaces each derivative of the unknown by the entry at its order. */
    public static List<Expr> substitute(List<Expr> roots, List<Expr> byOrder) {
        return rewrite(
                roots,
                Trait.UNKNOWN,
                node -> node instanceof Expr.Unknown unknown ? byOrder.get(unknown.order()) : node);
    }

    /** Whether this derivative of the unknown occurs. */
    public static boolean mentions(Expr root, Expr unknown) {
        return nodes(List.of(root), node -> node.has(Trait.UNKNOWN)).contains(unknown);
    }

    /** Whether, by its form, the expression is a first-degree polynomial in the parts that bring the trait in. */
    public static boolean isAffine(Expr root, Trait trait) {
        for (Expr node : nodes(List.of(root), candidate -> candidate.has(trait))) {
            if (node instanceof Operation operation && !keepsAffine(operation, trait)) {
                return false;
            }
        }
        return true;
    }

    private static boolean keepsAffine(Operation operation, Trait trait) {
        Operator operator = operation.operator();

        if (operator == Arithmetic.MULTIPLY || operator == Arithmetic.CHAIN) {
            return !operation.operand(0).has(trait) || !operation.operand(1).has(trait);
        } else if (operator == Arithmetic.DIVIDE) {
            return !operation.operand(1).has(trait);
        } else if (operator == Construct.IF || operator == Construct.DELTA) {
            return !operation.operand(0).has(trait);
        }
        return operator == Arithmetic.ADD
                || operator == Arithmetic.SUBTRACT
                || operator == Elementary.NEGATE
                || operator == Construct.PRIME;
    }
}
