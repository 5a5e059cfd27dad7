package io.twopoint.expression;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Inspects and rewrites expressions. */
public final class Trees {
    private Trees() {}

    /** Each node once, after its operands. Equal leaves may be several nodes. */
    public static List<Expr> nodes(List<Expr> roots) {
        return new Walk(roots, Trait.ANY).nodes();
    }

    /** Those of them that have the trait. */
    public static List<Expr> nodes(List<Expr> roots, Trait trait) {
        return new Walk(roots, trait.bit()).nodes();
    }

    /** Applies the rule from the leaves up to every node with the trait. The rule sees operands already rewritten. */
    public static List<Expr> rewrite(List<Expr> roots, Trait trait, UnaryOperator<Expr> rule) {
        return rewrite(roots, trait, rule, true);
    }

    public static Expr rewrite(Expr root, Trait trait, UnaryOperator<Expr> rule) {
        return root.has(trait) ? rewrite(List.of(root), trait, rule).get(0) : root;
    }

    private static List<Expr> rewrite(List<Expr> roots, Trait trait, UnaryOperator<Expr> rule, boolean operationsToo) {
        if (!anyHas(roots, trait)) {
            return roots;
        }
        Walk walk = new Walk(roots, trait.bit());
        Expr[] done = new Expr[walk.size()];
        for (int i = 0; i < done.length; i++) {
            if (walk.node(i) instanceof Operation node) {
                Expr rebuilt = node.on(
                        Walk.result(done, walk.operand(i, 0), node.a),
                        Walk.result(done, walk.operand(i, 1), node.b),
                        Walk.result(done, walk.operand(i, 2), node.c));
                done[i] = operationsToo ? rule.apply(rebuilt) : rebuilt;
            } else {
                done[i] = rule.apply(walk.node(i));
            }
        }
        Expr[] result = new Expr[roots.size()];
        for (int k = 0; k < result.length; k++) {
            result[k] = Walk.result(done, walk.root(k), roots.get(k));
        }
        return List.of(result);
    }

    /** Puts in the values of the parameters that the map holds. */
    public static Expr bind(Expr root, Map<String, Double> parameters) {
        UnaryOperator<Expr> value = leaf -> {
            Double known = parameters.get(((Expr.Parameter) leaf).name());
            return known == null ? leaf : Expr.of(known);
        };
        return rewrite(List.of(root), Trait.PARAMETER, value, false).get(0);
    }

    /** Replaces each derivative of the unknown by the entry at its order. */
    public static List<Expr> substitute(List<Expr> roots, List<Expr> byOrder) {
        return rewrite(roots, Trait.UNKNOWN, leaf -> byOrder.get(((Expr.Unknown) leaf).order()), false);
    }

    public static Expr substitute(Expr root, List<Expr> byOrder) {
        return root instanceof Expr.Unknown leaf
                ? byOrder.get(leaf.order())
                : substitute(List.of(root), byOrder).get(0);
    }

    /** Replaces the variable. */
    public static List<Expr> withVariable(List<Expr> roots, Expr x) {
        return rewrite(roots, Trait.COORDINATE, leaf -> x, false);
    }

    /** Whether any of the expressions has the trait. */
    public static boolean anyHas(List<Expr> roots, Trait trait) {
        for (int k = 0; k < roots.size(); k++) {
            if (roots.get(k).has(trait)) {
                return true;
            }
        }
        return false;
    }
}
