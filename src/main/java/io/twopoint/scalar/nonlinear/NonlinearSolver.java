package io.twopoint.scalar.nonlinear;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Continuation;
import io.twopoint.problem.Problem;
import io.twopoint.scalar.ScalarProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gets Newton's method to a solution: straight from the guess; failing that, through added diffusion, by relaxation, and from
 * other guesses; or along the caller's continuation. For one problem and one thread.
 */
public final class NonlinearSolver<T, R> {
    private static final String ADVICE =
            "The problem may have no solution. If it has one, give a guess near it, or use continuation"
                    + " from a parameter value at which the problem is nearly linear.";

    private final Function<ScalarProblem, Space<T, R>> spaces;
    private final Progress progress = new Progress();

    /** @param spaces the linear solver, set up for any problem */
    public NonlinearSolver(Function<ScalarProblem, Space<T, R>> spaces) {
        this.spaces = spaces;
    }

    /** From the guess, or the standard one. Throws a {@link SolveFailure} if every attempt fails. */
    public Converged<R> solve(ScalarProblem instance, @Nullable Expr guess, double tolerance) {
        return search(instance, guess, run -> run.converge(tolerance))
                .orElseThrow(
                        () -> progress.refusal("Neither added diffusion nor relaxation in time helped. " + ADVICE));
    }

    /** Follows the solution at the continuation's start to the problem's own value; past the end of its branch if need be. */
    public Converged<R> solveByContinuation(
            Problem problem, Continuation continuation, @Nullable Expr guess, double tolerance) {
        Problem first = problem.withParameter(continuation.parameter(), continuation.from());
        progress.watchBranch();
        Newton<T, R> start = search(instanceAtStart(first), guess == null ? null : first.bind(guess), Newton::reach)
                .orElseThrow(() -> progress.refusal(continuation.failedAtStart()));
        Path.Station<T, R> last = follow(problem, continuation, new Path.Station<>(0, start), true);
        if (last.t() < 1) {
            return goBeyond(last, problem, continuation, tolerance);
        }
        Expr station = last.run().function();
        Converged<R> converged = finish(last.run(), problem, tolerance);
        boolean strayed = progress.passedSingularity()
                && Branch.areApart(
                        last.run().space(), station, converged.state().u());
        return strayed ? converged.beyondBranch(continuation.valueAt(1, problem)) : converged;
    }

    private Path.Station<T, R> follow(
            Problem problem, Continuation continuation, Path.Station<T, R> from, boolean keepsBranch) {
        return Path.follow(
                t -> spaces.apply(ScalarProblem.of(
                        problem.withParameter(continuation.parameter(), continuation.valueAt(t, problem)))),
                from,
                continuation.firstStride(problem),
                keepsBranch,
                progress);
    }

    /** With no sign of a fold, the way was merely hard, and any way to a solution will do. */
    private Converged<R> goBeyond(
            Path.Station<T, R> stuck, Problem problem, Continuation continuation, double tolerance) {
        boolean folds = progress.passedSingularity();
        Path.Station<T, R> last = follow(problem, continuation, stuck, false);
        ScalarProblem target = ScalarProblem.of(problem);
        // Even from a station short of the end the run may succeed, and if not it says how far off that solution is.
        Optional<Converged<R>> found = last.t() == 1
                ? Optional.of(finish(last.run(), problem, tolerance))
                : attempt(spaces.apply(target), last.run().function(), run -> run.converge(tolerance));
        Converged<R> converged = found.or(
                        () -> folds ? Optional.empty() : search(target, null, run -> run.converge(tolerance)))
                .orElseThrow(() -> progress.refusal(continuation.failedAfter(last.t(), problem)));
        return progress.passedSingularity()
                ? converged.beyondBranch(continuation.valueAt(stuck.t(), problem))
                : converged;
    }

    private Converged<R> finish(Newton<T, R> atEnd, Problem problem, double tolerance) {
        Expr near = atEnd.function();
        return atEnd.converge(tolerance).orElseGet(() -> solve(ScalarProblem.of(problem), near, tolerance));
    }

    private static ScalarProblem instanceAtStart(Problem first) {
        try {
            return ScalarProblem.of(first);
        } catch (InvalidProblem invalid) {
            throw new InvalidProblem(
                    "continuation", "The problem is not valid at the starting value. " + invalid.getMessage());
        }
    }

    private <G> Optional<G> search(
            ScalarProblem instance, @Nullable Expr guess, Function<Newton<T, R>, Optional<G>> goal) {
        Space<T, R> space = spaces.apply(instance);
        List<Expr> starts = new ArrayList<>(List.of(guess == null ? Guesses.standard(instance) : guess));
        for (int k = 0; k < starts.size(); k++) {
            Expr start = starts.get(k);
            Optional<G> found = attempt(space, start, goal)
                    .or(() -> throughDiffusion(instance, start).flatMap(near -> attempt(space, near, goal)))
                    .or(() -> Relaxation.settle(space, start, progress).flatMap(near -> attempt(space, near, goal)));
            if (found.isPresent()) {
                return found;
            } else if (k == 0 && guess == null) {
                starts.addAll(Guesses.others(instance));
            }
        }
        return Optional.empty();
    }

    private <G> Optional<G> attempt(Space<T, R> space, Expr start, Function<Newton<T, R>, Optional<G>> goal) {
        Newton<T, R> run = new Newton<>(space, start, progress);
        Optional<G> result = goal.apply(run);
        if (result.isEmpty()) {
            run.reportFailure();
        }
        return result;
    }

    private Optional<Expr> throughDiffusion(ScalarProblem instance, Expr guess) {
        DiffusionHomotopy homotopy = DiffusionHomotopy.toward(instance, guess);
        if (!homotopy.isUsable()) {
            return Optional.empty();
        }
        return new Newton<>(spaces.apply(homotopy.at(0)), guess, progress)
                .reach()
                .map(start -> Path.follow(
                                t -> spaces.apply(homotopy.at(t)),
                                new Path.Station<>(0, start),
                                homotopy.firstStride(),
                                false,
                                progress)
                        .run()
                        .function());
    }
}
