package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Budget;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Expressions in x, the variables and the constants, compiled once and evaluated along iterates in blocks of points. Not
 * thread-safe.
 *
 * <p>A point is given as the nearer end of its piece plus an offset. A difference such as 1 - x is worked out from those
 * two, so it keeps all its digits next to a singular end that is not at 0.
 */
public final class SolutionProgram {
    /** Each cell is sampled at its start, its stages and its end. */
    public static final int SAMPLES = STAGES + 2;

    /** The distance of a point from the nearer end of its piece. */
    public static final Expr OFFSET = new Expr.Placeholder(Integer.MAX_VALUE);

    private static final Expr ORIGIN = new Expr.Placeholder(Integer.MAX_VALUE - 1);

    /** Points at a time: whole cells, and enough of them to hide the cost of interpreting. */
    private static final int BLOCK = 12 * STAGES;

    /** A limit at a node is taken at this fraction of the piece from it. */
    private static final double LIMIT_OFFSET = 1e-50;

    /** A switch may lie this many ulps from the node that was put on it. */
    private static final int SWITCH_ULPS = 16;

    private final int count;
    private final boolean jumps;
    private final boolean usesPlace;
    private final Expr.Unknown[] leaves;
    private final int[] constantIndices;
    private final List<Expr> expressions;

    /** The expression, if there is only one and it is a variable. Most that are observed are, and they need no program. */
    private final Expr.@Nullable Unknown bare;

    private @Nullable Program program;
    private @Nullable Evaluator evaluator;

    public SolutionProgram(List<Expr> expressions) {
        count = expressions.size();
        jumps = Trees.anyHas(expressions, Trait.JUMP);
        leaves = Trees.unknowns(expressions).toArray(new Expr.Unknown[0]);
        constantIndices = constantsIn(expressions);
        usesPlace = Trees.anyHas(expressions, Trait.COORDINATE)
                || Trees.nodes(expressions, Trait.PLACEHOLDER).stream().anyMatch(SolutionProgram::isPlace);
        bare = count == 1 && expressions.get(0) instanceof Expr.Unknown variable ? variable : null;
        this.expressions = expressions;
    }

    private SolutionProgram(List<Expr> expressions, SolutionProgram like) {
        count = expressions.size();
        jumps = like.jumps || Trees.anyHas(expressions, Trait.JUMP);
        leaves = like.leaves;
        usesPlace = like.usesPlace;
        constantIndices = like.constantIndices;
        bare = null;
        this.expressions = expressions;
    }

    /** The program of other expressions that need no further inputs than these do, as their derivatives. */
    public SolutionProgram extended(List<Expr> others) {
        return new SolutionProgram(others, this);
    }

    /** The variables and then the constants that occur. */
    public List<Expr> arguments() {
        List<Expr> arguments = new ArrayList<>(Arrays.asList(leaves));
        for (int k : constantIndices) {
            arguments.add(new Expr.Placeholder(k));
        }
        return arguments;
    }

    private Program program() {
        if (program == null) {
            List<Expr> inputs = new ArrayList<>(List.of(ORIGIN, OFFSET));
            inputs.addAll(arguments());
            program = Program.of(expressions, inputs);
        }
        return program;
    }

    public static SolutionProgram of(Expr expression) {
        return new SolutionProgram(anchored(List.of(expression)));
    }

    /** Each sum or difference that is linear in x, written as its value at the origin plus its change over the offset. */
    public static List<Expr> anchored(List<Expr> expressions) {
        return Trees.rewrite(expressions, Trait.COORDINATE, node -> {
            boolean isSum = node instanceof Operation operation
                    && (operation.operator() == Arithmetic.ADD || operation.operator() == Arithmetic.SUBTRACT);
            if (!isSum
                    || !node.isAffineIn(Trait.COORDINATE)
                    || node.has(Trait.UNKNOWN)
                    || node.has(Trait.BREAK)
                    || Trees.nodes(List.of(node), Trait.PLACEHOLDER).contains(OFFSET)) {
                return node;
            }
            return Trees.withVariable(List.of(node), ORIGIN)
                    .get(0)
                    .plus(Derivative.of(node, Expr.X).times(OFFSET));
        });
    }

    private static boolean isPlace(Expr node) {
        return node.equals(ORIGIN) || node.equals(OFFSET);
    }

    /** The constants that occur, in rising order. */
    public static int[] constantsIn(List<Expr> expressions) {
        if (!Trees.anyHas(expressions, Trait.PLACEHOLDER)) {
            return new int[0];
        }
        int[] found = {};
        for (Expr node : Trees.nodes(expressions, Trait.PLACEHOLDER)) {
            if (node instanceof Expr.Placeholder constant
                    && !isPlace(node)
                    && Arrays.binarySearch(found, constant.index()) < 0) {
                found = Arrays.copyOf(found, found.length + 1);
                found[found.length - 1] = constant.index();
                Arrays.sort(found);
            }
        }
        return found;
    }

    /** Each expression at every stage, cell after cell. */
    public double[][] atStages(Iterate y, double[] constants, Budget budget) {
        if (bare != null && bare.order() <= y.variables().order(bare.index())) {
            return new double[][] {
                y.stages(y.variables().of(bare.index(), bare.order())).clone()
            };
        }
        int total = STAGES * y.cells();
        double[][] results = Vectors.zeros(count, total);
        Evaluator block = evaluator(constants, total);
        double[] basis = new double[GaussRule.TERMS];
        for (int from = 0; from < total; from += BLOCK) {
            budget.check();
            int size = Math.min(BLOCK, total - from);
            for (int i = 0; i < size && usesPlace; i += STAGES) {
                for (int q = 0; q < STAGES; q++) {
                    place(y.grid(), (from + i) / STAGES, GaussRule.point(q), block, i + q);
                }
            }
            for (int k = 0; k < leaves.length; k++) {
                Expr.Unknown leaf = leaves[k];
                if (leaf.order() <= y.variables().order(leaf.index())) {
                    System.arraycopy(
                            y.stages(y.variables().of(leaf.index(), leaf.order())), from, block.input(2 + k), 0, size);
                    continue;
                }
                for (int i = 0; i < size; i++) {
                    LegendreSeries.basis(GaussRule.point(i % STAGES), basis);
                    block.input(2 + k)[i] = y.value(
                            leaf.index(), leaf.order(), (from + i) / STAGES, GaussRule.point(i % STAGES), basis);
                }
            }
            run(block, size, results, from);
        }
        return results;
    }

    /** Each expression at each of these places. */
    public double[][] at(Iterate y, double[] constants, List<Grid.Place> places, Budget budget) {
        double[][] results = Vectors.zeros(count, places.size());
        if (bare != null || (count == 1 && expressions.get(0) instanceof Expr.Placeholder && !usesPlace)) {
            for (int i = 0; i < places.size(); i++) {
                results[0][i] =
                        at(y, constants, places.get(i).cell(), places.get(i).tau());
            }
            return results;
        }
        Evaluator block = evaluator(constants, places.size());
        double[] basis = new double[GaussRule.TERMS];
        for (int from = 0; from < places.size(); from += BLOCK) {
            budget.check();
            int size = Math.min(BLOCK, places.size() - from);
            for (int i = 0; i < size; i++) {
                Grid.Place place = places.get(from + i);
                if (usesPlace) {
                    place(y.grid(), place.cell(), place.tau(), block, i);
                }
                if (leaves.length > 0) {
                    LegendreSeries.basis(place.tau(), basis);
                }
                for (int k = 0; k < leaves.length; k++) {
                    block.input(2 + k)[i] =
                            y.value(leaves[k].index(), leaves[k].order(), place.cell(), place.tau(), basis);
                }
            }
            run(block, size, results, from);
        }
        return results;
    }

    /** The first expression at one place. */
    public double at(Iterate y, double[] constants, int cell, double tau) {
        if (bare == null) {
            return expressions.get(0) instanceof Expr.Placeholder constant && !usesPlace
                    ? constants[constant.index()]
                    : at(y, constants, List.of(new Grid.Place(cell, tau)), Budget.UNLIMITED)[0][0];
        }
        double[] basis = new double[GaussRule.TERMS];
        LegendreSeries.basis(tau, basis);
        return y.value(bare.index(), bare.order(), cell, tau, basis);
    }

    /** Where in its cell one of the {@link #SAMPLES} lies. */
    public static double sampleTau(int sample) {
        return sample == 0 ? 0 : GaussRule.point(sample - 1);
    }

    /** The first expression at the samples of every cell. At a cell's end where it has no value, its limit stands in. */
    public double[] samples(Iterate y, double[] constants, Budget budget) {
        if (bare != null && bare.order() < y.variables().order(bare.index())) {
            return samplesOf(y, y.variables().of(bare.index(), bare.order()));
        }
        double[] inside = atStages(y, constants, budget)[0];
        List<Grid.Place> ends = new ArrayList<>(2 * y.cells());
        for (int k = 0; k < 2 * y.cells(); k++) {
            ends.add(new Grid.Place(k / 2, k % 2));
        }
        double[] atEnds = at(y, constants, ends, budget)[0];
        double[] samples = new double[SAMPLES * y.cells()];
        for (int cell = 0; cell < y.cells(); cell++) {
            System.arraycopy(inside, STAGES * cell, samples, SAMPLES * cell + 1, STAGES);
            for (int end = 0; end < 2; end++) {
                double value = atEnds[2 * cell + end];
                samples[SAMPLES * cell + end * (SAMPLES - 1)] =
                        Double.isFinite(value) ? value : LegendreSeries.extrapolate(inside, STAGES * cell, end);
            }
        }
        return samples;
    }

    private static double[] samplesOf(Iterate y, int nodal) {
        double[] samples = new double[SAMPLES * y.cells()];
        for (int cell = 0; cell < y.cells(); cell++) {
            double start = y.nodes(nodal)[cell];
            samples[SAMPLES * cell] = start;
            System.arraycopy(y.stages(nodal), STAGES * cell, samples, SAMPLES * cell + 1, STAGES);
            samples[SAMPLES * cell + SAMPLES - 1] = GaussRule.valueAtEnd(start, y.stages(nodal), STAGES * cell);
        }
        samples[samples.length - 1] = y.nodes(nodal)[y.cells()];
        return samples;
    }

    /** The first expression at these places, with its limit where it has no value, as u'/x has none on an axis. */
    public double[] limitsAt(Iterate y, double[] constants, List<Grid.Place> places, Budget budget) {
        double[] values = at(y, constants, places, budget)[0];
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                int cell = places.get(i).cell();
                List<Grid.Place> stages = Grid.stagesOf(cell);
                values[i] = LegendreSeries.extrapolate(
                        at(y, constants, stages, budget)[0], 0, places.get(i).tau());
            }
        }
        return values;
    }

    /** Each expression at a boundary of the partition, from the nodal values there, with x as a limit from one side. */
    public double[] atBoundary(Iterate y, int boundary, boolean fromLeft) {
        int node = y.mesh().nodeAt(boundary);
        double origin = y.grid().positions()[boundary];
        double offset = (fromLeft ? -LIMIT_OFFSET : LIMIT_OFFSET) * y.grid().pieceLength(fromLeft ? node - 1 : node);
        double[] inputs = inputs(origin, offset, y.constants(), v -> y.nodes(v)[node], y.variables());
        double inside = origin + offset + Math.copySign(SWITCH_ULPS * Math.ulp(origin), offset);
        double[] values = program().at(jumps ? inside : origin + offset, inputs);
        return Double.isFinite(Vectors.maxNorm(values)) ? values : program().at(inside, inputs);
    }

    /** A bound on the rounding error of evaluating each expression at one stage, cancellation included. */
    public double[] roundingAt(Iterate y, int cell, int stage) {
        double tau = GaussRule.point(stage);
        Grid grid = y.grid();
        return program()
                .roundingAt(
                        grid.x(cell, tau),
                        inputs(
                                grid.origin(cell, tau),
                                grid.offset(cell, tau),
                                y.constants(),
                                v -> y.stages(v)[STAGES * cell + stage],
                                y.variables()));
    }

    private double[] inputs(
            double origin, double offset, double[] constants, IntToDoubleFunction variable, Variables variables) {
        double[] inputs = new double[2 + leaves.length + constantIndices.length];
        inputs[0] = origin;
        inputs[1] = offset;
        for (int k = 0; k < leaves.length; k++) {
            inputs[2 + k] = variable.applyAsDouble(variables.of(leaves[k].index(), leaves[k].order()));
        }
        for (int k = 0; k < constantIndices.length; k++) {
            inputs[2 + leaves.length + k] = constants[constantIndices[k]];
        }
        return inputs;
    }

    /** For blocks out of so many points. */
    private Evaluator evaluator(double[] constants, int points) {
        int size = Math.min(BLOCK, points);
        if (evaluator == null || evaluator.points().length < size) {
            evaluator = program().evaluator(size == 1 ? 1 : BLOCK);
        }
        for (int k = 0; k < constantIndices.length; k++) {
            Arrays.fill(evaluator.input(2 + leaves.length + k), 0, size, constants[constantIndices[k]]);
        }
        return evaluator;
    }

    /** A point inside a cell never rounds onto a boundary, and one on a node takes its own cell's side of a jump. */
    private void place(Grid grid, int cell, double tau, Evaluator block, int i) {
        double origin = grid.origin(cell, tau);
        double offset = grid.offset(cell, tau);
        if (jumps && (tau == 0 || tau == 1)) {
            double nudge =
                    SWITCH_ULPS * Math.ulp(Math.abs(origin) + Math.abs(offset)) + LIMIT_OFFSET * grid.width(cell);
            offset += tau == 0 ? nudge : -nudge;
        }
        double x = origin + offset;
        block.points()[i] = x != origin || offset == 0 ? x : offset > 0 ? Math.nextUp(x) : Math.nextDown(x);
        block.input(0)[i] = origin;
        block.input(1)[i] = offset;
    }

    private void run(Evaluator block, int size, double[][] results, int from) {
        block.run(size);
        for (int k = 0; k < count; k++) {
            System.arraycopy(block.values(k), 0, results[k], from, size);
        }
    }
}
