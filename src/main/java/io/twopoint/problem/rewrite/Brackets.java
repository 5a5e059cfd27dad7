package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Takes the differentiated brackets out of equations.
 *
 * <p>A bracket B in (B)' becomes an unknown v of its own, with the equation v = B. That keeps it continuous where its
 * parts jump, and no coefficient is differentiated. Where the derivatives in B are needed to a higher order elsewhere,
 * v = B would be a constraint and not an equation for a highest derivative. Such a bracket is differentiated out if it is
 * smooth, and else merged with the other brackets of its equation.
 *
 * @param equations the caller's, followed by v = B for each bracket
 * @param contents B for each added unknown
 */
public record Brackets(List<Expr> equations, List<Expr> contents, Structure structure) {
    /** Each derivative of a deep expression can triple its size. Past this many nodes it is refused. */
    private static final int MAX_NODES = 200_000;

    /** The caller's unknowns with those added. A cell's work grows as the cube of this. */
    static final int MAX_FUNCTIONS = 120;

    /**
     * @param vanishing the unknowns that a condition holds at zero
     * @param nonNegative gains those of them that a rewriting has taken to be positive elsewhere
     */
    static Brackets lift(List<Expr> typed, int[] vanishing, Set<Integer> nonNegative, String field) {
        boolean rough = Trees.anyHas(typed, Trait.JUMP) || Trees.anyHas(typed, Trait.DELTA);
        List<Expr> current = Trees.rewrite(
                typed,
                Trait.PRIME,
                node -> isBracket(node) && (!rough || !node.has(Trait.UNKNOWN)) && isDerivativeFree(node)
                        ? derivative(inside(node), field)
                        : node);
        if (!rough) {
            current = current.stream()
                    .map(equation -> hasProductOfBrackets(equation) ? expanded(equation, field) : equation)
                    .toList();
        }
        for (int unknown : vanishing) {
            current = Trees.rewrite(current, Trait.PRIME, node -> {
                Optional<Expr> transformed = isBracket(node) ? FluxLaws.kirchhoff(node, unknown) : Optional.empty();
                transformed.ifPresent(bracket -> nonNegative.add(unknown));
                return transformed.orElse(node);
            });
        }
        for (boolean merged = false; ; ) {
            List<Expr> brackets = new ArrayList<>();
            Brackets lifted = liftAll(current, brackets, field);
            Optional<Expr> smooth =
                    lifted.constraints(brackets).filter(Brackets::isSmooth).findFirst();
            if (smooth.isPresent()) {
                current = differentiateOut(current, smooth.get(), field);
            } else if (lifted.constraints(brackets).findAny().isEmpty()) {
                return lifted;
            } else if (!merged) {
                current = current.stream().map(Brackets::merge).toList();
                merged = true;
            } else {
                throw new InvalidProblem(
                        field,
                        "With jumps both inside and outside several differentiated terms, it is not clear what stays continuous. Put the whole flux in one bracket, as in (k*u' - v*u)'.");
            }
        }
    }

    static boolean isBracket(Expr node) {
        return node instanceof Operation operation && operation.operator() == Construct.PRIME;
    }

    private static Expr inside(Expr bracket) {
        return bracket.operands().get(0);
    }

    /** Every bracket differentiated out, which holds between the jumps. */
    public static Expr expanded(Expr expr, String field) {
        return Trees.rewrite(expr, Trait.PRIME, node -> isBracket(node) ? derivative(inside(node), field) : node);
    }

    /** The total derivative between the jumps, within a limit on its size. */
    public static Expr derivative(Expr expr, String field) {
        Expr derivative = Derivative.total(PointSources.without(expr));
        if (Trees.nodes(List.of(derivative)).size() > MAX_NODES) {
            throw new InvalidProblem(
                    field,
                    "The derivatives of this expression grow past " + MAX_NODES
                            + " terms. Give its inner brackets unknowns and equations of their own.");
        }
        return derivative;
    }

    private static boolean isSmooth(Expr bracket) {
        return !bracket.has(Trait.JUMP) && !bracket.has(Trait.DELTA);
    }

    private static boolean isDerivativeFree(Expr bracket) {
        return isSmooth(bracket)
                && !inside(bracket).has(Trait.PRIME)
                && Trees.unknowns(List.of(bracket)).stream().allMatch(leaf -> leaf.order() == 0);
    }

    /**
     * Whether one bracket stands inside another over a function of x, as in a circular plate's (r ((r w')'/r)')'. On the
     * axis the inner ones are 0/0, and a condition on w could not be put in terms of them. Derivatives of a kink stay inside.
     */
    private static boolean hasProductOfBrackets(Expr equation) {
        return !equation.has(Trait.BREAK)
                && Trees.nodes(List.of(equation), Trait.PRIME).stream()
                        .anyMatch(node -> isBracket(node)
                                && !isBracket(inside(node))
                                && inside(node).has(Trait.PRIME)
                                && inside(node).has(Trait.POLE));
    }

    /** The brackets whose equation v = B holds no highest derivative. */
    private Stream<Expr> constraints(List<Expr> brackets) {
        int first = equations.size() - brackets.size();
        return IntStream.range(0, brackets.size())
                .filter(k -> structure.differentiations()[first + k] > 0)
                .mapToObj(brackets::get);
    }

    private static Brackets liftAll(List<Expr> typed, List<Expr> brackets, String field) {
        List<Expr> contents = new ArrayList<>();
        List<Expr> originals = Trees.nodes(typed, Trait.PRIME).stream()
                .filter(Brackets::isBracket)
                .toList();
        Map<Expr, Expr> slopes = new HashMap<>();
        for (Expr bracket : originals) {
            Expr inner = replace(List.of(inside(bracket)), slopes).get(0);
            if (!(inner instanceof Expr.Unknown)) {
                int shared = contents.indexOf(inner);
                if (shared < 0) {
                    contents.add(inner);
                    brackets.add(bracket);
                }
                inner = new Expr.Unknown(typed.size() + contents.indexOf(inner), 0);
            }
            slopes.put(bracket, Derivative.total(inner));
            if (typed.size() + contents.size() > MAX_FUNCTIONS) {
                throw new InvalidProblem(
                        field,
                        "The unknowns and the differentiated brackets are more than " + MAX_FUNCTIONS
                                + " together. Differentiate the smooth brackets out.");
            }
        }
        List<Expr> equations = new ArrayList<>(replace(typed, slopes));
        for (Expr content : contents) {
            equations.add(new Expr.Unknown(equations.size(), 0).minus(content));
        }
        return new Brackets(
                equations, contents, Structure.of(equations).orElseThrow(() -> Rewriting.undetermined(field)));
    }

    private static List<Expr> differentiateOut(List<Expr> equations, Expr bracket, String field) {
        return replace(equations, Map.of(bracket, expanded(bracket, field)));
    }

    /** Replaces these very bracket nodes. */
    private static List<Expr> replace(List<Expr> roots, Map<Expr, Expr> replacements) {
        List<Expr> nodes = Trees.nodes(roots, Trait.PRIME);
        // A rewriting rebuilds each node before its rule sees it, but it meets them in this same order.
        var originals = nodes.iterator();
        return Trees.rewrite(roots, Trait.PRIME, rebuilt -> replacements.getOrDefault(originals.next(), rebuilt));
    }

    /** Σ w (B)' is (Σ w B)' - Σ w' B, if each weight w is a smooth function of x. A plain u'' counts as (u')'. */
    private static Expr merge(Expr equation) {
        Map<Expr, Expr> marks = new LinkedHashMap<>();
        int first = Rewriting.FIRST_MARK;
        for (Expr node : Trees.nodes(List.of(equation), Trait.PRIME)) {
            if (isBracket(node)) {
                marks.put(node, new Expr.Placeholder(first + marks.size()));
            }
        }
        Expr marked = replace(List.of(equation), marks).get(0);
        for (Expr.Unknown leaf : Trees.unknowns(List.of(marked))) {
            if (leaf.order() > 1) {
                marks.put(Expr.prime(new Expr.Unknown(leaf.index(), leaf.order() - 1)), leaf);
            }
        }
        Expr flux = Expr.ZERO;
        Expr rest = marked;
        for (Map.Entry<Expr, Expr> mark : marks.entrySet()) {
            Expr weight = Derivative.of(marked, mark.getValue());
            if (weight.has(Trait.UNKNOWN) || weight.has(Trait.JUMP) || Rewriting.hasMarks(weight)) {
                return equation;
            }
            Trait kind = mark.getValue() instanceof Expr.Unknown ? Trait.UNKNOWN : Trait.PLACEHOLDER;
            flux = flux.plus(weight.times(inside(mark.getKey())));
            rest = Trees.rewrite(rest, kind, node -> node.equals(mark.getValue()) ? Expr.ZERO : node)
                    .minus(Derivative.total(weight).times(inside(mark.getKey())));
        }
        return equation.has(Trait.PRIME) ? Expr.prime(flux).plus(rest) : equation;
    }
}
