package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Program;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.nonlinear.MaximumPrinciple;
import io.twopoint.system.branch.BranchEquations;
import io.twopoint.system.branch.BranchSegment;
import io.twopoint.system.branch.BranchStart;
import io.twopoint.system.branch.BranchTracer;
import io.twopoint.system.branch.LocatedPoint;
import io.twopoint.system.branch.Locator;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionCurve;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a continuation or a sweep on its branch. The branch is traced by arclength, as for a diagram, until the parameter has
 * the value that is wanted. That point is then the guess for an ordinary solve, by whichever scheme was asked for.
 *
 * <p>If the branch turns back first, or cannot be traced, the engine steps the parameter itself, and may so reach another
 * branch, which is warned of. It does so too where the problem has only one solution, and there is no branch to lose. A walk
 * goes one way, and serves any number of values on that way.
 */
public final class BranchWalk {
    /** Nothing is plotted, so steps may be long. A curve that needs more of them is cheaper to step through. */
    private static final BranchTracer.StepLimits LIMITS = new BranchTracer.StepLimits(0.25, 400);

    /** The tolerance of the solution that starts the corrector, and of the value of a fold. */
    private static final double TOLERANCE = 1e-6;

    /** A solution on a fixed mesh is checked if it misses the curve by this fraction of its range, or took more steps than this. */
    private static final double FAR = 0.05;

    private static final int DIRECT_STEPS = 5;

    /** Two accurate solutions are the same if they agree to this fraction of their size. */
    private static final double SAME = 1e-4;

    private static final int SAMPLES = 64;

    private final String parameter;
    private final Interval way;
    private final int direction;
    private final Budget budget;

    /** Whether the problem may have several solutions on the way, so that a step could land on another branch. */
    private final boolean mayHaveBranches;

    private @Nullable Trace trace;
    private @Nullable BranchSegment segment;
    private @Nullable LocatedPoint fold;
    private double reached;
    private @Nullable Iterate lastPoint;

    /** The Newton steps of the tracing that no solution has reported yet. */
    private int uncountedSteps;

    /** Whether a solution has been given that may lie on another branch. */
    private boolean hasLeft;

    private record Trace(BranchEquations equations, BranchTracer tracer) {}

    /**
     * @param start the problem at the first value, with the way to its solution there, but no continuation
     * @param to the furthest value that will be asked for
     */
    public BranchWalk(Task start, String parameter, double to, Budget budget) {
        this.parameter = parameter;
        this.budget = budget;
        this.reached = valueIn(start);
        this.way = Interval.between(reached, to);
        this.direction = to > reached ? 1 : -1;
        this.mayHaveBranches = way.width() > 0 && !MaximumPrinciple.provesUnique(start.problem(), parameter, way);
        if (mayHaveBranches) {
            try {
                Solution first = Solver.solveAsGiven(start.bare(TOLERANCE), budget);
                uncountedSteps = first.newton() == null ? 0 : first.newton().iterations();
                BranchEquations equations =
                        new BranchEquations(start.problem(), parameter, way, null, TOLERANCE, budget);
                BranchStart point = BranchStart.at(equations, Objects.requireNonNull(first.function()));
                trace = new Trace(equations, new BranchTracer(equations, point, direction, LIMITS));
            } catch (SolveFailure | InvalidProblem cannotTrace) {
                // The engine's own steps will get there, or say what is wrong.
            }
        }
    }

    /** Follows a task's own continuation. */
    static Solution solve(Task task, Continuation continuation, Budget budget) {
        Task first = task.withParameter(continuation.parameter(), continuation.from());
        Task start = new Task(first.problem(), first.method().withoutContinuation(), first.output());
        return new BranchWalk(start, continuation.parameter(), continuation.target(task.problem()), budget)
                .solve(task, each -> Solver.solveAsGiven(each, budget));
    }

    /** Whether a value lies ahead, on a branch that no solution has left yet. */
    public boolean leadsTo(double value) {
        return !hasLeft && way.contains(value) && direction * (value - reached) >= 0;
    }

    /**
     * Solves at the next value.
     *
     * @param task with the continuation that the engine is to take if the branch does not lead there
     * @param solver of a task as it is given
     */
    public Solution solve(Task task, Function<Task, Solution> solver) {
        Optional<Iterate> point = pointAt(valueIn(task));
        if (point.isPresent()) {
            try {
                return fromPoint(task, point.get(), solver);
            } catch (SolveFailure failure) {
                // A coarse mesh may have no solution near the true one, and its own steps show how far it gets.
                Solution stepped = solver.apply(task);
                return checkedAgainst(point.get(), task, stepped);
            }
        }
        LocatedPoint turn = fold;
        return turn == null ? untraced(task, solver.apply(task)) : beyond(turn, task, solver);
    }

    /** The engine's own steps may have jumped unawares, where the branch could not be traced. */
    private Solution untraced(Task task, Solution solution) {
        if (!mayHaveBranches || solution.newton() == null) {
            return solution;
        }
        hasLeft = true;
        Method rest = lastPoint == null
                ? task.method()
                : task.method().following(BranchSolutions.guess(task.problem(), lastPoint), parameter, reached);
        return LostBranch.warn(
                new Task(task.problem(), rest, task.output()),
                solution.without(Warning.Code.BRANCH_LOST),
                reached,
                budget);
    }

    private double valueIn(Task task) {
        return Objects.requireNonNull(task.problem().parameters().get(parameter));
    }

    /** Traces the branch on to this value. The result is empty if it turns back first, or cannot be traced. */
    private Optional<Iterate> pointAt(double value) {
        Trace curve = trace;
        if (curve == null || fold != null) {
            return Optional.empty();
        }
        int stepsBefore = curve.equations.newtonSteps();
        try {
            while (segment == null || endsBefore(segment, value, curve.equations)) {
                fold = segment == null ? null : segment.turningPoint().orElse(null);
                segment = fold == null ? curve.tracer.next().orElse(null) : null;
                if (segment == null) {
                    trace = null;
                    return Optional.empty();
                }
                lastPoint = segment.arc().from().y();
                reached = curve.equations.value(lastPoint);
            }
            lastPoint = new Locator(curve.equations).nearValue(segment.arc(), value);
            reached = value;
            return Optional.of(lastPoint);
        } catch (SolveFailure | InvalidProblem stalled) {
            trace = null;
            return Optional.empty();
        } finally {
            uncountedSteps += curve.equations.newtonSteps() - stepsBefore;
        }
    }

    private boolean endsBefore(BranchSegment part, double value, BranchEquations equations) {
        return direction * (value - equations.value(part.arc().to().y())) > 0;
    }

    /** Solves the task with a point of the branch as its guess. */
    private Solution fromPoint(Task task, Iterate point, Function<Task, Solution> solver) {
        Solution solution =
                solver.apply(BranchSolutions.startingFrom(task, point)).without(Warning.Code.OTHER_SOLUTIONS);
        Solution.Newton newton = solution.newton();
        if (task.method().mesh() != null
                && (newton == null
                        || newton.iterations() > DIRECT_STEPS
                        || misses(solution, point, FAR, Interval::width))) {
            solution = checkedAgainst(point, task, solution);
        }
        if (task.problem().isSingleSecondOrder()) {
            // Whether the caller's guess chose this solution is a question about the task as it was sent.
            solution = OtherSolutions.of(new RunningTask(task, budget), solution)
                    .map(solution::with)
                    .orElse(solution);
        }
        int steps = uncountedSteps;
        uncountedSteps = 0;
        return solution.afterSteps(steps);
    }

    /** The difference equations fold a little before or after the true ones, so their solution may belong to another branch. */
    private Solution checkedAgainst(Iterate point, Task task, Solution solution) {
        Method from = task.method().startingFrom(Objects.requireNonNull(solution.function()));
        try {
            hasLeft = misses(
                    Solver.solveAsGiven(new Task(task.problem(), from, task.output()).bare(TOLERANCE), budget),
                    point,
                    SAME,
                    Interval::magnitude);
        } catch (SolveFailure nothingNearIt) {
            return solution; // Its error estimate says that it is poor.
        }
        Solution plain = solution.without(Warning.Code.BRANCH_LOST);
        return !hasLeft
                ? plain
                : plain.with(new Warning(
                        Warning.Code.BRANCH_LOST,
                        "The branch reaches " + parameter + " = " + Numbers.brief(valueIn(task))
                                + ", but this solution lies on another one. A fixed mesh moves a fold that is near; use more intervals, or the adaptive scheme. "
                                + Warning.SEE_BRANCHES));
    }

    /**
     * Whether the first unknown is further from the point's than this fraction of a scale, which is taken from its
     * range.
     */
    private static boolean misses(Solution solution, Iterate point, double fraction, ToDoubleFunction<Interval> scale) {
        Program both = Program.of(SolutionCurve.of(point, 0), Objects.requireNonNull(solution.function()));
        Interval domain = point.grid().domain();
        Interval range = Interval.of(both.at(domain.middle())[0]);
        double distance = 0;
        for (int k = 0; k < SAMPLES; k++) {
            double[] at = both.at(domain.low() + domain.width() * (k + 0.5) / SAMPLES);
            range = range.hull(at[0]);
            distance = Math.max(distance, Math.abs(at[0] - at[1]));
        }
        return distance > fraction * scale.applyAsDouble(range) + Double.MIN_NORMAL;
    }

    /** Solves at a value that lies past a fold, and names the fold in the warning or the refusal. */
    private Solution beyond(LocatedPoint turn, Task task, Function<Task, Solution> solver) {
        String account = "The branch turns back at " + parameter + " = " + Numbers.brief(turn.value())
                + ", so it does not reach " + Numbers.brief(valueIn(task)) + ". ";
        String remedy = "Stop short of the fold, or give a guess on another branch. " + Warning.SEE_BRANCHES;
        try {
            Solution solution = solver.apply(task).without(Warning.Code.BRANCH_LOST);
            hasLeft = true;
            return solution.with(new Warning(
                    Warning.Code.BRANCH_LOST, account + "This solves the problem, but lies beyond a jump. " + remedy));
        } catch (SolveFailure failure) {
            if (failure.code() != SolveFailure.Code.NOT_CONVERGED) {
                throw failure;
            }
            throw new SolveFailure(
                            failure.code(),
                            account + "Newton's method found no solution beyond it, and there may be none. " + remedy)
                    .afterReaching(turn.value());
        }
    }
}
