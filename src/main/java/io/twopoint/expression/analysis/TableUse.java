package io.twopoint.expression.analysis;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One call of a table.
 *
 * @param argument its argument where the call is made, and a harmless one where an {@code if} passes it by
 */
public record TableUse(Table table, Expr argument) {
    public static List<TableUse> in(List<Expr> expressions) {
        if (!Trees.anyHas(expressions, Trait.BREAK)) {
            return List.of();
        }
        List<TableUse> uses = new ArrayList<>();
        Map<Expr, Expr> reached = new HashMap<>(); // 1 where the node's value is needed, else 0
        expressions.forEach(root -> reached.put(root, Expr.ONE));
        List<Expr> nodes = Trees.nodes(expressions, Trait.BREAK);
        for (int k = nodes.size() - 1; k >= 0; k--) {
            Operation node = (Operation) nodes.get(k);
            Expr here = reached.getOrDefault(node, Expr.ONE);
            Expr first = node.operands().get(0);
            if (node.operator() instanceof Table table) {
                uses.add(new TableUse(
                        table, Expr.choose(here, first, Expr.of(table.span().middle()))));
            }
            for (int place = 0; place < node.operands().size(); place++) {
                boolean branch = node.operator() == Construct.IF && place > 0;
                Expr there = !branch
                        ? here
                        : Expr.choose(first, place == 1 ? here : Expr.ZERO, place == 1 ? Expr.ZERO : here);
                reached.merge(
                        node.operands().get(place),
                        there,
                        (a, b) -> a.is(1) || b.is(1) ? Expr.ONE : Arithmetic.MAX.of(a, b));
            }
        }
        return uses;
    }
}
