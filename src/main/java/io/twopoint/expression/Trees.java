package io.twopoint.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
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
        return anyHas(roots, trait) ? new Walk(roots, trait.bit()).nodes() : List.of();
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
        return root.has(Trait.PARAMETER)
                ? rewrite(List.of(root), Trait.PARAMETER, value, false).get(0)
                : root;
    }

    /** Replaces each derivative of each unknown, outside any functional. */
    public static List<Expr> substitute(List<Expr> roots, Function<Expr.Unknown, Expr> replacement) {
        return rewrite(roots, Trait.UNKNOWN, leaf -> replacement.apply((Expr.Unknown) leaf), false);
    }

    /** For a single equation: replaces each derivative of the one unknown by the entry at its order. */
    public static List<Expr> substitute(List<Expr> roots, List<Expr> byOrder) {
        return rewrite(roots, Trait.UNKNOWN, leaf -> entryFor((Expr.Unknown) leaf, byOrder), false);
    }

    public static Expr substitute(Expr root, List<Expr> byOrder) {
        return root instanceof Expr.Unknown leaf
                ? entryFor(leaf, byOrder)
                : substitute(List.of(root), byOrder).get(0);
    }

    private static Expr entryFor(Expr.Unknown leaf, List<Expr> byOrder) {
        if (leaf.index() != 0) {
            throw new IllegalArgumentException(
                    "A list by order serves one unknown, and this is number " + leaf.index());
        }
        return byOrder.get(leaf.order());
    }

    /** The distinct derivatives of unknowns that occur outside any functional, in order of appearance. */
    public static List<Expr.Unknown> unknowns(List<Expr> roots) {
        List<Expr.Unknown> leaves = new ArrayList<>();
        Walk walk = new Walk(roots, Trait.UNKNOWN.bit());
        for (int i = 0; i < walk.size(); i++) {
            if (walk.node(i) instanceof Expr.Unknown leaf && !leaves.contains(leaf)) {
                leaves.add(leaf);
            }
        }
        return leaves;
    }

    /** For a leaf that shares its trait bit with others. */
    static boolean isAffineIn(Expr root, Expr.Unknown leaf) {
        Walk walk = new Walk(List.of(root), leaf.bit());
        boolean[] depends = new boolean[walk.size()];
        IntPredicate known = index -> index != Walk.NONE && depends[index];
        for (int i = 0; i < depends.length; i++) {
            if (walk.node(i) instanceof Operation node) {
                boolean a = known.test(walk.operand(i, 0));
                boolean b = known.test(walk.operand(i, 1));
                boolean c = known.test(walk.operand(i, 2));
                if (!node.staysAffine(a, b, c)) {
                    return false;
                }
                depends[i] = a || b || c;
            } else {
                depends[i] = leaf.equals(walk.node(i));
            }
        }
        return true;
    }

    /** Replaces the variable. */
    public static List<Expr> withVariable(List<Expr> roots, Expr x) {
        return rewrite(roots, Trait.COORDINATE, leaf -> x, false);
    }

    /** Whether any of the expressions has the trait. */
    public static boolean anyHas(List<Expr> roots, Trait trait) {
        return anyHas(roots, trait.bit());
    }

    static boolean anyHas(List<Expr> roots, int traits) {
        for (int k = 0, size = roots.size(); k < size; k++) {
            if ((roots.get(k).traits & traits) != 0) {
                return true;
            }
        }
        return false;
    }
}
