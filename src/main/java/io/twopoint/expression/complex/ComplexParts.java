package io.twopoint.expression.complex;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Operator;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Splits expressions into real and imaginary parts. Whether an expression is complex is a matter of its form, and not of
 * its value: it is if it holds i, or a complex unknown or parameter, outside re, im, abs and arg. A function of a real
 * argument is the real function. Not thread-safe.
 */
public final class ComplexParts {
    /** Bounds the memory that a request's formulas take before its solve is admitted. */
    private static final int MAX_NODES = 1_000_000;

    /** About how many real nodes a complex product or quotient becomes, and a function or a power. */
    private static final int ARITHMETIC_NODES = 10;

    private static final int FUNCTION_NODES = 100;

    private static final Set<Operator> ORDERING =
            Set.of(Arithmetic.MIN, Arithmetic.MAX, Arithmetic.LESS, Arithmetic.AT_MOST);
    private static final Set<Operator> REAL_FUNCTIONS =
            Set.of(Elementary.STEP, Elementary.ERF, Elementary.ERFC, Elementary.GAMMA);

    private final List<Trait> mayBeComplex;
    private final Function<Expr, Optional<Complex>> ofLeaf;

    /** The parts of each node met so far, so that what was shared stays shared. */
    private final Map<Expr, Complex> parts = new HashMap<>();

    private final Set<Expr> complexNodes = new HashSet<>();
    private int nodes;

    /** For real unknowns and parameters. */
    public ComplexParts() {
        this.mayBeComplex = List.of(Trait.COMPLEX);
        this.ofLeaf = leaf -> Optional.empty();
    }

    /** @param ofLeaf the parts of an unknown, a parameter or a placeholder; empty for one that is real */
    public ComplexParts(Function<Expr, Optional<Complex>> ofLeaf) {
        this.mayBeComplex = List.of(Trait.COMPLEX, Trait.SOLUTION, Trait.PARAMETER, Trait.PLACEHOLDER);
        this.ofLeaf = ofLeaf;
    }

    /** Unknown j stands for unknown 2j plus i times unknown 2j + 1, and each of these parameters for its two {@link PartNames}. */
    public static ComplexParts doubling(Set<String> parameters) {
        return new ComplexParts(leaf -> {
            if (leaf instanceof Expr.Unknown u) {
                return Optional.of(new Complex(
                        new Expr.Unknown(2 * u.index(), u.order()), new Expr.Unknown(2 * u.index() + 1, u.order())));
            } else if (leaf instanceof Expr.Parameter p && parameters.contains(p.name())) {
                return Optional.of(new Complex(
                        new Expr.Parameter(PartNames.re(p.name())), new Expr.Parameter(PartNames.im(p.name()))));
            }
            return Optional.empty();
        });
    }

    /** Throws {@link InvalidProblem}, with no field, if something that must be real is complex. */
    public Complex of(Expr expr) {
        if (isPlain(expr)) {
            return Complex.of(expr);
        }
        for (Expr node : Trees.nodes(List.of(expr))) {
            if (!isPlain(node) && !parts.containsKey(node)) {
                parts.put(node, node instanceof Operation operation ? split(operation) : splitLeaf(node));
            }
        }
        return known(expr);
    }

    /** Throws as {@link #of} does. */
    public boolean isComplex(Expr expr) {
        var unused = of(expr);
        return complexNodes.contains(expr);
    }

    private boolean isPlain(Expr node) {
        for (Trait trait : mayBeComplex) {
            if (node.has(trait)) {
                return false;
            }
        }
        return true;
    }

    private Complex known(Expr node) {
        Complex split = parts.get(node);
        return split != null ? split : Complex.of(node);
    }

    private Complex splitLeaf(Expr leaf) {
        Optional<Complex> split = ofLeaf.apply(leaf);
        split.ifPresent(complex -> complexNodes.add(leaf));
        return split.orElse(Complex.of(leaf));
    }

    private Complex split(Operation node) {
        Operator operator = node.operator();
        Complex a = known(node.a);
        Complex b = known(node.b);
        boolean anyComplex = node.operands().stream().anyMatch(complexNodes::contains);
        if (operator == ComplexOperator.TIMES_I || (anyComplex && !isRealValued(operator))) {
            complexNodes.add(node);
        }
        if (operator instanceof ComplexOperator own) {
            return split(own, a);
        } else if (!anyComplex) {
            return Complex.of(real(node, a.re(), b.re()));
        } else if (realOperands(node).stream().anyMatch(complexNodes::contains)) {
            throw new InvalidProblem(
                    "",
                    whyReal(operator) + " Take re(...), im(...) or abs(...) of it."
                            + (node.has(Trait.SOLUTION) && !node.has(Trait.IMAGINARY)
                                    ? " In a complex problem, every unknown is complex."
                                    : ""));
        }
        charge(operator instanceof Elementary || operator == Arithmetic.POWER ? FUNCTION_NODES : ARITHMETIC_NODES);
        if (operator instanceof Elementary function) {
            return ComplexFunctions.apply(function, a);
        } else if (operator instanceof Arithmetic arithmetic) {
            return split(arithmetic, a, b);
        }
        Complex c = known(node.c);
        if (operator == Construct.IF) {
            return new Complex(Expr.choose(a.re(), b.re(), c.re()), Expr.choose(a.re(), b.im(), c.im()));
        }
        return a.map(part -> operator == Construct.PRIME ? Expr.prime(part) : node.on(part, b.re(), c.re()));
    }

    /** A power of |z| is taken of |z|², which is smooth at 0. */
    private Expr real(Operation node, Expr a, Expr b) {
        if (node.a instanceof Operation inner && inner.operator() == Elementary.ABS && complexNodes.contains(inner.a)) {
            if (node.operator() == Elementary.SQUARE) {
                return known(inner.a).squaredModulus();
            } else if (node.operator() == Arithmetic.POWER) {
                return known(inner.a).squaredModulus().power(b.times(0.5));
            }
        }
        return node.on(a, b, known(node.c).re());
    }

    private static Complex split(ComplexOperator operator, Complex z) {
        return switch (operator) {
            case TIMES_I -> z.timesI();
            case RE -> Complex.of(z.re());
            case IM -> Complex.of(z.im());
            case CONJ -> z.conjugate();
            case ARG -> Complex.of(z.argument());
        };
    }

    private static Complex split(Arithmetic operator, Complex a, Complex b) {
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY, CHAIN -> a.times(b);
            case DIVIDE -> a.over(b);
            case POWER -> ComplexFunctions.power(a, b);
            case LEVELLED -> a;
            case LOG_SUM -> ComplexFunctions.log(ComplexFunctions.exp(a).plus(ComplexFunctions.exp(b)));
            case MIN, MAX, LESS, AT_MOST -> throw new IllegalArgumentException(operator + " takes real operands");
        };
    }

    private void charge(int more) {
        nodes += more;
        if (nodes > MAX_NODES) {
            throw new InvalidProblem(
                    "",
                    "In real and imaginary parts, the formulas would have more than a million terms. Name the parts that repeat in definitions.");
        }
    }

    private static boolean isRealValued(Operator operator) {
        return operator == ComplexOperator.RE
                || operator == ComplexOperator.IM
                || operator == ComplexOperator.ARG
                || operator == Elementary.ABS;
    }

    /** The operands for which a complex value has no meaning. */
    private static List<Expr> realOperands(Operation node) {
        Operator operator = node.operator();
        List<Expr> operands = node.operands();
        if (operator instanceof Construct construct) {
            return switch (construct) {
                case IF, PRIME -> List.of();
                case AT, INTEGRAL -> operands.subList(1, operands.size());
                case DELTA, MAXIMUM, MINIMUM -> operands;
            };
        }
        boolean onlyReal =
                operator instanceof Curve || ORDERING.contains(operator) || REAL_FUNCTIONS.contains(operator);
        return onlyReal ? operands : List.of();
    }

    private static String whyReal(Operator operator) {
        if (operator instanceof Curve) {
            return "A table takes a real argument, and here it has a complex one.";
        } else if (operator == Construct.AT || operator == Construct.INTEGRAL || operator == Construct.DELTA) {
            return "A point, a limit of an integral and the argument of delta are real, and this one is complex.";
        } else if (operator instanceof Elementary function) {
            return function.name().toLowerCase(Locale.ROOT) + " takes a real argument, and here it has a complex one.";
        }
        return "Complex numbers have no order, so a comparison, min, max or atan2 cannot take one.";
    }

    /** The parameters that stand where only a real value has a meaning, as in a point or a comparison. */
    public static Set<String> realParameters(List<Expr> expressions, List<Expr> points) {
        Set<Expr> real = new HashSet<>(points);
        Set<String> names = new HashSet<>();
        List<Expr> operandsFirst =
                Trees.nodes(Stream.concat(expressions.stream(), points.stream()).toList(), Trait.PARAMETER);
        for (int k = operandsFirst.size() - 1; k >= 0; k--) {
            Expr node = operandsFirst.get(k);
            if (node instanceof Operation operation) {
                boolean inherits = real.contains(node) && !isRealValued(operation.operator());
                real.addAll(inherits ? operation.operands() : realOperands(operation));
            } else if (node instanceof Expr.Parameter parameter && real.contains(node)) {
                names.add(parameter.name());
            }
        }
        return names;
    }
}
