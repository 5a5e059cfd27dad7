package io.twopoint.solver;

import static java.util.Objects.requireNonNull;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.problem.Continuation;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.scalar.nonlinear.RivalSearch;
import io.twopoint.scalar.nonlinear.Uniqueness;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Warns when the solution of a nonlinear second-order equation is probably not the one that the caller wants. A stable
 * solution that lies near its guess, or had none, costs nothing here.
 */
public final class OtherSolutions {
    /** A guess has not chosen a solution that it misses by more than this many times that solution's range, or a tenth of its size. */
    private static final double NOT_CHOSEN = 2;

    /** Newton's method has left a guess if it moved by more than this fraction of the guess's range. */
    private static final double LEFT_BEHIND = 0.5;

    /** Every step of a search resolves each unstable mode. With this many, it already takes a second or two. */
    private static final int MAX_MODES_SEARCHED = 4000;

    private static final int SAMPLES = 64;

    /** How a guess lies beside the solution. */
    private record Departure(double distance, double guessRange) {}

    private OtherSolutions() {}

    static Optional<Warning> of(RunningTask run, Solution solution) {
        Solution.Newton newton = solution.newton();
        Expr u = solution.function();
        Continuation continuation = run.task.method().continuation();
        // Between the values of a sweep only the sweep knows what the caller's guess chose.
        if (newton == null || u == null || (continuation != null && continuation.isShort())) {
            return Optional.empty();
        }
        boolean unstable = newton.unstableModes() > 0;
        Expr given = run.task.method().guess();
        if (given == null) {
            return unstable ? besideUnstable(run.task, solution, run.budget) : Optional.empty();
        }
        Expr guess = run.task.problem().bind(given);
        Departure departure = departure(guess, u, run.problem.domain());
        var summary = requireNonNull(solution.summary());
        double range = summary.max() - summary.min();
        double size = Math.max(summary.max(), -summary.min());
        if (unstable && departure.distance > NOT_CHOSEN * Math.max(range, size / 10)) {
            return besideUnstable(run.task, solution, run.budget);
        } else if (continuation != null
                || departure.guessRange == 0
                || !(departure.distance > LEFT_BEHIND * departure.guessRange)) {
            return Optional.empty();
        }
        Uniqueness uniqueness = new Uniqueness(run.problem, run.budget);
        return uniqueness.isNearlySolvedBy(guess) && !uniqueness.holdsBetween(guess, u)
                ? Optional.of(new Warning(
                        Warning.Code.OTHER_SOLUTIONS,
                        "The guess nearly solves the problem, but Newton's method left it and ended "
                                + Numbers.rough(departure.distance)
                                + " away. This is a solution, but there may be one more like the guess. If the guess has a front or a spike,"
                                + " move it to where it can rest, such as a point of symmetry, or solve on half the domain. "
                                + Warning.SEE_BRANCHES))
                : Optional.empty();
    }

    /** A warning if a second solution can be found beside this unstable one. */
    public static Optional<Warning> besideUnstable(Task task, Solution solution, Budget budget) {
        Expr u = solution.function();
        if (u == null) {
            return Optional.empty();
        }
        Solution.Newton newton = solution.newton();
        if (newton != null && newton.unstableModes() > MAX_MODES_SEARCHED) {
            return Optional.of(new Warning(
                    Warning.Code.OTHER_SOLUTIONS,
                    "This solves the problem, but it has " + newton.unstableModes()
                            + " unstable modes, and no guess chose it. That is too many to search for another solution."
                            + " To look for a stable one, give as guess a constant at which the reaction vanishes."));
        }
        MeshSpec mesh = task.method().mesh();
        int n = mesh == null ? 0 : mesh.intervals();
        // An array of n or n - 1 values would be taken for a miscount of the nodes.
        return new RivalSearch(ScalarProblem.of(task.problem()), count -> count != n && count != n - 1, budget)
                .besides(u)
                .map(OtherSolutions::warning);
    }

    private static Warning warning(RivalSearch.Rival rival) {
        String remedy = rival.guess().isEmpty()
                ? "To reach it, give a guess in that range."
                : "To reach it, send \"guess\": "
                        + rival.guess().stream().map(OtherSolutions::json).collect(Collectors.joining(", ", "[", "]"))
                        + ".";
        return new Warning(
                Warning.Code.OTHER_SOLUTIONS,
                "This solves the problem, but it is unstable, and no guess chose it. There is "
                        + (rival.stable() ? "a stable solution" : "another solution, also unstable,")
                        + " with values from "
                        + Numbers.brief(rival.range().low()) + " to "
                        + Numbers.brief(rival.range().high()) + ". " + remedy + " " + Warning.SEE_BRANCHES,
                rival.guess().stream().map(BigDecimal::doubleValue).toList());
    }

    private static String json(BigDecimal value) {
        return Math.abs(value.scale()) <= 6 ? value.toPlainString() : value.toString();
    }

    private static Departure departure(Expr guess, Expr u, Interval domain) {
        Program both = Program.of(guess, u);
        double distance = 0;
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < SAMPLES; k++) {
            double[] at = both.at(domain.low() + domain.width() * (k + 0.47) / SAMPLES);
            distance = Math.max(distance, Math.abs(at[0] - at[1]));
            low = Math.min(low, at[0]);
            high = Math.max(high, at[0]);
        }
        return new Departure(distance, high - low);
    }
}
