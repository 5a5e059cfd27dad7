package io.twopoint.study;

import static java.util.Objects.requireNonNull;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.BranchWalk;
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

/**
 * Solves one problem at each value of a parameter, in order. A nonlinear problem goes on from its last solution through
 * a {@link BranchWalk}, so that it keeps to its branch or is warned of leaving it. A value that fails does not end the
 * sweep.
 */
public final class Sweep {
    /** The objects around the arrays of one result, and its warnings. */
    public static final long BYTES_PER_RESULT = 2048;

    private final String parameter;
    private final Solves solves;
    private final Budget budget;
    private long held;
    private @Nullable Expr lastGood;
    private @Nullable Task lastTask;
    private double lastValue;
    private @Nullable BranchWalk walk;

    /** The unstable modes that the caller's guess chose. A branch that gains more has lost stability on the way. */
    private int chosenModes;

    private Sweep(String parameter, Solves solves, Budget budget) {
        this.parameter = parameter;
        this.solves = solves;
        this.budget = budget;
    }

    /** Throws {@link InvalidProblem} if no value makes a problem, since the fault is then the request's. */
    public static List<Attempt<Solution>> run(String parameter, Variation variation, Solves solves, Budget budget) {
        Sweep sweep = new Sweep(parameter, solves, budget);
        List<Attempt<Solution>> results = new ArrayList<>();
        double[] values = variation.values();
        for (int k = 0; k < values.length; k++) {
            budget.check();
            int index = k;
            results.add(Attempt.of(() -> {
                Task task = variation.taskAt().apply(values[index]);
                return sweep.keep(values[index], task, sweep.solve(task, values, index));
            }));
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

    /** One walk along the branch serves all the values until they turn round, or a solution leaves that branch. */
    private Solution solve(Task task, double[] values, int index) {
        Budget rest = budget.holding(held);
        if (lastGood == null || lastTask == null) {
            return solveAlone(task, rest);
        }
        if (walk == null || !walk.leadsTo(values[index])) {
            Task start = new Task(lastTask.problem(), lastTask.method().startingFrom(lastGood), lastTask.output());
            walk = new BranchWalk(start, parameter, furthest(values, index), rest);
        }
        Task following =
                new Task(task.problem(), task.method().following(lastGood, parameter, lastValue), task.output());
        Solution solution = walk.solve(following, each -> solveOnward(each, task, rest));
        return unstableModes(solution) > chosenModes && !warnsOfOthers(solution)
                ? OtherSolutions.besideUnstable(task, solution, rest)
                        .map(solution::with)
                        .orElse(solution)
                : solution;
    }

    /** The last of the values from this one on that keep its direction. */
    private double furthest(double[] values, int index) {
        int last = index;
        while (last + 1 < values.length
                && Math.signum(values[index] - lastValue) * (values[last + 1] - values[last]) > 0) {
            last++;
        }
        return values[last];
    }

    /** If the steps from the last solution fail, the value gets the chance that it has alone. */
    private Solution solveOnward(Task onward, Task alone, Budget rest) {
        try {
            Solution solution = solves.solve(onward, rest);
            chosenModes = Math.min(chosenModes, unstableModes(solution));
            return solution;
        } catch (SolveFailure failure) {
            if (onward.method().continuation() == null) {
                throw failure;
            }
            return LostBranch.warn(onward, solveAlone(alone, rest), lastValue, rest);
        }
    }

    private Solution solveAlone(Task task, Budget rest) {
        Solution solution = solves.solve(task, rest);
        boolean chosen = task.method().guess() != null && !warnsOfOthers(solution);
        chosenModes = chosen ? unstableModes(solution) : 0;
        return solution;
    }

    private static boolean warnsOfOthers(Solution solution) {
        return solution.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.OTHER_SOLUTIONS);
    }

    private static int unstableModes(Solution solution) {
        Solution.Newton newton = solution.newton();
        return newton == null ? 0 : newton.unstableModes();
    }

    /** Only the last solution's function is needed again. */
    private Solution keep(double value, Task task, Solution solution) {
        if (solution.newton() != null) {
            lastGood = solution.function();
            lastTask = task;
            lastValue = value;
        }
        held += BYTES_PER_RESULT + Double.BYTES * solution.numbers();
        budget.reserve(held);
        return solution.withoutFunction();
    }
}
