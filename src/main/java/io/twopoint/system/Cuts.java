package io.twopoint.system;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.Enclosure;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.collocation.FrozenRoots;
import io.twopoint.system.collocation.MeshPlanner;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.SolutionCurve;
import io.twopoint.system.mesh.Variables;
import io.twopoint.system.nonlinear.SystemProblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where an infinite interval is cut off. The first cut is short, a few of the problem's own lengths, because a long one
 * makes Newton's method fail or leads it to a false solution. Each later cut is further out, and starts from the solution
 * before. Every cut stays a boundary of the mesh, which is so graded geometrically.
 */
public final class Cuts {
    /** The first cut lies between these many e-folds of the fastest frozen root from the last finite point. */
    private static final double MIN_E_FOLDS = 2;

    private static final double MAX_E_FOLDS = 8;

    /** Lengths are looked for within this many doublings of 1, and features of the coefficients as far from the first cut. */
    private static final int MAX_DOUBLINGS = 100;

    private final CanonicalForm form;
    private final boolean leftIsInfinite;
    private final boolean rightIsInfinite;

    /** From the first finite point of the problem to its last; or 0, if it has none. */
    private final Interval core;

    public Cuts(CanonicalForm form) {
        this.form = form;
        List<Expr> points = form.points();
        leftIsInfinite = Problem.isInfinite(points.get(0));
        rightIsInfinite = Problem.isInfinite(points.get(points.size() - 1));
        double[] starts = form.startValues();
        int first = leftIsInfinite ? 1 : 0;
        int last = points.size() - (rightIsInfinite ? 2 : 1);
        core = first > last
                ? Interval.of(0)
                : new Interval(
                        CanonicalForm.valueOf(points.get(first), starts),
                        CanonicalForm.valueOf(points.get(last), starts));
    }

    public Interval core() {
        return core;
    }

    public boolean areNeeded() {
        return leftIsInfinite || rightIsInfinite;
    }

    /** The problem's points that are infinite. */
    int[] infinitePoints() {
        int last = form.points().size() - 1;
        return Arrays.copyOfRange(new int[] {0, last}, leftIsInfinite ? 0 : 1, rightIsInfinite ? 2 : 1);
    }

    /** A length to start looking from. */
    public double defaultLength() {
        return core.magnitude() > 0 ? core.magnitude() : 1;
    }

    public double[] at(double length) {
        double[] both = {core.low() - length, core.high() + length};
        return Arrays.copyOfRange(both, leftIsInfinite ? 0 : 1, rightIsInfinite ? 2 : 1);
    }

    /** The distance of the outermost cut from the finite points. */
    public double length(double[] cuts) {
        return rightIsInfinite ? cuts[cuts.length - 1] - core.high() : core.low() - cuts[0];
    }

    /** The length at which the standard guess has a few e-folds or radians, if its equations have a length at all. */
    double firstLength(SystemProblem problem) {
        return firstLength(length -> length
                * FrozenRoots.fastest(
                        problem.equations(),
                        problem.guesses().between(at(length)).standard()));
    }

    /**
     * A length over which the fastest solution has a few e-folds or radians.
     *
     * @param folds the e-folds or radians of the fastest solution over a length
     */
    public double firstLength(DoubleUnaryOperator folds) {
        double start = defaultLength();
        double length = start;
        double here = folds.applyAsDouble(length);
        for (int k = 0; here < MIN_E_FOLDS; k += 2) {
            if (k > MAX_DOUBLINGS) {
                return start;
            }
            length *= 4;
            here = folds.applyAsDouble(length);
        }
        // Terms such as u'/x give the same number at any length, and that is no reason to go on shrinking.
        while (here > MAX_E_FOLDS && length > Math.max(Math.scalb(start, -MAX_DOUBLINGS), 1e-9 * core.magnitude())) {
            double shorter = folds.applyAsDouble(length / 4);
            if (!(shorter < 0.9 * here)) {
                break;
            }
            length /= 4;
            here = shorter;
        }
        return length;
    }

    /** The length that a cut must have to lie beyond these points, and beyond every bump or step of the coefficients. */
    public double lengthToCover(DoubleStream points, List<Expr> expressions, double firstLength) {
        double needed = points.map(
                        x -> Math.max(leftIsInfinite ? core.low() - x : 0, rightIsInfinite ? x - core.high() : 0))
                .max()
                .orElse(0);
        List<Expr> parts = Trees.nodes(MeshPlanner.coefficientsOf(expressions), Trait.COORDINATE).stream()
                .filter(part -> !part.has(Trait.PLACEHOLDER) && part instanceof Operation)
                .toList();
        if (parts.isEmpty()) {
            return needed;
        }
        Enclosure enclosure = new Enclosure(parts);
        for (Side side : Side.values()) {
            if (side == Side.LEFT ? leftIsInfinite : rightIsInfinite) {
                needed = Math.max(needed, lastFeature(enclosure, parts.size(), side, firstLength));
            }
        }
        return needed;
    }

    /** The far end of the last shell [L, 2L] in which some part varies more than in the shell before and the one after. */
    private double lastFeature(Enclosure enclosure, int parts, Side side, double firstLength) {
        double found = 0;
        double[][] variation = new double[3][parts];
        for (int shell = 0; shell < MAX_DOUBLINGS / 2; shell++) {
            double inner = Math.scalb(firstLength, shell - 1);
            Enclosure.Bounds bounds = enclosure.over(
                    Interval.between(side.of(core) - side.inward() * inner, side.of(core) - side.inward() * 2 * inner));
            for (int k = 0; k < parts; k++) {
                Interval range = bounds.range(enclosure.root(k));
                double now = range.width() > 1e-12 * range.magnitude() || !Double.isFinite(range.width())
                        ? range.width()
                        : 0;
                double last = variation[(shell + 2) % 3][k];
                if (shell >= 2 && Double.isFinite(last) && last > 2 * now && last > variation[(shell + 1) % 3][k]) {
                    found = inner;
                }
                variation[shell % 3][k] = now;
            }
        }
        return found;
    }

    /** These cuts, and this many more at each infinite end, each twice as far out as the one before. */
    public double[] doubled(double[] cuts, int times) {
        double length = length(cuts);
        return DoubleStream.concat(
                        DoubleStream.of(cuts),
                        IntStream.rangeClosed(1, times)
                                .boxed()
                                .flatMapToDouble(k -> DoubleStream.of(at(Math.scalb(length, k)))))
                .sorted()
                .toArray();
    }

    /** How many pieces a longer partition has gained on the left. */
    public int shift(Partition shorter, Partition longer) {
        return leftIsInfinite ? (longer.pieces() - shorter.pieces()) / (rightIsInfinite ? 2 : 1) : 0;
    }

    /**
     * A solution carried on to further cuts. The derivative that a condition holds at that end stays constant, or
     * else the function itself does: a boundary layer's stream function goes on as a straight line.
     */
    public Iterate extended(Iterate y, Partition longer) {
        int left = shift(y.partition(), longer);
        Variables variables = y.variables();
        Iterate next = new Iterate(
                variables,
                longer,
                y.mesh().extended(left, longer.pieces() - y.partition().pieces() - left),
                y.constants());
        for (int cell = 0; cell < next.cells(); cell++) {
            if (cell >= left && cell < left + y.cells()) {
                next.copyCell(cell, y, cell - left);
                continue;
            }
            for (int q = -1; q <= STAGES; q++) {
                double[] values = continued(
                        y, cell < left ? Side.LEFT : Side.RIGHT, next.grid().x(cell, q < 0 ? 0 : GaussRule.point(q)));
                for (int v = 0; v < values.length; v++) {
                    if (q >= 0 && q < STAGES) {
                        next.stages(v)[STAGES * cell + q] = values[v];
                    } else if (variables.isNodal(v)) {
                        next.nodes(v)[q < 0 ? cell : cell + 1] = values[v];
                    }
                }
            }
        }
        for (int v = 0; v < variables.count(); v++) {
            next.nodes(v)[left + y.cells()] = y.nodes(v)[y.cells()];
        }
        return next;
    }

    private double[] continued(Iterate y, Side side, double x) {
        Variables variables = y.variables();
        int point = side == Side.LEFT ? 0 : form.points().size() - 1;
        List<Expr.Unknown> held = Trees.unknowns(form.conditionsAt(point));
        double end = side.of(y.grid().domain());
        double[] values = new double[variables.count()];
        for (int j = 0; j < variables.functions(); j++) {
            int function = j;
            int degree = held.stream()
                    .filter(leaf -> leaf.index() == function)
                    .mapToInt(Expr.Unknown::order)
                    .min()
                    .orElse(0);
            for (int top = 0; top <= degree; top++) {
                double term = new SolutionCurve(y, j, top).value(end);
                for (int order = top; order >= 0; order--) { // Taylor's formula
                    values[variables.of(j, order)] += term;
                    term *= (x - end) / (top - order + 1);
                }
            }
        }
        return values;
    }
}
