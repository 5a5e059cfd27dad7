package io.twopoint.system.nonlinear;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.BreakPoints;
import io.twopoint.expression.analysis.NarrowFeatures;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.problem.rewrite.Brackets;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.PointSources;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.SolutionCurve;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the iterates that Newton's method starts from, on one partition of the domain. */
public final class FirstGuess {
    /** A caller's guess is sampled on this many cells of each piece; the first step thins them out. */
    private static final int GUESS_CELLS = 8;

    private final CanonicalForm form;
    private final Variables variables;
    private final Map<String, Expr> given;
    private final double[] startValues;
    private final Partition partition;
    private final Budget budget;

    /**
     * @param given the caller's guesses, by unknown
     * @param cuts where infinite ends are cut off, in rising order
     */
    public FirstGuess(CanonicalForm form, Map<String, Expr> given, double[] cuts, Budget budget) {
        this.form = form;
        this.variables = new Variables(form);
        this.given = given;
        this.budget = budget;
        this.startValues = form.startValues();
        this.partition = new Partition(form, startValues, cuts);
    }

    public FirstGuess between(double[] cuts) {
        return new FirstGuess(form, given, cuts, budget);
    }

    public Partition partition() {
        return partition;
    }

    /** The caller's guess where there is one, and elsewhere the polynomial of least degree that meets the conditions. */
    public Iterate standard() {
        return bent(false, 0);
    }

    /**
     * That; then the same without the slopes that the conditions give, which may belong to a thin layer; and then that bent
     * up and down, which gets away from a singular Jacobian or from log 0.
     */
    Stream<Iterate> all() {
        Iterate standard = standard();
        Stream<Iterate> others =
                Stream.of(0, 1, -1).map(direction -> bent(true, direction)).filter(other -> differs(other, standard));
        return given.size() == form.unknownCount() ? Stream.of(standard) : Stream.concat(Stream.of(standard), others);
    }

    private boolean differs(Iterate a, Iterate b) {
        return IntStream.range(0, variables.count()).anyMatch(v -> !Arrays.equals(a.stages(v), b.stages(v)));
    }

    private Iterate bent(boolean valuesOnly, int direction) {
        double[] positions = partition.positions(startValues);
        Interval domain = new Interval(positions[0], positions[positions.length - 1]);
        Expr t = Expr.X.minus(Expr.of(domain.low())).over(Expr.of(domain.width()));
        List<Expr> functions = new ArrayList<>();
        for (int j = 0; j < form.unknownCount(); j++) {
            Expr guess = given.get(form.source().unknowns().get(j));
            if (guess == null) {
                Expr polynomial = LeastDegree.of(form, j, partition, positions, startValues, valuesOnly);
                guess = polynomial;
                if (direction != 0) {
                    double size = Math.max(
                            Math.abs(polynomial.valueAt(domain.low())), Math.abs(polynomial.valueAt(domain.high())));
                    Expr bump = (isHeld(j, 0) ? t.times(2) : Expr.ONE)
                            .times(
                                    isHeld(j, form.points().size() - 1)
                                            ? Expr.ONE.minus(t).times(2)
                                            : Expr.ONE);
                    guess = polynomial.plus(bump.times(direction * (size > 0 ? size / 4 : 1)));
                }
            }
            functions.add(form.source().bind(guess));
        }
        boolean needsSearch = false;
        for (Expr guess : given.values()) {
            needsSearch |= !bringsItsMesh(guess);
        }
        Grid grid = new Grid(CellMesh.of(partition.pieces()), positions);
        if (needsSearch) {
            double[] parts = new double[GUESS_CELLS];
            Arrays.fill(parts, 1.0 / parts.length);
            double[] breaks = BreakPoints.all(functions, domain, budget::check).nodes();
            grid = new Grid(grid.mesh().divided(cell -> parts), positions)
                    .withNodes(
                            breaks.length > 1000
                                    ? new double[0]
                                    : NarrowFeatures.expose(functions, breaks, 1000, budget::check)
                                            .orElse(breaks));
        }
        if (!given.isEmpty()) {
            for (Expr node : Trees.nodes(functions, Trait.COORDINATE)) { // an earlier solution brings its mesh
                grid = node instanceof Operation call && call.operator() instanceof PiecewisePolynomial earlier
                        ? grid.withNodes(earlier.nodes())
                        : grid;
            }
        }
        return sampled(functions, startValues, grid);
    }

    private static boolean bringsItsMesh(Expr guess) {
        return guess instanceof Operation call
                && call.operator() instanceof PiecewisePolynomial
                && call.a.equals(Expr.X);
    }

    /** Whether a condition at this point is on the unknown's value alone. */
    private boolean isHeld(int unknown, int point) {
        return form.conditionsAt(point).stream()
                .anyMatch(residual -> Trees.unknowns(List.of(residual)).equals(List.of(new Expr.Unknown(unknown, 0))));
    }

    /** Whether an iterate of a neighbouring problem has the variables and the pieces of this one. */
    boolean fits(Iterate other) {
        return other.variables().matches(variables) && other.partition().matches(partition);
    }

    /** The solution of a neighbouring problem, which is stretched over this domain if it has another shape. */
    public Iterate adopt(Iterate other) {
        return fits(other)
                ? other.within(partition)
                : stretched(other, form.source().solveFor().size());
    }

    /**
     * Stretches the solution of a neighbour that may have only some of its constants in common with this problem.
     *
     * @param shared how many of the constants are taken from it; the rest keep their starting values
     */
    public Iterate stretched(Iterate other, int shared) {
        double[] constants = startValues.clone();
        System.arraycopy(other.constants(), 0, constants, 0, shared);
        Grid grid = new Grid(CellMesh.of(partition.pieces()), partition.positions(constants));
        Interval from = other.grid().domain();
        Interval to = grid.domain();
        Expr x =
                Expr.X.minus(Expr.of(to.low())).times(from.width() / to.width()).plus(Expr.of(from.low()));
        List<Expr> functions = new ArrayList<>();
        for (int j = 0; j < form.unknownCount(); j++) {
            functions.add(SolutionCurve.of(other, j));
        }
        double[] nodes = new double[other.cells()];
        Arrays.setAll(nodes, cell -> to.low() + (other.grid().x(cell, 0) - from.low()) * to.width() / from.width());
        return sampled(Trees.withVariable(functions, x), constants, grid.withNodes(nodes));
    }

    /** The added functions and constants take the values that their definitions have along the caller's unknowns. */
    private Iterate sampled(List<Expr> unknowns, double[] found, Grid grid) {
        List<Expr> functions = new ArrayList<>(unknowns);
        double[] constants = found.clone();
        for (CanonicalForm.Unknown added : form.functions().subList(unknowns.size(), variables.functions())) {
            functions.add(along(Objects.requireNonNull(added.definition()), functions, constants, grid));
        }
        for (int k = form.source().solveFor().size(); k < constants.length; k++) {
            constants[k] = finite(along(form.constants().get(k).start(), functions, constants, grid)
                    .valueAt(0));
        }
        List<Expr> all = new ArrayList<>();
        for (int v = 0; v < variables.count(); v++) {
            all.add(
                    variables.derivativeOf(v) == 0
                            ? functions.get(variables.functionOf(v))
                            : derivative(all.get(v - 1), 1));
        }
        Iterate y = new Iterate(variables, partition, grid.mesh(), constants);
        Evaluator block = Program.of(all).evaluator(SolutionProgram.SAMPLES);
        for (int cell = 0; cell < grid.cells(); cell++) {
            budget.check();
            for (int i = 0; i < SolutionProgram.SAMPLES; i++) {
                block.points()[i] = grid.x(cell, SolutionProgram.sampleTau(i));
            }
            block.run(SolutionProgram.SAMPLES);
            for (int v = 0; v < all.size(); v++) {
                double[] values = block.values(v);
                for (int q = 0; q < STAGES; q++) {
                    y.stages(v)[STAGES * cell + q] = finite(values[1 + q]);
                }
                if (variables.isNodal(v)) {
                    y.nodes(v)[cell] = finite(values[0]);
                    y.nodes(v)[cell + 1] = finite(values[1 + STAGES]);
                }
            }
        }
        return y;
    }

    /** An expression in x alone: this one along the functions, with its point values and integrals worked out. */
    private Expr along(Expr expr, List<Expr> functions, double[] constants, Grid grid) {
        Expr numbers = Trees.rewrite(
                CanonicalForm.withConstants(List.of(PointSources.without(expr)), constants)
                        .get(0),
                Trait.FUNCTIONAL,
                node -> {
                    if (!(node instanceof Operation functional) || !functional.isFunctional()) {
                        return node;
                    }
                    Expr body = along(Brackets.expanded(functional.a, "guess"), functions, constants, grid);
                    double from = grid.domain().nearest(functional.b.valueAt(0));
                    return Expr.of(
                            functional.operator() == Construct.AT
                                    ? body.valueAt(from)
                                    : integral(body, from, grid.domain().nearest(functional.c.valueAt(0))));
                });
        return Trees.substitute(
                        List.of(numbers),
                        leaf -> leaf.index() < functions.size()
                                ? derivative(functions.get(leaf.index()), leaf.order())
                                : Expr.ZERO)
                .get(0);
    }

    private static double integral(Expr f, double from, double to) {
        Program program = Program.of(f);
        double h = (to - from) / GUESS_CELLS;
        double[] values = IntStream.range(0, STAGES * GUESS_CELLS)
                .mapToDouble(i -> program.at(from + h * (Math.floorDiv(i, STAGES) + GaussRule.point(i % STAGES)))[0])
                .toArray();
        return h
                * IntStream.range(0, GUESS_CELLS)
                        .mapToDouble(cell -> GaussRule.integral(STAGES, values, STAGES * cell))
                        .sum();
    }

    private static Expr derivative(Expr function, int order) {
        return order == 0 ? function : Brackets.derivative(derivative(function, order - 1), "guess");
    }

    /** A guess need not be smooth, and a derivative that it lacks at a point is no reason to give up. */
    private static double finite(double value) {
        return Double.isFinite(value) ? value : 0;
    }
}
