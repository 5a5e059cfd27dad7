package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finishes expressions whose definitions have been put in: works out what needs no solution, such as k(0) or k' for a known
 * k(x), and keeps a request's formulas within a size that later steps can differentiate and compile.
 */
final class Expansion {
    /**
     * The limit holds for all the texts of a request together, with brackets multiplied out. More would serve no real
     * model, and hold a core for seconds.
     */
    private static final double MAX_NODES = 1e6;

    private final Map<String, Double> parameters;
    private double nodes;

    Expansion(Map<String, Double> parameters) {
        this.parameters = parameters;
    }

    /** The fault names no field, because the caller knows which one it is reading. */
    private static InvalidProblem fault(String detail) {
        return new InvalidProblem("", detail);
    }

    /** Expands a text that may hold unknowns. Throws {@link InvalidProblem}. */
    Expr ofSolution(Expr expr, boolean mayHoldExtrema) {
        countTerms(expr);
        int order = expr.has(Trait.PRIME) ? DifferentialOrder.highest(expr) : 0;
        if (order > Parser.MAX_ORDER) {
            throw fault(
                    "With its brackets multiplied out, this has a derivative of order " + order + ", and they go up to "
                            + Parser.MAX_ORDER + ". Make a bracket an unknown of its own, in equations.");
        }
        return Trees.rewrite(expr, Trait.FUNCTIONAL, node -> {
            if (!(node instanceof Operation call)) {
                return node;
            } else if (!mayHoldExtrema
                    && (call.operator() == Construct.MAXIMUM || call.operator() == Construct.MINIMUM)) {
                throw fault("This uses a definition with max or min over the domain, which only outputs may do.");
            }
            return call.operator() == Construct.AT ? knownValue(call) : node;
        });
    }

    /** Expands a text that has to be evaluated as it stands, such as a coefficient. Throws {@link InvalidProblem}. */
    Expr ofKnownFunction(Expr expr) {
        Expr plain = multipliedOut(ofSolution(expr, false));
        if (plain.has(Trait.FUNCTIONAL) || plain.has(Trait.PRIME)) {
            throw fault(
                    "This uses a definition with an integral, a limit, or the derivative of something that may jump."
                            + " Only equations, conditions and outputs can work those out.");
        }
        return plain;
    }

    /** A limit, at an infinite point or where the formula is 0/0, is left to the solver. */
    private Expr knownValue(Operation at) {
        if (at.has(Trait.SOLUTION) || at.b.has(Trait.IMAGINARY) || Problem.isInfinite(at.b)) {
            return at;
        }
        countTerms(at.a);
        Expr function = multipliedOut(at.a);
        if (function.has(Trait.PRIME)) {
            return at;
        }
        Expr value = Trees.withVariable(List.of(function), at.b).get(0);
        // Simplifying takes 0/z for 0, so an undefined value shows only when the formula is run.
        boolean undefined = !function.has(Trait.FUNCTIONAL)
                && !at.b.has(Trait.FUNCTIONAL)
                && !isFiniteAt(function, Trees.bind(at.b, parameters).valueAt(0));
        return undefined ? at : value;
    }

    private boolean isFiniteAt(Expr function, double x) {
        Complex parts = new ComplexParts().of(function);
        return Stream.of(parts.re(), parts.im())
                .allMatch(part -> Double.isFinite(Trees.bind(part, parameters).valueAt(x)));
    }

    /** Differentiates the brackets of continuous functions. */
    private static Expr multipliedOut(Expr expr) {
        return Trees.rewrite(
                expr,
                Trait.PRIME,
                node -> node instanceof Operation bracket
                                && bracket.operator() == Construct.PRIME
                                && Stream.of(Trait.JUMP, Trait.PRIME, Trait.DELTA)
                                        .noneMatch(bracket.a::has)
                        ? Derivative.total(bracket.a)
                        : node);
    }

    private void countTerms(Expr expr) {
        nodes += nodes > MAX_NODES ? 0 : DifferentialOrder.expandedSize(expr);
        if (nodes > MAX_NODES) {
            throw fault(
                    "With definitions put in and brackets multiplied out, the request's formulas would have more than a"
                            + " million terms. Differentiate smaller brackets, or make a large part an unknown of its own.");
        }
    }
}
