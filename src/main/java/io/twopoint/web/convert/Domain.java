package io.twopoint.web.convert;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Problem;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.Scalar;
import io.twopoint.web.request.TextValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The ends of the interval, as expressions in the parameters that move: those that a study or a continuation varies,
 * those of sensitivities, and those that are to be found.
 *
 * @param fixed the values of all other parameters
 * @param isFree whether an end is to be found
 */
record Domain(Expr start, Expr end, Map<String, Double> fixed, boolean isFree) {
    /** A fault is noted, and the unit interval then stands in. Ends that move are checked later, value by value. */
    static Domain read(@Nullable List<Scalar> ends, ExpressionReader reader, Set<String> moving, Faults faults) {
        Declarations names = reader.names();
        Map<String, Double> fixed = new HashMap<>(names.parameters());
        fixed.keySet().removeAll(moving);
        Domain unit = new Domain(Expr.ZERO, Expr.ONE, fixed, false);
        if (ends == null) {
            return unit;
        } else if (ends.size() != 2) {
            faults.add("Give exactly two ends, such as [0, 1].");
            return unit;
        }
        Expr start = end(ends.get(0), reader, fixed, faults.at(0));
        Expr end = end(ends.get(1), reader, fixed, faults.at(1));
        if (start == null || end == null) {
            return unit;
        }
        boolean isFree = names.dependsOnSolveFor(start) || names.dependsOnSolveFor(end);
        Domain domain = new Domain(start, end, fixed, isFree);
        return domain.moves() || domain.at(Map.of(), faults) != null ? domain : unit;
    }

    private static @Nullable Expr end(Scalar end, ExpressionReader reader, Map<String, Double> fixed, Faults faults) {
        Expr typed = end instanceof TextValue text
                ? reader.parseReal(text.text(), Parser::point, faults)
                : Expr.of(((NumberValue) end).value());
        if (typed == null || Problem.isInfinite(typed)) {
            return typed;
        }
        Expr bound = Trees.bind(typed, fixed);
        return Problem.isInfinite(bound) ? Expr.of(Double.NaN) : bound; // An overflow must not pass for the word inf.
    }

    boolean moves() {
        return start.has(Trait.PARAMETER) || end.has(Trait.PARAMETER);
    }

    boolean isInfinite() {
        return Problem.isInfinite(start) || Problem.isInfinite(end);
    }

    /** Null if the ends make no interval at these values, which is then noted. */
    @Nullable
    Interval at(Map<String, Double> parameters, Faults faults) {
        try {
            return Problem.domain(start, end, parameters);
        } catch (InvalidProblem invalid) {
            faults.add(invalid.getMessage()
                    + (isFree
                            ? " That is where the search for its end starts; give a better start in parameters."
                            : ""));
            return null;
        }
    }

    /**
     * The end that a point is, up to round-off, whatever the values of the parameters that move. Two formulas are taken to be
     * the same if they agree at the given values and at unrelated ones.
     */
    Optional<Side> endAt(Expr point, Map<String, Double> parameters) {
        if (point.has(Trait.FUNCTIONAL) || point.has(Trait.UNKNOWN)) {
            return Optional.empty();
        }
        Map<String, Double> moved = new HashMap<>(parameters);
        moved.replaceAll((name, value) ->
                fixed.containsKey(name) ? value : (value == 0 ? 1 : value) * (1.1 + 0.1 * Math.sin(name.hashCode())));
        return Stream.of(Side.LEFT, Side.RIGHT)
                .filter(side -> coincides(point, side, parameters) && coincides(point, side, moved))
                .findFirst();
    }

    private boolean coincides(Expr point, Side side, Map<String, Double> parameters) {
        Interval span = new Interval(
                Trees.bind(start, parameters).valueAt(0),
                Trees.bind(end, parameters).valueAt(0));
        double x = Trees.bind(point, parameters).valueAt(0);
        return x == side.of(span) || Math.abs(x - side.of(span)) <= roundOff(span);
    }

    /** How far round-off may put a point beyond a finite end. */
    static double roundOff(Interval span) {
        return Interval.between(
                        Double.isFinite(span.low()) ? span.low() : 0, Double.isFinite(span.high()) ? span.high() : 0)
                .roundOff();
    }

    static String shown(double low, double high) {
        return "[" + Numbers.precise(low) + ", " + Numbers.precise(high) + "]";
    }
}
