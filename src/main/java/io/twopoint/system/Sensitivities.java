package io.twopoint.system;

import io.twopoint.core.Budget;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.FractionalPowers;
import io.twopoint.problem.rewrite.Rewriting;
import io.twopoint.system.collocation.TangentEquations;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.MeshTransfer;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.Variables;
import io.twopoint.system.nonlinear.FirstGuess;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.Quantity;
import io.twopoint.system.output.RateObserver;
import io.twopoint.system.sensitivity.MeasuredRates;
import io.twopoint.system.sensitivity.RateAcceptance;
import io.twopoint.system.sensitivity.SensitivityProblem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Differentiates a solution by some of its parameters.
 *
 * <p>Each parameter joins {@code solveFor}, with the condition p = value. That makes it a constant of the canonical form,
 * wherever it stands, and the ends, point sources and jumps that hold it move with it. The problem so extended is never
 * solved from a guess: it is linearised at the solution that is already known.
 */
public final class Sensitivities {

    /** The derivatives are held to this many times the solution's tolerance. */
    private static final double TOLERANCE_FACTOR = 10;

    /** The error of a cut as a multiple of the change from the one before, which covers a decay as slow as x^-0.2. */
    private static final double CUT_MARGIN = 3;

    /** The solution has settled at its own cut, so its derivatives need few more. */
    private static final int MAX_FURTHER_CUTS = 6;

    /** A solution that the linearisation moves by more than this many times its tolerance has become another. */
    private static final double MAX_DRIFT = 1e3;

    /**
     * Derivatives that have met their tolerance, or carry a warning.
     *
     * @param reading with one rate for each parameter
     */
    public record Found(RateObserver.Reading reading, Observer observer, List<Warning> warnings) {}

    private final Problem problem;
    private final List<String> parameters;
    private final double tolerance;
    private final Budget budget;
    private final CanonicalForm form;
    private final Observer observer;
    private final SensitivityProblem derivatives;

    /**
     * @param found the values of the problem's {@code solveFor}
     * @param quantities starting with {@link Quantity#unknownsOf}
     * @param tolerance that of the solution
     */
    public Sensitivities(
            Problem problem,
            double[] found,
            List<Quantity> quantities,
            List<String> parameters,
            double tolerance,
            Budget budget) {
        Problem solved = problem;
        for (int k = 0; k < problem.solveFor().size(); k++) {
            solved = solved.withParameter(problem.solveFor().get(k), found[k]);
        }
        this.problem = solved;
        this.parameters = parameters;
        this.tolerance = TOLERANCE_FACTOR * tolerance;
        this.budget = budget;
        CanonicalForm extended = Rewriting.of(extended(solved, parameters));
        this.observer = new Observer(extended, quantities, tolerance, budget);
        this.form = extended.roots().isEmpty()
                ? extended
                : extended.withResiduals(
                        FractionalPowers.extended(extended.residuals(), extended.unknownCount(), base -> 0));
        this.derivatives = new SensitivityProblem(form, parameters.size(), observer, this.tolerance / 2, budget);
    }

    private static Problem extended(Problem problem, List<String> parameters) {
        Problem extended = problem;
        for (String name : parameters) {
            Expr parameter = new Expr.Parameter(name);
            extended = extended.withUnknownParameter(
                    name, new Condition.Relation(parameter.minus(problem.bind(parameter)), TangentEquations.FIELD));
        }
        return extended;
    }

    /** At the solution of one equation on a finite domain, which another engine has found. */
    public Found at(Expr solution) {
        Iterate y = new FirstGuess(form, Map.of(problem.unknowns().get(0), solution), new double[0], budget).standard();
        return accepted(measure(y));
    }

    /** At a solution of the block engine. */
    public Found at(SystemSolution solution) {
        MeasuredRates last = measure(transferred(solution.measured().solution()));
        if (last.reading().solution().partition().cuts().length == 0) {
            return accepted(last);
        }

        RateObserver.Reading before = derivatives.unchecked(transferred(solution.restart()));
        for (int further = 0; ; further++) {
            Iterate y = last.reading().solution();
            MeasuredRates limit =
                    last.after(before, new Cuts(form).shift(before.solution().partition(), y.partition()), CUT_MARGIN);
            if (further == MAX_FURTHER_CUTS || acceptance(limit).hasConverged()) {
                return accepted(limit);
            }
            before = last.reading();
            Cuts cuts = new Cuts(Rewriting.of(problem)); // the cuts were laid out without the points that now move
            // What has not settled after two doublings decays only as a power.
            double[] longer = cuts.doubled(y.partition().cuts(), further < 2 ? 1 : 4);
            last = derivatives.at(cuts.extended(y, new Partition(form, y.constants(), longer)));
        }
    }

    private MeasuredRates measure(Iterate y) {
        MeasuredRates measured = derivatives.at(y);
        Iterate after = measured.reading().solution();
        Iterate before = y.on(after.mesh());
        boolean hasDrifted = true;
        for (int j = 0; j < form.unknownCount(); j++) {
            int v = y.variables().of(j, 0);
            hasDrifted &= before.distance(after, v) > MAX_DRIFT * tolerance * y.size(v) && y.size(v) > 0;
        }
        if (hasDrifted) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_CONVERGED,
                    "The equations linearised at the solution lead away from it, so it may lie on a fold, or have a singular end that they cannot follow.");
        }
        return measured;
    }

    /** A solution of the problem as it stands, as one of the extended problem. */
    private Iterate transferred(Iterate y) {
        FirstGuess guesses = new FirstGuess(form, Map.of(), y.partition().cuts(), budget);
        Variables variables = new Variables(form);
        int found = problem.solveFor().size();
        int given = found + parameters.size();
        double[] constants = Arrays.copyOf(y.constants(), y.constants().length + parameters.size());
        System.arraycopy(form.startValues(), found, constants, found, parameters.size());
        System.arraycopy(y.constants(), found, constants, given, constants.length - given);
        Partition partition = guesses.partition();
        if (constants.length != variables.constants() || !variables.hasOrdersOf(y.variables())) {
            // A term with a factor of zero has come back.
            return guesses.adopt(MeshTransfer.copy(y, new Iterate(y.variables(), y.partition(), y.mesh(), constants)));
        } else if (partition.matches(y.partition())) {
            // Back on the mesh that the solution was halved from.
            return MeshTransfer.copy(y, new Iterate(variables, partition, y.mesh(), constants))
                    .on(y.mesh().joined(cell -> true));
        }
        // A jump has become a boundary of the partition.
        double[] nodes = new double[y.cells()];
        Arrays.setAll(nodes, cell -> y.grid().x(cell, 0));
        Grid grid = new Grid(CellMesh.of(partition.pieces()), partition.positions(constants)).withNodes(nodes);
        return MeshTransfer.acrossPieces(y, new Iterate(variables, partition, grid.mesh(), constants));
    }

    private RateAcceptance acceptance(MeasuredRates measured) {
        return new RateAcceptance(measured, observer, parameters, form, tolerance);
    }

    private Found accepted(MeasuredRates measured) {
        return new Found(measured.reading(), observer, acceptance(measured).check());
    }
}
