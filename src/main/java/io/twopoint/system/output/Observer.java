package io.twopoint.system.output;

import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Tolerances;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.rewrite.Brackets;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.FractionalPowers;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Tails;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads a list of quantities from solutions, and measures their errors. Not thread-safe. */
public final class Observer {
    /** Rounding errors are magnified up to this much to see their effect, which would otherwise be lost in rounding. */
    private static final double MAGNIFIER = 0x1p20;

    /** A perturbation of this relative size still acts linearly. */
    private static final double LINEAR_RANGE = 1e-7;

    /** Three times the largest of a few samples: see {@link Estimate#rounding}. */
    private static final double ROUNDING_MARGIN = 3;

    private final CanonicalForm form;
    private final List<Quantity> quantities;
    private final double tolerance;
    private final Budget budget;

    /** Each takes the place of one further constant. An inner one comes before the one that uses it. */
    private final List<Functional> functionals = new ArrayList<>();

    private final List<Quantity.Role> functionalRoles = new ArrayList<>();
    private final List<Expr> expressions = new ArrayList<>();
    private final List<SolutionProgram> programs = new ArrayList<>();

    /** The iterate whose {@link #constants} were last asked for, with those. One solution is read many times in a row. */
    private @Nullable Iterate lastRead;

    private double[] lastConstants = {};

    /** @param quantities starting with {@link Quantity#unknownsOf} */
    public Observer(CanonicalForm form, List<Quantity> quantities, double tolerance, Budget budget) {
        this.form = form;
        this.quantities = quantities;
        this.tolerance = tolerance;
        this.budget = budget;
        for (Quantity quantity : quantities) {
            Expr bound = CanonicalForm.bind(List.of(quantity.expression()), form.source())
                    .get(0);
            Expr lifted = plain(
                    Trees.rewrite(
                            bound,
                            Trait.FUNCTIONAL,
                            node -> node instanceof Operation operation && operation.isFunctional()
                                    ? lift(operation, quantity)
                                    : node),
                    quantity);
            expressions.add(lifted);
            programs.add(SolutionProgram.of(lifted));
        }
    }

    private Expr plain(Expr expr, Quantity quantity) {
        if (expr.has(Trait.DELTA)) {
            throw new InvalidProblem(quantity.field(), "A delta has no value, so it cannot be part of an output.");
        }
        List<Expr> expanded = List.of(Brackets.expanded(expr, quantity.field()));
        return (form.roots().isEmpty() ? expanded : FractionalPowers.extended(expanded, form.unknownCount(), base -> 0))
                .get(0);
    }

    private Expr lift(Operation functional, Quantity quantity) {
        List<Expr> points =
                functional.operands().subList(1, functional.operands().size());
        if (Trees.anyHas(points, Trait.UNKNOWN) || Trees.anyHas(points, Trait.COORDINATE)) {
            throw new InvalidProblem(
                    quantity.field(),
                    "A point or a limit must be a number. For a running integral, add an unknown w with the equation w' = f.");
        }
        functionals.add(new Functional(
                (Construct) functional.operator(), plain(functional.a, quantity), points, quantity.field()));
        functionalRoles.add(quantity.role());
        return new Expr.Placeholder(form.constants().size() + functionals.size() - 1);
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    /** See {@link Quantity#partner}. */
    public int partner(int k) {
        return Quantity.partner(quantities, k);
    }

    /** The point values, integrals and extrema, in the order of their {@link #constants}. */
    List<Functional> functionals() {
        return functionals;
    }

    public double tolerance() {
        return tolerance;
    }

    public boolean isCurve(int k) {
        return varies(k) || varies(partner(k));
    }

    public long curveCount() {
        long curves = 0;
        for (int k = 0; k < quantities.size(); k++) {
            curves += isCurve(k) ? 1 : 0;
        }
        return curves;
    }

    private boolean varies(int k) {
        return expressions.get(k).has(Trait.UNKNOWN) || expressions.get(k).has(Trait.COORDINATE);
    }

    /** All that is evaluated along the solution. */
    public List<Expr> expressions() {
        List<Expr> all = new ArrayList<>(expressions);
        for (Functional functional : functionals) {
            all.add(functional.body);
        }
        return all;
    }

    /** The fixed, finite points at which the solution is read. */
    public DoubleStream points() {
        return functionals.stream()
                .flatMap(functional -> functional.points.stream())
                .filter(point -> point instanceof Expr.Constant)
                .mapToDouble(point -> point.valueAt(0))
                .filter(Double::isFinite);
    }

    /** The solution's constants, followed by the values of the functionals. */
    @SuppressWarnings("ReferenceEquality")
    public double[] constants(Iterate y) {
        if (y != lastRead) {
            lastConstants = workOutConstants(y);
            lastRead = y;
        }
        return lastConstants;
    }

    private double[] workOutConstants(Iterate y) {
        int own = y.constants().length;
        double[] all = Arrays.copyOf(y.constants(), own + functionals.size());
        for (int k = 0; k < functionals.size(); k++) {
            all[own + k] = functionals.get(k).value(y, all, budget);
        }
        return all;
    }

    /** A quantity at these places, given the {@link #constants} of the solution. */
    public double[] read(int k, Iterate y, double[] constants, List<Grid.Place> places) {
        return programs.get(k).limitsAt(y, constants, places, budget);
    }

    /** Each curve at the samples of the given cells, and each value as an array of one. */
    public double[][] observe(Iterate y, CellMesh cells) {
        return observe(y, constants(y), cells);
    }

    private double[][] observe(Iterate y, double[] constants, CellMesh cells) {
        Iterate sampled = y.on(cells);
        double[][] observed = new double[quantities.size()][];
        Arrays.setAll(
                observed,
                k -> isCurve(k)
                        ? programs.get(k).samples(sampled, constants, budget)
                        : new double[] {programs.get(k).at(y, constants, 0, 0.5)});
        return observed;
    }

    /** The largest difference in each quantity. It is NaN where either has no value. */
    public static double[] differences(double[][] a, double[][] b) {
        double[] differences = new double[a.length];
        for (int k = 0; k < a.length; k++) {
            differences[k] = Vectors.distance(a[k], b[k]);
        }
        return differences;
    }

    /**
     * The errors of a solution on a halved mesh.
     *
     * @param margin the error left, as a multiple of the change from the coarse solution
     * @param roundings samples of the error that rounding causes
     * @param unresolved a further error of each unknown, relative to its size
     */
    public Estimate estimate(Iterate fine, Iterate coarse, double margin, List<Iterate> roundings, double unresolved) {
        double[][] observed = observe(fine, fine.mesh());
        double[] size = new double[observed.length];
        Arrays.setAll(size, k -> Vectors.maxNorm(observed[k]));
        double[] truncation = differences(observed, observe(coarse, workOutConstants(coarse), fine.mesh()));
        double[] rounding = new double[size.length];
        for (Iterate sample : roundings) {
            double[] effect = effect(fine, observed, sample);
            Arrays.setAll(rounding, k -> Math.max(rounding[k], ROUNDING_MARGIN * effect[k]));
        }
        for (int k = 0; k < size.length; k++) {
            truncation[k] = margin * truncation[k] + (k < form.unknownCount() ? unresolved * size[k] : 0);
            rounding[k] += 4 * Tolerances.UNIT_ROUNDOFF * size[k];
        }
        return new Estimate(quantities, size, truncation, rounding, tolerance);
    }

    /** The first-order change of each quantity for a change of the solution. */
    public double[] effect(Iterate y, double[][] observed, Iterate change) {
        double factor = magnifier(y, change);
        Iterate changed = y.plus(factor, change);
        double[] effect = differences(observed, observe(changed, workOutConstants(changed), y.mesh()));
        for (int k = 0; k < effect.length; k++) {
            effect[k] /= factor;
        }
        return effect;
    }

    private double magnifier(Iterate y, Iterate change) {
        double factor = MAGNIFIER;
        for (int mover : y.partition().movers()) { // the boundaries must keep their order
            factor = Math.min(factor, LINEAR_RANGE * y.grid().domain().width() / Math.abs(change.constants()[mover]));
        }
        double relative = Double.POSITIVE_INFINITY;
        for (int j = 0; j < form.unknownCount(); j++) {
            int v = y.variables().of(j, 0);
            relative = y.size(v) > 0 ? Math.min(relative, change.size(v) / y.size(v)) : relative;
        }
        return relative == Double.POSITIVE_INFINITY ? factor : Math.min(factor, LINEAR_RANGE / relative);
    }

    /** What each quantity would be if nothing in it cancelled: its change when every variable changes by its own size. */
    public double[] naturalSizes(Iterate y) {
        Iterate change = new Iterate(
                y.variables(), y.partition(), y.mesh(), y.constants().clone());
        for (int v = 0; v < y.variables().count(); v++) {
            double size = y.size(v) / Math.sqrt(2.0 + v); // unequal, so that a difference of two does not cancel again
            Arrays.fill(change.stages(v), size);
            Arrays.fill(change.nodes(v), y.variables().isNodal(v) ? size : 0);
        }
        return effect(y, observe(y, y.mesh()), change);
    }

    /** In each cell, the largest relative error of any of the caller's unknowns. */
    public double[] unknownIndicators(Iterate y, double[] noise) {
        double[] errors = new double[y.cells()];
        for (int j = 0; j < form.unknownCount(); j++) {
            int v = y.variables().of(j, 0);
            double scale =
                    Estimate.scale(Math.max(y.size(v), y.size(y.variables().of(partner(j), 0))), noise[v], tolerance);
            for (int cell = 0; cell < errors.length; cell++) {
                double error = Tails.error(y.series(v), TERMS * cell, noise[v]);
                errors[cell] = error > errors[cell] * scale ? error / scale : errors[cell];
            }
        }
        return errors;
    }

    /** Raises each cell's indicator to the relative error that it causes in an output. */
    public void addOutputIndicators(Iterate y, Iterate noise, double[] errors) {
        OutputIndicators indicators = null;
        for (int k = form.unknownCount(); k < quantities.size() + functionals.size(); k++) {
            int f = k - quantities.size();
            if (f < 0 ? isCurve(k) : functionalRoles.get(f) != Quantity.Role.EXTRA) {
                indicators = indicators != null
                        ? indicators
                        : new OutputIndicators(y, constants(y), noise, magnifier(y, noise), budget);
                if (f < 0) {
                    indicators.addCurve(
                            programs.get(k),
                            programs.get(partner(k)),
                            quantities.get(k).role(),
                            errors);
                } else {
                    indicators.addFunctional(functionals.get(f), errors);
                }
            }
        }
    }

    /** Refuses a solution along which the equations or the outputs need a table beyond its rows. */
    public void checkTables(Iterate y) {
        double[] constants = constants(y);
        List<Expr> curves = new ArrayList<>(form.residuals());
        curves.addAll(expressions);
        TableReach.checkAlong(curves, y, constants, y.grid().domain(), tolerance, budget);
        for (Functional functional : functionals) {
            int last = functional.points.size() - 1;
            Interval where = last < 0
                    ? y.grid().domain()
                    : Interval.between(functional.point(0, y, constants), functional.point(last, y, constants));
            TableReach.checkAlong(List.of(functional.body), y, constants, where, tolerance, budget);
        }
        for (CanonicalForm.PointCondition condition : form.conditions()) {
            TableReach.checkAlong(
                    List.of(condition.residual()),
                    y,
                    constants,
                    Interval.of(y.grid().positions()[y.partition().boundaryOf(condition.point())]),
                    tolerance,
                    budget);
        }
    }
}
