package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.polynomial.PiecewisePolynomial;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.TrialFunction;
import io.twopoint.scalar.collocation.AdaptiveSolver;
import io.twopoint.scalar.collocation.Remeshing;
import io.twopoint.scalar.collocation.StartingMesh;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionCurve;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns a point of a traced curve, which the block engine found, into what the other solves need: a guess for either
 * engine, and for one second-order equation its Morse index, which the tridiagonal engine counts from its pivots.
 */
public final class BranchSolutions {
    /** The most cells that are added to a point's mesh for counting its modes. */
    private static final int MAX_CELLS = 10_000;

    private BranchSolutions() {}

    /** A point as a guess from which Newton's method has next to nothing to do. */
    public static Expr guess(Problem problem, Iterate point) {
        return problem.isSingleSecondOrder() ? Expr.call(curve(point), Expr.X) : SolutionCurve.of(point, 0);
    }

    /** The task, to be solved from a point instead of the caller's own guess or continuation. */
    public static Task startingFrom(Task task, Iterate point) {
        return new Task(task.problem(), task.method().startingFrom(guess(task.problem(), point)), task.output());
    }

    /**
     * The number of negative eigenvalues of the Jacobian at a point, if the problem is one second-order equation with a
     * condition at each end.
     */
    public static OptionalInt unstableModes(Problem problem, Iterate point, Budget budget) {
        Problem finite = between(point.grid().domain(), problem);
        if (!finite.isSingleSecondOrder()) {
            return OptionalInt.empty();
        }
        PiecewisePolynomial u = curve(point);
        LinearProblem jacobian = ScalarProblem.of(finite).linearise(TrialFunction.of(Expr.call(u, Expr.X)));
        // Pivots count only if no cell holds a zero of a mode, and the test for that is too lax at a singular end.
        double[] nodes = u.nodes();
        int last = nodes.length - 1;
        double[] nearEnds = DoubleStream.of(0.125, 0.25, 0.5)
                .flatMap(part -> DoubleStream.of(
                        nodes[0] + part * (nodes[1] - nodes[0]), nodes[last] - part * (nodes[last] - nodes[last - 1])))
                .sorted()
                .toArray();
        double[] mesh =
                StartingMesh.ofLinearised(jacobian, Resolution.partition(jacobian.domain(), nodes, nearEnds), budget);
        AdaptiveSolver solver = AdaptiveSolver.rough(jacobian, budget);
        return OptionalInt.of(
                solver.refine(solver.solveOn(mesh), 1, MAX_CELLS + mesh.length).morseIndex());
    }

    /** The problem cut off where the point is, and with a zero slope where it is to be bounded. */
    private static Problem between(Interval domain, Problem problem) {
        return new Problem(
                Problem.isInfinite(problem.start()) ? Expr.of(domain.low()) : problem.start(),
                Problem.isInfinite(problem.end()) ? Expr.of(domain.high()) : problem.end(),
                problem.unknowns(),
                problem.equations(),
                problem.conditions().stream()
                        .map(condition -> condition instanceof Condition.Bounded bounded
                                ? new Condition.AtEnd(
                                        problem.bind(bounded.point()).valueAt(0) < domain.middle()
                                                ? Side.LEFT
                                                : Side.RIGHT,
                                        new Expr.Unknown(0, 1),
                                        bounded.field())
                                : condition)
                        .toList(),
                problem.solveFor(),
                problem.parameters());
    }

    private static PiecewisePolynomial curve(Iterate point) {
        Grid grid = point.grid();
        double[] nodes = IntStream.range(1, grid.cells())
                .mapToDouble(cell -> grid.x(cell, 0))
                .toArray();
        return Remeshing.interpolate(
                SolutionCurve.of(point, 0), Resolution.partition(grid.domain(), new double[0], nodes));
    }
}
