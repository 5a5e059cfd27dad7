package io.twopoint.system.branch;

import io.twopoint.adaptive.Refinement;
import io.twopoint.core.SolveFailure;
import io.twopoint.system.collocation.Border;
import io.twopoint.system.collocation.LinearisedProblem;
import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Partition;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Brings a predicted point onto the curve, by undamped Newton steps within a hyperplane, each on a mesh that is refined
 * until it resolves the step.
 *
 * <p>The shared Newton driver is not used, because it does all that it can to converge. Here a prediction whose steps
 * do not halve each time is refused, since it might lead to another branch, and the path follower then takes a shorter
 * step.
 */
final class Corrector {
    /** The error that a point's mesh and cuts are chosen for, in the scaled norm. */
    static final double ACCURACY = 1e-8;

    /** After a Newton step of this size a point has that accuracy, and its tangent is good enough to go on with. */
    static final double STEP_TOLERANCE = 1e-5;

    /** The size of the last Newton step where the tangent itself is wanted accurately, as it is to locate a fold. */
    static final double LOCATION_TOLERANCE = 1e-10;

    private static final int MAX_STEPS = 8;

    /** Each step must be at most this fraction of the one before, unless both are down at the error of the mesh. */
    private static final double CONTRACTION = 0.5;

    /** A point may add this many cells to four times those of its prediction. */
    private static final int MAX_NEW_CELLS = 200;

    private static final long MAX_BYTES = 1L << 27;

    /** An unknown within this factor of its rounding error, or that falls by this factor in a step, is taken for zero. */
    private static final double VANISHING = 1e3;

    /** The cuts of an infinite interval move out at most this many times for one point. */
    private static final int MAX_DOUBLINGS = 5;

    private final BranchEquations equations;

    Corrector(BranchEquations equations) {
        this.equations = equations;
    }

    /** Starts on the guess's own mesh, with the nodes that the problem calls for. */
    MeshSolve correct(Iterate guess, Border border, double convergence) {
        return correct(guess, keepAll(guess), border, convergence);
    }

    /** Error indicators with which the planner joins no cells. */
    private static double[] keepAll(Iterate y) {
        double[] errors = new double[y.cells()];
        Arrays.fill(errors, 1);
        return errors;
    }

    /**
     * The point of the curve in the border's hyperplane. Throws {@link SolveFailure} if the guess is too far from it.
     *
     * @param errors for each cell of the guess; where they are small, cells are joined
     * @param convergence the size of a Newton step after which no more are taken
     */
    MeshSolve correct(Iterate guess, double[] errors, Border border, double convergence) {
        Iterate y = guess;
        double last = 1 / CONTRACTION;
        int limit = 0;
        for (int count = 0; count < MAX_STEPS && y.isFinite(); count++) {
            if (!y.grid().isOrdered()) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_CONVERGED, "A moving point meets another point, or an end.");
            }
            CellMesh mesh = y.mesh();
            if (count == 0) {
                mesh = equations.planner.plan(y, errors, ACCURACY);
                limit = (int)
                        Math.min(MAX_NEW_CELLS + 4L * mesh.size(), MAX_BYTES / equations.equations.bytesPerCell());
            } else if (equations.planner.hasSwitches()) {
                mesh = equations.planner.plan(y, keepAll(y), ACCURACY);
            }
            equations.countStep();
            LinearisedProblem linear = new LinearisedProblem(equations.equations, equations.observer, y, border);
            MeshSolve solve = linear.solveOn(within(limit, mesh));
            if (!(border.norm().max(stepOf(solve)) <= Math.max(CONTRACTION * last, STEP_TOLERANCE))) {
                break;
            }
            solve = new Refinement<>(linear).refine(solve, ACCURACY, limit);
            within(limit, solve.solution().mesh());
            double step = border.norm().max(stepOf(solve));
            boolean stagnant = step <= 10 * ACCURACY && step > CONTRACTION * last;
            if ((step <= convergence || stagnant) && othersHaveSettled(solve, border.norm())) {
                return solve;
            }
            last = step;
            y = solve.solution();
        }
        throw new SolveFailure(SolveFailure.Code.NOT_CONVERGED, "Newton's method does not converge there.");
    }

    private static CellMesh within(int limit, CellMesh mesh) {
        if (mesh.size() >= limit) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET, "The solution has more layers or waves than can be followed.");
        }
        return mesh;
    }

    private static Iterate stepOf(MeshSolve solve) {
        return solve.solution().plus(-1, solve.matrix().base());
    }

    /** A component that has been zero has no scale. It must be zero still, or have converged against its own size. */
    private static boolean othersHaveSettled(MeshSolve solve, ScaledNorm norm) {
        return IntStream.range(0, norm.components())
                .allMatch(k -> norm.counts(k)
                        || isZero(solve, norm, k)
                        || norm.size(stepOf(solve), k) <= STEP_TOLERANCE * norm.size(solve.solution(), k));
    }

    /** Whether a component is rounding error, or is on its way to zero. */
    static boolean isZero(MeshSolve solve, ScaledNorm norm, int component) {
        double size = norm.size(solve.solution(), component);
        return size <= VANISHING * norm.size(solve.noise(), component) + Double.MIN_NORMAL
                || size <= norm.size(solve.matrix().base(), component) / VANISHING;
    }

    /** On an infinite interval, moves the cuts out until doubling them no longer changes the point. */
    MeshSolve withCutsFarEnough(MeshSolve start, Border border) {
        MeshSolve solve = start;
        for (int count = 0; equations.cuts.areNeeded(); count++) {
            Iterate y = solve.solution();
            Partition longer = equations.longer(y);
            BranchPoint guess = equations.extend(BranchPoint.of(solve), longer);
            MeshSolve further = correct(
                    guess.y(),
                    border.normal() == null ? border : new Border(border.norm(), guess.tangent()),
                    STEP_TOLERANCE);
            CellMesh shared = y.mesh().shifted(equations.cuts.shift(y.partition(), longer));
            if (border.norm().max(further.solution().on(shared).plus(-1, y)) <= 10 * ACCURACY) {
                break;
            } else if (count == MAX_DOUBLINGS) {
                throw new SolveFailure(
                        SolveFailure.Code.TOLERANCE_NOT_MET, "The solution no longer settles towards infinity.");
            }
            solve = further;
        }
        return solve;
    }

    /** The point of the curve in the hyperplane that is normal to an arc at θ. */
    MeshSolve across(Arc arc, double theta, double convergence) {
        BranchPoint guess = arc.pointAt(theta);
        return correct(guess.y(), new Border(arc.norm(), guess.tangent()), convergence);
    }
}
