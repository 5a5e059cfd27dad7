package io.twopoint.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks and rewrites expressions. Each shared subtree is visited once, and without recursion, so depth is no danger. */
public final class Trees {
    private Trees() {}

    /** The nodes that pass the test and whose ancestors do, each after its operands. */
    public static List<Expr> nodes(List<Expr> roots, Predicate<Expr> wanted) {
        List<Expr> order = new ArrayList<>();
        Set<Expr> done = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Expr> pending = new ArrayDeque<>();
        for (Expr root : roots) {
            if (wanted.test(root)) {
                pending.push(root);
            }
            while (!pending.isEmpty()) {
                int before = pending.size();
                for (Expr operand : pending.element().operands()) {
                    if (wanted.test(operand) && !done.contains(operand)) {
                        pending.push(operand);
                    }
                }
                if (pending.size() == before) {
                    Expr node = pending.pop();
                    if (done.add(node)) {
                        order.add(node);
                    }
                }
            }
        }
        return order;
    }

    /** Applies the rule from the leaves up to every node with the trait. The rule sees operands already rewritten. */
    public static List<Expr> rewrite(List<Expr> roots, Trait trait, UnaryOperator<Expr> rule) {
        IdentityHashMap<Expr, Expr> rewritten = new IdentityHashMap<>();
        for (Expr node : nodes(roots, candidate -> candidate.has(trait))) {
            Expr rebuilt = node;
            if (node instanceof Operation operation) {
                Expr[] operands = operation.operands().toArray(new Expr[0]);
                for (int k = 0; k < operands.length; k++) {
                    operands[k] = rewritten.getOrDefault(operands[k], operands[k]);
                }
                rebuilt = Operation.of(operation.operator(), operands);
            }
            rewritten.put(node, rule.apply(rebuilt));
        }
        List<Expr> result = new ArrayList<>(roots);
        result.replaceAll(root -> rewritten.getOrDefault(root, root));
        return result;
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
        List<Expr> operands = operation.operands();
        if (operator == Arithmetic.MULTIPLY || operator == Arithmetic.CHAIN) {
            return !operands.get(0).has(trait) || !operands.get(1).has(trait);
        } else if (operator == Arithmetic.DIVIDE) {
            return !operands.get(1).has(trait);
        } else if (operator == Construct.IF || operator == Construct.DELTA) {
            return !operands.get(0).has(trait);
        }
        return operator == Arithmetic.ADD
                || operator == Arithmetic.SUBTRACT
                || operator == Elementary.NEGATE
                || operator == Construct.PRIME;
    }
}
