package io.twopoint.system.mesh;

import static io.twopoint.system.mesh.SolutionProgram.SAMPLES;

import io.twopoint.core.Budget;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Finds the jumps and kinks whose places depend on the solution, as those of abs(u) or of a table k(u) do. A node must go
 * on each: one between a cell's last Gauss point and its end is seen by neither a mesh nor its halves.
 */
public final class Switches {
    /** More switches than this are an iterate's noise about a level, and would only fill the mesh. */
    private static final int MAX_SWITCHES = 5000;

    /** A trigger that stays within this fraction of its largest size of a level has not really crossed it. */
    private static final double NOISE = 1e-13;

    private static final double[] AT_ZERO = {0};

    /** An expression that switches something where it meets one of these levels. */
    private record Trigger(SolutionProgram program, double[] levels) {}

    private final List<Trigger> triggers = new ArrayList<>();

    public Switches(List<Expr> expressions) {
        Set<List<Expr>> seen = new HashSet<>();
        for (Expr node : Trees.nodes(expressions, Trait.BREAK)) {
            if (node instanceof Operation operation
                    && node.has(Trait.UNKNOWN)
                    && (operation.operator().jumps() || operation.operator().bends())) {
                boolean isTable = operation.operator() instanceof Curve;
                Expr trigger = node.operands().size() == 2 ? operation.a.minus(operation.b) : operation.a;
                if (isTable || seen.add(node.operands())) {
                    triggers.add(new Trigger(
                            SolutionProgram.of(trigger),
                            operation.operator() instanceof Curve curve ? curve.knots() : AT_ZERO));
                }
            }
        }
    }

    public boolean exist() {
        return !triggers.isEmpty();
    }

    /** The places of the switches along an iterate. */
    public double[] along(Iterate y, double[] constants, Budget budget) {
        if (triggers.isEmpty()) {
            return new double[0];
        }
        List<Double> found = new ArrayList<>();
        for (Trigger trigger : triggers) {
            double[] samples = trigger.program.samples(y, constants, budget);
            double noise = NOISE * DoubleStream.of(samples).map(Math::abs).max().orElse(0);
            for (int i = 1; i < samples.length && found.size() < MAX_SWITCHES; i++) {
                double low = Math.min(samples[i - 1], samples[i]);
                double high = Math.max(samples[i - 1], samples[i]);
                int index = Arrays.binarySearch(trigger.levels, Math.nextUp(low));
                for (int k = index < 0 ? -index - 1 : index;
                        k < trigger.levels.length && trigger.levels[k] <= high;
                        k++) {
                    budget.check();
                    if (i % SAMPLES == 0) {
                        found.add(y.grid().x(i / SAMPLES, 0));
                    } else if (high - low > noise) {
                        found.add(crossing(trigger, k, y, constants, i));
                    }
                }
            }
        }
        return found.stream().mapToDouble(x -> x).toArray();
    }

    /** Between this sample and the one before. */
    private static double crossing(Trigger trigger, int level, Iterate y, double[] constants, int sample) {
        int cell = sample / SAMPLES;
        double from = SolutionProgram.sampleTau(sample % SAMPLES - 1);
        double to = SolutionProgram.sampleTau(sample % SAMPLES);
        DoubleUnaryOperator miss = tau -> trigger.program.at(y, constants, cell, tau) - trigger.levels[level];
        double atFrom = miss.applyAsDouble(from);
        double atTo = miss.applyAsDouble(to);
        boolean brackets = Math.signum(atFrom) * Math.signum(atTo) < 0; // it may not, by rounding
        return y.grid()
                .x(
                        cell,
                        brackets
                                ? new BrentSolver(1e-16, 1e-16, 0).findRoot(miss, from, to)
                                : Math.abs(atFrom) < Math.abs(atTo) ? from : to);
    }
}
