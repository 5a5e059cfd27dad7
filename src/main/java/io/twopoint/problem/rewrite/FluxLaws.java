package io.twopoint.problem.rewrite;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Fluxes that degenerate. In a power-law flux Φ = k |q|^(n-1) q, the slope dΦ/dq is zero or infinite where q = 0, and
 * Newton's method for q fails there. The flux itself is smooth, so the law is inverted: q = sign(Φ/k) |Φ/k|^(1/n).
 */
final class FluxLaws {
    private FluxLaws() {}

    /** The equation v = law(q), solved for q if the law is such a power of it. */
    static Optional<Expr> inverted(Expr v, Expr law, Expr.Unknown q) {
        return oddPower(law, q).map(n -> q.minus(signedPower(v.over(at(law, q, 1)), Expr.ONE.over(n))));
    }

    /** The same law in a form that has a value at q = 0, which |q|^(n-1) q need not have. */
    static Expr regular(Expr law, Expr.Unknown q) {
        return oddPower(law, q).map(n -> at(law, q, 1).times(signedPower(q, n))).orElse(law);
    }

    /**
     * Kirchhoff's transformation of a bracket (k u^a u')' into (k (u^(a+1))' / (a+1))', for u ≥ 0. Where u falls to zero
     * like a root, as a water table does at a drain, the inner bracket stays smooth.
     */
    static Optional<Expr> kirchhoff(Expr bracket, int unknown) {
        Expr flux = bracket.operands().get(0);
        Expr.Unknown u = new Expr.Unknown(unknown, 0);
        Expr.Unknown slope = new Expr.Unknown(unknown, 1);
        if (flux.has(Trait.PRIME)
                || flux.has(Trait.DELTA)
                || !flux.isAffineIn(slope)
                || degree(flux, slope).isEmpty()) {
            return Optional.empty();
        }
        Expr conductivity = at(flux, slope, 1);
        return degree(conductivity, u)
                .filter(a -> a instanceof Expr.Constant power && power.value() > 0)
                .map(a -> a.plus(Expr.ONE))
                .map(n -> Expr.prime(at(conductivity, u, 1).over(n).times(Expr.prime(signedPower(u, n)))));
    }

    static Expr signedPower(Expr base, Expr exponent) {
        return exponent.is(1) ? base : base.sign().times(base.abs().power(exponent));
    }

    /** The degree of a law that is homogeneous in q and not linear, unless it is even, and so has no inverse. */
    private static Optional<Expr> oddPower(Expr law, Expr.Unknown q) {
        if (law.isAffineIn(q) || law.has(Trait.DELTA)) {
            return Optional.empty();
        }
        return degree(law, q)
                .filter(n -> !(n instanceof Expr.Constant power && power.value() <= 0))
                .filter(n -> isOdd(law, q));
    }

    /** Whether f(-q) = -f(q), tried with every other unknown and constant at an arbitrary value. */
    private static boolean isOdd(Expr f, Expr.Unknown q) {
        Expr ratio = Trees.substitute(List.of(at(f, q, -1).over(at(f, q, 1))), other -> Expr.of(0.7))
                .get(0);
        Expr number = Trees.rewrite(
                Trees.rewrite(ratio, Trait.FUNCTIONAL, node -> Expr.of(0.7)),
                Trait.PLACEHOLDER,
                node -> node instanceof Expr.Placeholder ? Expr.of(0.7) : node);
        return DoubleStream.of(0.7, -0.7, 7e-7, 7e3).anyMatch(x -> number.valueAt(x) == -1);
    }

    private static Expr at(Expr f, Expr.Unknown q, double value) {
        return Trees.substitute(List.of(f), leaf -> leaf.equals(q) ? Expr.of(value) : leaf)
                .get(0);
    }

    /** The n with f(s q) = s^n f(q) for all s > 0, if the form of f shows one. */
    private static Optional<Expr> degree(Expr f, Expr.Unknown q) {
        Map<Expr, Expr> degrees = new HashMap<>(Map.of(q, Expr.ONE));
        for (Expr node : Trees.nodes(List.of(f), Trait.UNKNOWN)) {
            if (node instanceof Operation operation && node.operands().stream().anyMatch(degrees::containsKey)) {
                Expr degree = degree(operation, degrees);
                if (degree == null) {
                    return Optional.empty();
                }
                degrees.put(node, degree);
            }
        }
        return Optional.ofNullable(degrees.get(f));
    }

    private static @Nullable Expr degree(Operation node, Map<Expr, Expr> degrees) {
        Expr a = degrees.getOrDefault(node.a, Expr.ZERO);
        Expr b = degrees.getOrDefault(node.b, Expr.ZERO);
        if (node.operator() instanceof Elementary function) {
            return switch (function) {
                case NEGATE, ABS -> a;
                case SIGN -> Expr.ZERO;
                case SQUARE -> a.times(2);
                case SQRT -> a.times(0.5);
                case CBRT -> a.times(1.0 / 3);
                default -> null;
            };
        } else if (node.operator() instanceof Arithmetic arithmetic) {
            return switch (arithmetic) {
                case MULTIPLY -> a.plus(b);
                case DIVIDE -> a.minus(b);
                case POWER -> node.b.has(Trait.UNKNOWN) || node.b.has(Trait.COORDINATE) ? null : a.times(node.b);
                case ADD, SUBTRACT ->
                    a.equals(b) && degrees.containsKey(node.a) && degrees.containsKey(node.b) ? a : null;
                default -> null;
            };
        }
        return null;
    }
}
