package io.twopoint.newton;

import io.twopoint.expression.Expr;
import io.twopoint.problem.Instance;
import io.twopoint.problem.InvalidProblem;
import io.twopoint.problem.Numbers;
import io.twopoint.problem.Problem;
import io.twopoint.problem.SolveFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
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

    private final Function<Instance, Space<T, R>> spaces;
    private final Progress progress = new Progress();

    /** @param spaces the linear solver, set up for any problem */
    public NonlinearSolver(Function<Instance, Space<T, R>> spaces) {
        this.spaces = spaces;
    }

    /** From the guess, or the standard one. Throws a {@link SolveFailure} if every attempt fails. */
    public Converged<R> solve(Instance instance, @Nullable Expr guess, double tolerance) {
        return search(instance, guess, run -> run.converge(tolerance))
                .orElseThrow(
                        () -> progress.refusal("Neither added diffusion nor relaxation in time helped. " + ADVICE));
    }

    /** Follows the solution at the continuation's start to the problem's own value; past the end of its branch if need be. */
    public Converged<R> solveByContinuation(
            Problem problem, Continuation continuation, @Nullable Expr guess, double tolerance) {
        String parameter = continuation.parameter();
        double from = continuation.from();
        double to = problem.parameters().getOrDefault(parameter, from);
        Problem first = problem.withParameter(parameter, from);
        progress.watchBranch();
        Newton<T, R> start = search(instanceAtStart(first), guess == null ? null : first.bind(guess), Newton::reach)
                .orElseThrow(() -> progress.refusal(
                        "That was at the start of the continuation, " + parameter + " = " + Numbers.brief(from)
                                + ". Start from a value at which the problem is nearly linear, or give a guess."));
        // A parameter that changes by orders of magnitude is stepped in its logarithm, by a factor of 10 at first.
        double logRatio = Math.log(to / from);
        boolean geometric = Double.isFinite(logRatio) && Math.abs(logRatio) > 2;
        double stride = geometric ? Math.min(1, Math.log(10) / Math.abs(logRatio)) : continuation.isShort() ? 1 : 0.25;
        DoubleUnaryOperator value =
                t -> t == 1 ? to : geometric ? from * Math.exp(t * logRatio) : from + t * (to - from);
        DoubleFunction<Space<T, R>> family =
                t -> spaces.apply(Instance.of(problem.withParameter(parameter, value.applyAsDouble(t))));

        Path.Station<T, R> onBranch = Path.follow(family, new Path.Station<>(0, start), stride, true, progress);
        if (onBranch.t() == 1) {
            return finish(onBranch.run(), problem, tolerance);
        }
        double end = value.applyAsDouble(onBranch.t());
        Path.Station<T, R> beyond = Path.follow(family, onBranch, stride, false, progress);
        // Even from a station short of the end the run may succeed, and if not it says how far off that solution is.
        return (beyond.t() == 1
                        ? Optional.of(finish(beyond.run(), problem, tolerance))
                        : attempt(family.apply(1), beyond.run().function(), run -> run.converge(tolerance)))
                .orElseThrow(
                        () -> progress.refusal(
                                "The last value that solved was " + parameter + " = "
                                        + Numbers.brief(value.applyAsDouble(beyond.t()))
                                        + ", on the way from " + Numbers.brief(from) + " to " + Numbers.brief(to)
                                        + ". The solution turns back, ends or stops being smooth there. Ask for a value short of it, or give a guess on another branch."))
                .beyondBranch(end);
    }

    private Converged<R> finish(Newton<T, R> atEnd, Problem problem, double tolerance) {
        Expr near = atEnd.function();
        return atEnd.converge(tolerance).orElseGet(() -> solve(Instance.of(problem), near, tolerance));
    }

    private static Instance instanceAtStart(Problem first) {
        try {
            return Instance.of(first);
        } catch (InvalidProblem invalid) {
            throw new InvalidProblem(
                    "continuation", "The problem is not valid at the starting value. " + invalid.getMessage());
        }
    }

    private <G> Optional<G> search(Instance instance, @Nullable Expr guess, Function<Newton<T, R>, Optional<G>> goal) {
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

    private Optional<Expr> throughDiffusion(Instance instance, Expr guess) {
        Homotopy homotopy = Homotopy.toward(instance, guess);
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
