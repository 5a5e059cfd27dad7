package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.collocation.Collocated;
import io.twopoint.scalar.collocation.Remeshing;
import io.twopoint.scalar.collocation.StartingMesh;
import io.twopoint.scalar.diagnostics.Samples;
import io.twopoint.scalar.difference.Mesh;
import io.twopoint.scalar.difference.MeshCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Newton's method on functions: each step is a linear problem, solved on a mesh that starts from the last one and is
 * refined until it resolves that step. The iteration so follows the equation, and not the artefacts of a coarse mesh.
 */
public final class AdaptiveSpace implements FunctionSpace<PiecewisePolynomial, Approximation> {
    /**
     * A Newton step may add this many cells to a multiple of those it has. One that needs more has as a rule diverged,
     * so a higher limit mostly delays the refusal.
     */
    private static final int MAX_NEW_CELLS = 3000;

    /**
     * Two cells are joined if their error would stay this far under the accuracy asked for. A larger factor gives
     * smaller meshes, and more cells that the next step has to split again.
     */
    private static final double JOIN = 1.0 / 64;

    /** A guess from a fixed mesh is interpolated on this many cells. Fewer might smooth it onto another solution. */
    private static final int GUESS_CELLS = 32;

    private static final double[] SAMPLES = {-1, -0.5, 0, 0.5, 1};

    /** Where a cell is sampled, as fractions of it. They are not round numbers, at which a formula might be 0/0. */
    private static final double[] INSIDE = {0.21132486541, 0.70710678119};

    private final ScalarProblem problem;
    private final Budget budget;

    /** The nodes that the equation's dependence on x calls for. */
    private final double[] required;

    public AdaptiveSpace(ScalarProblem problem, Budget budget) {
        this.problem = problem;
        this.budget = budget;
        List<Expr> ofX = new ArrayList<>();

        List<Expr> equation = List.of(problem.form().balance(), problem.form().flux());
        for (Expr node : Trees.nodes(equation, Trait.UNKNOWN)) {
            for (Expr operand : node.operands()) {
                if (!operand.has(Trait.UNKNOWN)) {
                    ofX.add(operand);
                }
            }
        }
        this.required = StartingMesh.of(ofX, problem.sources(), problem.domain(), new double[0], budget);
    }

    @Override
    public ScalarProblem problem() {
        return problem;
    }

    @Override
    public PiecewisePolynomial start(Expr guess) {
        double[] nodes = new double[0];
        if (guess instanceof Operation call && call.operands().get(0).equals(Expr.X)) {
            if (call.operator() instanceof PiecewisePolynomial earlier) {
                nodes = earlier.nodes();
                if (nodes[0] == required[0] && nodes[nodes.length - 1] == required[required.length - 1]) {
                    return earlier;
                }
            } else if (call.operator() instanceof MeshCurve curve) {
                Mesh mesh = curve.mesh();
                nodes = new double[GUESS_CELLS];
                Arrays.setAll(nodes, k -> mesh.node((int) ((long) k * mesh.intervals() / GUESS_CELLS)));
            }
        }
        double[] given = Resolution.partition(problem.domain(), required, nodes);
        return Remeshing.interpolate(
                guess, StartingMesh.of(List.of(guess), List.of(), problem.domain(), given, budget));
    }

    @Override
    public Expr function(PiecewisePolynomial trial) {
        return Expr.call(trial, Expr.X);
    }

    @Override
    public Interval domain(PiecewisePolynomial trial) {
        return new Interval(trial.nodes()[0], trial.nodes()[trial.cells()]);
    }

    @Override
    public TrialFunction state(PiecewisePolynomial trial) {
        return TrialFunction.of(function(trial));
    }

    @Override
    public Solved<PiecewisePolynomial> solve(LinearProblem linear, PiecewisePolynomial from, double accuracy) {
        double[] fixed = fixedNodes(linear);
        double[] nodes =
                Resolution.partition(problem.domain(), fixed, Remeshing.coarsen(from, JOIN * accuracy * size(from)));
        AdaptiveSolver solver = AdaptiveSolver.rough(linear, budget);
        int maxCells = MAX_NEW_CELLS + 4 * Math.min(nodes.length, MAX_NEW_CELLS + 4 * fixed.length);
        Collocated solution = solver.refine(solver.solveOn(nodes), accuracy, maxCells);
        if (solution.nodes().length > maxCells) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The linearised equation has more waves or layers than can be followed.");
        }
        return new Solved<>(solution.curve(), solution::morseIndex);
    }

    /** The required nodes, and those of the switches that move with u. */
    private double[] fixedNodes(LinearProblem linear) {
        return problem.switchesWithU()
                ? Resolution.partition(
                        problem.domain(), required, StartingMesh.breaks(linear.terms(), linear.domain(), budget))
                : required;
    }

    @Override
    public PiecewisePolynomial solveOnMeshOf(LinearProblem linear, PiecewisePolynomial model) {
        return AdaptiveSolver.rough(linear, budget).solveOn(model.nodes()).curve();
    }

    @Override
    public Checked<PiecewisePolynomial, Approximation> solveAndCheck(
            LinearProblem linear, PiecewisePolynomial from, double tolerance) {
        double[] given = Resolution.partition(
                problem.domain(), required, Remeshing.coarsen(from, JOIN * tolerance * size(from)));
        Approximation result =
                new AdaptiveSolver(linear, budget).solve(StartingMesh.ofLinearised(linear, given, budget), tolerance);
        return new Checked<>(
                result.curve(), result, result.error(), result.solution().conditionNumber());
    }

    @Override
    public PiecewisePolynomial interpolate(PiecewisePolynomial from, PiecewisePolynomial to, double fraction) {
        Expr blend = function(from).times(1 - fraction).plus(function(to).times(fraction));
        return Remeshing.interpolate(blend, to.nodes());
    }

    @Override
    public double distance(PiecewisePolynomial a, PiecewisePolynomial b) {
        PiecewisePolynomial finer = a.cells() > b.cells() ? a : b;
        double[] x = new double[(SAMPLES.length - 1) * finer.cells() + 1];
        double[] nodes = finer.nodes();
        for (int cell = 0, k = 0; cell < finer.cells(); cell++) {
            for (int j = 0; j < SAMPLES.length - 1; j++) {
                x[k++] = nodes[cell] + (nodes[cell + 1] - nodes[cell]) * (1 + SAMPLES[j]) / 2;
            }
        }
        x[x.length - 1] = nodes[finer.cells()];
        double[] first = new double[x.length];
        double[] second = new double[x.length];
        a.values(x, first, x.length);
        b.values(x, second, x.length);
        double largest = 0;
        for (int k = 0; k < x.length; k++) {
            largest = Math.max(largest, Math.abs(first[k] - second[k]));
        }
        return largest;
    }

    @Override
    public double size(PiecewisePolynomial trial) {
        double largest = 0;
        for (int cell = 0; cell < trial.cells(); cell++) {
            for (double t : SAMPLES) {
                largest = Math.max(largest, Math.abs(trial.valueIn(cell, t)));
            }
        }
        return largest;
    }

    @Override
    public Samples samples(PiecewisePolynomial trial) {
        return samplesBetween(trial.nodes());
    }

    @Override
    public Optional<Samples> samplesAtSwitches(PiecewisePolynomial trial) {
        return problem.switchesWithU()
                ? Optional.of(samplesBetween(Resolution.partition(
                        problem.domain(), fixedNodes(problem.linearise(state(trial))), trial.nodes())))
                : Optional.empty();
    }

    private static Samples samplesBetween(double[] nodes) {
        double[] x = new double[2 * (nodes.length - 1)];
        double[] widths = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            double cell = nodes[k / 2 + 1] - nodes[k / 2];
            x[k] = nodes[k / 2] + cell * INSIDE[k % 2];
            widths[k] = cell / 2;
        }
        return new Samples(x, widths);
    }
}
