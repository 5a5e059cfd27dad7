package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Problem;
import io.twopoint.problem.TableCoverage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The points at which a problem needs a node: its ends, and the places of conditions and point sources. A point may
 * depend on the parameters that are to be found. It then moves with them, but the points keep the order that they have
 * at the start.
 */
final class Landmarks {
    /** A point, where it lies at the start, and where after a small change of every parameter to be found. */
    private record Landmark(Expr point, double position, double shifted) {}

    private final double[] startValues;
    private final double[] shiftedValues;
    private final List<Landmark> points = new ArrayList<>();

    Landmarks(Expr start, Expr end, double[] startValues) {
        this.startValues = startValues;
        this.shiftedValues = new double[startValues.length];
        Arrays.setAll(
                shiftedValues,
                k -> startValues[k] + 1e-3 * Math.sqrt(k + 2) * (startValues[k] == 0 ? 1 : startValues[k]));
        points.add(locate(start, "domain"));
        points.add(locate(end, "domain"));
        double low = points.get(0).position;
        double high = points.get(1).position;
        if (!(low < high) || (Double.isFinite(low) && Double.isFinite(high))) {
            Problem.domain(low, high);
        }
    }

    Expr start() {
        return points.get(0).point;
    }

    Expr end() {
        return points.get(points.size() - 1).point;
    }

    double position(Expr point, String field) {
        return locate(point, field).position;
    }

    /** Whether it lies in the domain or on an end, up to rounding. */
    boolean contains(Expr point, String field) {
        double x = position(point, field);
        double low = points.get(0).position;
        double high = points.get(points.size() - 1).position;
        return (low <= x && x <= high) || coincide(x, low) || coincide(x, high);
    }

    /** Whether a point lies on one that is already listed, at least at the start. */
    boolean isTaken(Expr point, String field) {
        double x = position(point, field);
        return points.stream().anyMatch(known -> coincide(x, known.position));
    }

    /** Lists a point, and returns the expression that stands for it and for all that are equal to it. */
    Expr add(Expr point, String field) {
        Landmark added = locate(point, field);
        if (!contains(point, field)) {
            throw new InvalidProblem(
                    field,
                    "The point " + Numbers.precise(added.position) + " is outside the domain ["
                            + Numbers.precise(points.get(0).position) + ", "
                            + Numbers.precise(points.get(points.size() - 1).position) + "]."
                            + (moves() || point.has(Trait.PLACEHOLDER)
                                    ? " Give the names in solveFor other starting values in parameters."
                                    : ""));
        }
        int place = 0;
        for (Landmark known : points) {
            if (coincide(added.position, known.position)) {
                if (!coincide(added.shifted, known.shifted)) {
                    throw new InvalidProblem(
                            field,
                            "A point that is to be found starts on another point, at " + Numbers.precise(known.position)
                                    + ". In parameters, give it a starting value on the side where it belongs.");
                }
                return known.point;
            }
            place += known.position < added.position ? 1 : 0;
        }
        points.add(place, added);
        return point;
    }

    boolean moves() {
        return Trees.anyHas(inOrder(), Trait.PLACEHOLDER);
    }

    List<Expr> inOrder() {
        Expr[] ordered = new Expr[points.size()];
        for (int k = 0; k < ordered.length; k++) {
            ordered[k] = points.get(k).point;
        }
        return List.of(ordered);
    }

    /** A length of the problem's own, which is 1 if its domain has none. */
    double length() {
        double length = points.get(points.size() - 1).position - points.get(0).position;
        return Double.isFinite(length) ? length : 1;
    }

    /** An expression with the parameters that are to be found at their starting values. */
    Expr atStart(Expr expr) {
        return CanonicalForm.withConstants(List.of(expr), startValues).get(0);
    }

    private Landmark locate(Expr point, String field) {
        if (point instanceof Expr.Constant number) {
            return new Landmark(point, number.value(), number.value());
        }
        if (Rewriting.hasPlaceholderFrom(point, startValues.length)
                || point.has(Trait.FUNCTIONAL)
                || point.has(Trait.UNKNOWN)
                || point.has(Trait.COORDINATE)) {
            throw new InvalidProblem(
                    field,
                    "A point cannot depend on the variable or on the solution. To find a point, give it a name, list that in solveFor, and add a condition.");
        }
        Expr number = atStart(point);
        TableCoverage.checkAt(List.of(number), 0);
        return new Landmark(point, number.valueAt(0), CanonicalForm.valueOf(point, shiftedValues));
    }

    private boolean coincide(double a, double b) {
        return a == b
                || (Double.isFinite(a - b) && Math.abs(a - b) <= 8 * Math.ulp(Math.max(Math.abs(a), Math.abs(b))));
    }
}
