package io.twopoint.study;

import static java.util.Objects.requireNonNull;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.Cost;
import io.twopoint.solver.LostBranch;
import io.twopoint.solver.OtherSolutions;
import io.twopoint.solver.Output;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Solves one problem at each value of a parameter, in order. */
public final class Sweep {
    /** The objects around the arrays of one result, and its warnings. */
    private static final long BYTES_PER_RESULT = 2048;

    private final String parameter;
    private final Solves solves;
    private final Budget budget;
    private long held;
    private @Nullable Expr lastGood;
    private double lastValue;

    /** The unstable modes that the caller's guess chose. A branch that gains more has lost stability on the way. */
    private int chosenModes;

    private Sweep(String parameter, Solves solves, Budget budget) {
        this.parameter = parameter;
        this.solves = solves;
        this.budget = budget;
    }

    /** Throws {@link InvalidProblem} if no value makes a problem, since the fault is then the request's */
    public static List<Attempt<Solution>> run(String parameter, Variation variation, Solves solves, Budget budget) {
        Sweep sweep = new Sweep(parameter, solves, budget);
        List<Attempt<Solution>> results = new ArrayList<>();
        for (double value : variation.values()) {
            budget.check();
            results.add(Attempt.of(
                    () -> sweep.keep(value, sweep.solve(variation.taskAt().apply(value)))));
        }
        if (results.stream().allMatch(result -> result.failure() instanceof InvalidProblem)) {
            throw requireNonNull(results.get(0).failure());
        }
        return results;
    }

    /** The peak heap: one solve at work, the guess that it started from, and all the results. */
    public static long bytes(Task task, int values) {
        MeshSpec mesh = task.method().mesh();
        double[] at = task.output().at();
        long nodes = mesh == null ? 0 : mesh.intervals() + 1L;
        long points = at == null ? nodes : at.length;
        Set<Output.Extra> include = task.output().include();
        long doubles = include.contains(Output.Extra.MATRIX)
                ? points * (1 + include.size()) + 4 * nodes
                : points * (2 + include.size());
        return Cost.bytes(task) + 2 * Double.BYTES * nodes + values * (BYTES_PER_RESULT + Double.BYTES * doubles);
    }

    /** A continuation from the last solution keeps to its branch. If that fails, the value gets the chance it has alone. */
    private Solution solve(Task task) {
        Budget rest = budget.holding(held);
        if (lastGood == null) {
            return solveAlone(task, rest);
        }
        Task following =
                new Task(task.problem(), task.method().following(lastGood, parameter, lastValue), task.output());
        try {
            Solution solution = solves.solve(following, rest);
            chosenModes = Math.min(chosenModes, unstableModes(solution));
            return unstableModes(solution) > chosenModes
                    ? OtherSolutions.besideUnstable(task, solution, rest)
                            .map(solution::with)
                            .orElse(solution)
                    : solution;
        } catch (SolveFailure failure) {
            return LostBranch.warn(following, solveAlone(task, rest), lastValue, rest);
        }
    }

    private Solution solveAlone(Task task, Budget rest) {
        Solution solution = solves.solve(task, rest);
        boolean chosen = task.method().guess() != null
                && solution.warnings().stream().noneMatch(warning -> warning.code() == Warning.Code.OTHER_SOLUTIONS);
        chosenModes = chosen ? unstableModes(solution) : 0;
        return solution;
    }

    private static int unstableModes(Solution solution) {
        Solution.Newton newton = solution.newton();
        return newton == null ? 0 : newton.unstableModes();
    }

    /** Only the last solution's function is needed again. */
    private Solution keep(double value, Solution solution) {
        if (solution.newton() != null) {
            lastGood = solution.function();
            lastValue = value;
        }
        held += BYTES_PER_RESULT + Double.BYTES * solution.numbers();
        budget.reserve(held);
        return solution.withoutFunction();
    }
}
