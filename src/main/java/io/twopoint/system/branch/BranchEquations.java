package io.twopoint.system.branch;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.FractionalPowers;
import io.twopoint.problem.rewrite.Rewriting;
import io.twopoint.system.Cuts;
import io.twopoint.system.collocation.CollocationEquations;
import io.twopoint.system.collocation.MeshPlanner;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.ScaledNorm;
import io.twopoint.system.mesh.SolutionCurve;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.nonlinear.FirstGuess;
import io.twopoint.system.nonlinear.PoleGuard;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem with one of its parameters set free, so that its solutions form curves. The parameter is one more constant of
 * the block engine, the last that the caller named, and no condition fixes it. Not thread-safe.
 */
public final class BranchEquations {
    /** Marks the condition that stands in for the border while the problem is rewritten. */
    private static final String STAND_IN = "parameter";

    /** The parameter is measured by its logarithm if the ends of its range differ by more than this many e-folds. */
    private static final double LOGARITHMIC = 2;

    /** Directions are carried to a longer interval as the difference of two iterates this far apart. */
    private static final double SMALL_CHANGE = 1e-4;

    final CollocationEquations equations;
    final Observer observer;
    final MeshPlanner planner;
    final Cuts cuts;
    final Interval range;
    final double tolerance;
    final Budget budget;

    private final CanonicalForm form;
    private final PoleGuard poles;
    private final List<SolutionProgram> rootArguments;
    private final int parameter;
    private final boolean hasMeasure;
    private int newtonSteps;

    /**
     * @param problem with the parameter at the value where the curve is entered
     * @param range of the parameter
     * @param measure a number to be read from each solution
     * @param tolerance of folds and crossings
     */
    public BranchEquations(
            Problem problem, String name, Interval range, @Nullable Expr measure, double tolerance, Budget budget) {
        this.range = range;
        this.tolerance = tolerance;
        this.budget = budget;
        this.parameter = problem.solveFor().size();
        this.hasMeasure = measure != null;
        this.form = withFreeParameter(problem, name);
        List<Quantity> quantities = new ArrayList<>(Quantity.unknownsOf(form.source()));
        if (measure != null) {
            quantities.add(new Quantity("measure", measure, Quantity.Role.OUTPUT));
        }
        this.equations = new CollocationEquations(form, budget);
        this.observer = new Observer(form, quantities, tolerance, budget);
        this.planner = new MeshPlanner(equations, observer.expressions());
        this.poles = new PoleGuard(form.residuals(), budget);
        this.cuts = new Cuts(form);
        this.rootArguments = form.roots().stream()
                .map(root -> SolutionProgram.of(root.expression()))
                .toList();
    }

    private static CanonicalForm withFreeParameter(Problem problem, String name) {
        Condition standIn = new Condition.Relation(new Expr.Parameter(name), STAND_IN);
        CanonicalForm form = Rewriting.of(problem.withUnknownParameter(name, standIn));
        return form.withResiduals(FractionalPowers.extended(form.residuals(), form.unknownCount(), base -> 0))
                .withoutCondition(STAND_IN);
    }

    /** A solution of the problem as it was given, from either engine, as an iterate of these equations. */
    Iterate adopt(Expr solution) {
        Optional<Iterate> ofSystem = SolutionCurve.behind(solution);
        return ofSystem.isPresent()
                ? new FirstGuess(form, Map.of(), ofSystem.get().partition().cuts(), budget)
                        .stretched(ofSystem.get(), parameter)
                : new FirstGuess(form, Map.of(form.source().unknowns().get(0), solution), new double[0], budget)
                        .standard();
    }

    /** The linear solves of all correctors so far. */
    public int newtonSteps() {
        return newtonSteps;
    }

    void countStep() {
        newtonSteps++;
    }

    /** The parameter's value in a solution, or its change in a direction. */
    public double value(Iterate y) {
        return y.constants()[parameter];
    }

    /** The same iterate with exactly this value of the parameter. */
    Iterate withValue(Iterate y, double value) {
        double[] constants = y.constants().clone();
        constants[parameter] = value;
        return y.withFirstConstants(constants);
    }

    /** The measure of a solution, or 0 if there is none. */
    public double measure(Iterate y) {
        int last = observer.quantities().size() - 1;
        double measure =
                hasMeasure ? observer.read(last, y, observer.constants(y), List.of(new Grid.Place(0, 0.5)))[0] : 0;
        if (!Double.isFinite(measure)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The measure has no finite value. Look for a division by zero, or a logarithm or root of a negative number.");
        }
        return measure + 0.0;
    }

    /** The change of the parameter that counts as 1 near this value: the whole range, or less near 0 in a logarithmic one. */
    public double scaleAt(double value) {
        double eFolds = Math.abs(Math.log(range.high() / range.low()));
        return Double.isFinite(eFolds) && eFolds > LOGARITHMIC
                ? Math.min(range.width(), eFolds * Math.abs(range.nearest(value)))
                : range.width();
    }

    /** A norm in which only the parameter counts. */
    ScaledNorm parameterNorm(double value) {
        double[] scales = new double[form.unknownCount() + parameter + 1];
        Arrays.fill(scales, Double.POSITIVE_INFINITY);
        scales[scales.length - 1] = scaleAt(value);
        return new ScaledNorm(form.unknownCount(), scales);
    }

    /** Refuses a step that passes a pole, or ends beyond a table's rows or with a root of a negative number. */
    void checkStep(Iterate from, Iterate to) {
        observer.checkTables(to);
        if (poles.liesBetween(from, to)) {
            throw new SolveFailure(SolveFailure.Code.NOT_FINITE, "The solution runs into a pole of the equations.");
        }
        for (SolutionProgram argument : rootArguments) {
            var values = DoubleStream.of(argument.samples(to, to.constants(), budget))
                    .summaryStatistics();
            if (values.getMin() < -Corrector.ACCURACY * Math.abs(values.getMax())) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE, "The solution needs a fractional power of a negative number.");
            }
        }
    }

    /** The partition of a solution on an infinite interval, with the cuts twice as far out. */
    Partition longer(Iterate y) {
        return new Partition(form, y.constants(), cuts.doubled(y.partition().cuts(), 1));
    }

    /** A point on the mesh of another solution, whose interval is at least as long. */
    BranchPoint carry(BranchPoint point, Iterate model) {
        BranchPoint extended = extend(point, model.partition());
        return new BranchPoint(extended.y().on(model.mesh()), extended.tangent().on(model.mesh()));
    }

    BranchPoint extend(BranchPoint point, Partition longer) {
        if (longer.pieces() == point.y().partition().pieces()) {
            return point;
        }
        Iterate y = cuts.extended(point.y(), longer);
        Iterate moved = cuts.extended(point.y().plus(SMALL_CHANGE, point.tangent()), longer);
        return new BranchPoint(y, moved.plus(-1, y).times(1 / SMALL_CHANGE));
    }
}
