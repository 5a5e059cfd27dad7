package io.twopoint.continuation;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.newton.NewtonLog;
import io.twopoint.newton.Root;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gets Newton's method to a solution. From each guess it tries Newton's method itself, then the problem's homotopy, then
 * pseudo-transient continuation. If the caller names a parameter, it follows that instead. An instance serves one
 * problem on one thread, and throws {@link SolveFailure} when every attempt has failed.
 */
public final class NonlinearSolver<T, R> {
    private static final String ADVICE =
            "Neither added diffusion nor relaxation in time helped. The problem may have no solution."
                    + " If it has one, give a guess near it, or use continuation from a parameter value at which the problem is nearly linear.";

    private final NewtonLog log = new NewtonLog();

    /** Starts from the guess, or else from the problem's own. */
    public Root<T, R> solve(NonlinearProblem<T, R> problem, @Nullable T guess, double tolerance) {
        return search(problem, guess, correction -> correction.run().converge(tolerance))
                .orElseThrow(() -> log.refusal(ADVICE));
    }

    /**
     * Steps the parameter from the start of the path to its end, on whichever branch that leads to. The root has a branch
     * end if some Jacobian on the way differed in its index.
     *
     * @param members the problem at each value of the parameter
     * @param guess makes the guess for the first of them, or null
     */
    public Root<T, R> follow(
            DoubleFunction<NonlinearProblem<T, R>> members,
            ParameterPath path,
            Supplier<@Nullable T> guess,
            double tolerance) {
        log.watchBranch();
        Correction<T, R> start = search(first(members, path), guess.get(), NonlinearSolver::approach)
                .orElseThrow(() -> log.refusal(path.failedAtStart()));
        DoubleFunction<NonlinearProblem<T, R>> family = t -> members.apply(path.valueAt(t));
        NaturalContinuation<T, R> steps = new NaturalContinuation<>(family, log);
        NaturalContinuation.Point<T, R> stuck =
                steps.follow(new NaturalContinuation.Point<>(0, start), path.firstStep());
        // Long steps from where the short ones stopped may land beyond the obstacle.
        NaturalContinuation.Point<T, R> last = steps.follow(stuck, path.firstStep());
        Root<T, R> root =
                last.t() == 1 ? finish(last.correction(), tolerance) : leap(family.apply(1), path, last, tolerance);
        return log.passedSingularity() ? root.beyondBranch(path.valueAt(stuck.t() < 1 ? stuck.t() : 0)) : root;
    }

    private NonlinearProblem<T, R> first(DoubleFunction<NonlinearProblem<T, R>> members, ParameterPath path) {
        try {
            return members.apply(path.from());
        } catch (InvalidProblem invalid) {
            throw new InvalidProblem(
                    "continuation", "The problem is not valid at the starting value. " + invalid.getMessage());
        }
    }

    /** With no sign of a fold, the path was merely hard, and any way to a solution will do. */
    private Root<T, R> leap(
            NonlinearProblem<T, R> target, ParameterPath path, NaturalContinuation.Point<T, R> last, double tolerance) {
        boolean folds = log.passedSingularity();
        Function<Correction<T, R>, Optional<Root<T, R>>> converge =
                correction -> correction.run().converge(tolerance);
        // Even from a point short of the end a run may succeed, and if not it tells how far off that solution is.
        return attempt(target, target.adopt(last.correction().solution()), converge)
                .or(() -> folds ? Optional.empty() : search(target, null, converge))
                .orElseThrow(() -> log.refusal(path.failedAfter(last.t())).afterReaching(path.valueAt(last.t())));
    }

    private Root<T, R> finish(Correction<T, R> atEnd, double tolerance) {
        T near = atEnd.solution();
        return atEnd.run().converge(tolerance).orElseGet(() -> solve(atEnd.problem(), near, tolerance));
    }

    private static <T, R> Optional<Correction<T, R>> approach(Correction<T, R> correction) {
        return correction.run().approach() ? Optional.of(correction) : Optional.empty();
    }

    private <G> Optional<G> search(
            NonlinearProblem<T, R> problem, @Nullable T guess, Function<Correction<T, R>, Optional<G>> goal) {
        for (T start : guess == null ? problem.defaultGuesses() : List.of(guess)) {
            Optional<G> found = attempt(problem, start, goal)
                    .or(() -> throughHomotopy(problem, start)
                            .flatMap(near -> attempt(problem, problem.adopt(near), goal)))
                    .or(() ->
                            PseudoTransient.settle(problem, start, log).flatMap(near -> attempt(problem, near, goal)));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private <G> Optional<G> attempt(
            NonlinearProblem<T, R> problem, T start, Function<Correction<T, R>, Optional<G>> goal) {
        Correction<T, R> correction = Correction.of(problem, start, log);
        Optional<G> result = goal.apply(correction);
        if (result.isEmpty()) {
            correction.run().reportFailure();
        }
        return result;
    }

    /** The last solution on the homotopy's path, which may serve as a guess even if the path stopped short. */
    private Optional<T> throughHomotopy(NonlinearProblem<T, R> problem, T guess) {
        return problem.homotopy(guess)
                .flatMap(homotopy -> approach(Correction.of(homotopy.at().apply(0), guess, log))
                        .map(start -> new NaturalContinuation<>(homotopy.at(), log)
                                .follow(new NaturalContinuation.Point<>(0, start), homotopy.firstStep())
                                .correction()
                                .solution()));
    }
}
