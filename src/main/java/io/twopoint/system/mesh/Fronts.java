package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Budget;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.LegendreSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/**
 * The places where expressions jump or bend, and how fast those move with a parameter. A front lies where some trigger g
 * meets a level, so by the implicit function theorem its velocity is -(∂g/∂p) / (dg/dx). Not thread-safe.
 */
public final class Fronts {

    /** A trigger that changes by less than this fraction of its size has not really crossed its level. */
    private static final double NOISE = 1e-13;

    /** A trigger that makes more than this fraction of a crossing at the node itself has jumped, at another's front. */
    private static final double OWN_JUMP = 0.1;

    private static final double[] AT_ZERO = {0};

    /**
     * One front, as the stages of a mesh see it: at a node, or within a single cell.
     *
     * @param left the last node before it, or at it
     * @param right the first node after it, or at it
     */
    public record Front(int left, int right, Expr trigger, RateProgram program) {

        public Grid.Place before() {
            return left == 0 ? new Grid.Place(0, 0) : new Grid.Place(left - 1, 1);
        }

        public Grid.Place after(int cells) {
            return right == cells ? new Grid.Place(cells - 1, 1) : new Grid.Place(right, 0);
        }

        public double[] velocities(Iterate y, double[] constants, List<Rate> rates) {
            // A smooth trigger in x alone is the same on both sides.
            RateProgram.Local local = trigger.has(Trait.UNKNOWN) || trigger.has(Trait.BREAK)
                    ? program.within(y, constants, rates, before())
                    : program.at(y, constants, rates, before());
            double[] velocities = new double[rates.size()];
            Arrays.setAll(velocities, r -> local.rates()[r] == 0 ? 0 : -local.rates()[r] / local.slope());
            return velocities;
        }
    }

    private record Trigger(Expr expression, RateProgram program, double[] levels) {}

    private final List<Trigger> triggers = new ArrayList<>();
    private final Budget budget;

    /** @param withKinks whether the places where only a derivative jumps count too */
    public Fronts(List<Expr> expressions, boolean withKinks, Budget budget) {
        this.budget = budget;
        List<Expr> nodes = Trees.nodes(expressions, Trait.BREAK);
        Set<Expr> smoothed = withKinks ? Set.of() : signsOfPowers(nodes);
        for (Expr node : nodes) {
            if (node instanceof Operation operation
                    && (node.has(Trait.UNKNOWN) || node.has(Trait.COORDINATE))
                    && (operation.operator().jumps()
                            || (withKinks && operation.operator().bends()))
                    && !smoothed.contains(node)) {
                Expr trigger = node.operands().size() == 2 ? operation.a.minus(operation.b) : operation.a;
                double[] levels = operation.operator() instanceof Table table && !withKinks
                        ? table.jumpPoints()
                        : operation.operator() instanceof Curve curve ? curve.knots() : AT_ZERO;
                triggers.add(new Trigger(trigger, new RateProgram(trigger, budget), levels));
            }
        }
    }

    /** The signs in products sign(b) |b|^n, which are continuous. */
    private static Set<Expr> signsOfPowers(List<Expr> nodes) {
        Set<Expr> signs = new HashSet<>();
        for (Expr node : nodes) {
            if (node instanceof Operation product
                    && product.operator() == Arithmetic.MULTIPLY
                    && product.a instanceof Operation sign
                    && sign.operator() == Elementary.SIGN
                    && product.b instanceof Operation power
                    && (power.isProductOrPower()
                            || power.operator() == Elementary.SQRT
                            || power.operator() == Arithmetic.POWER)
                    && power.a instanceof Operation size
                    && size.operator() == Elementary.ABS
                    && size.a.equals(sign.a)) {
                signs.add(sign);
            }
        }
        return signs;
    }

    /** Those along a solution whose mesh has a node at each. Several triggers may give the same front. */
    public List<Front> along(Iterate y, double[] constants) {
        List<Front> fronts = new ArrayList<>();
        for (Trigger trigger : triggers) {
            double[] g = trigger.program.value().atStages(y, constants, budget)[0];
            double noise = trigger.expression.has(Trait.UNKNOWN)
                    ? NOISE * DoubleStream.of(g).map(Math::abs).max().orElse(0)
                    : 0;
            for (int i = 1; i < g.length; i++) {
                double low = Math.min(g[i - 1], g[i]);
                double high = Math.max(g[i - 1], g[i]);
                int index = Arrays.binarySearch(trigger.levels, Math.nextUp(low));
                int next = index < 0 ? -index - 1 : index;
                if (next == trigger.levels.length
                        || !(trigger.levels[next] <= high)
                        || !(Vectors.max(new double[] {reach(g, i, -1), reach(g, i, 1), high - low}) > noise)) {
                    continue;
                }
                int cell = i / STAGES;
                if (i % STAGES > 0) {
                    fronts.add(new Front(cell, cell + 1, trigger.expression, trigger.program));
                } else if (Math.abs(LegendreSeries.extrapolate(g, i, 0) - LegendreSeries.extrapolate(g, i - STAGES, 1))
                        <= OWN_JUMP * (high - low)) {
                    fronts.add(new Front(cell, cell, trigger.expression, trigger.program));
                }
            }
        }
        return fronts;
    }

    /** How much a trigger changes over the next two cells, which shows a true crossing in a sliver of a cell. */
    private static double reach(double[] g, int stage, int direction) {
        return Math.abs(g[Math.max(0, Math.min(g.length - 1, stage + 2 * STAGES * direction))] - g[stage]);
    }
}
