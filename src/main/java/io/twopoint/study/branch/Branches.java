package io.twopoint.study.branch;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.expression.Expr;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;
import io.twopoint.study.Solves;
import io.twopoint.study.Sweep;
import io.twopoint.system.branch.BranchEquations;
import io.twopoint.system.branch.BranchStart;
import io.twopoint.system.branch.Crossing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Makes the diagram of a problem: the branch through its own solution, and on request those that cross that one. */
public final class Branches {
    /** A branch counts as this many solves when a request is admitted. */
    public static final int SOLVES_PER_BRANCH = 100;

    /** The most branches that are followed from crossings. */
    private static final int MAX_CROSSING_BRANCHES = 50;

    /** The first solution only has to start the corrector. */
    private static final double START_TOLERANCE = 1e-6;

    private final BranchPlan plan;
    private final BranchEquations equations;
    private final Findings findings;
    private final Budget budget;
    private final List<BranchDiagram.Branch> branches = new ArrayList<>();

    private Branches(BranchPlan plan, Task task, Solves solves, Budget budget) {
        this.plan = plan;
        this.budget = budget;
        this.equations = new BranchEquations(
                task.problem(),
                plan.parameter(),
                plan.range(),
                plan.measure(),
                task.method().tolerance(),
                budget);
        this.findings = new Findings(plan, equations, solves, budget);
    }

    /**
     * Once the first solution is found, a limit only cuts the diagram short.
     *
     * @throws SolveFailure if the problem has no solution to start from
     * @throws InvalidProblem if it makes no sense there
     */
    public static BranchDiagram run(BranchPlan plan, Solves solves, Budget budget) {
        Task task = plan.taskAt().apply(plan.start());
        Solution first =
                solves.solve(task.bare(Math.max(START_TOLERANCE, task.method().tolerance())), budget);
        return new Branches(plan, task, solves, budget).from(Objects.requireNonNull(first.function()));
    }

    /** The heap that is known beforehand: one solve at work, and a solution for each value. */
    public static long bytes(Task task, int values) {
        return Sweep.bytes(task, values + 1);
    }

    private BranchDiagram from(Expr solution) {
        BranchStart start = start(solution);
        double measure = equations.measure(start.point().y());
        if (!BranchSurvey.admits(plan, measure)) {
            throw new InvalidProblem(
                    "measureRange",
                    "The problem's own solution has the measure " + Numbers.brief(measure)
                            + ", which is outside measureRange. Widen that, or start from another value or guess.");
        }
        branches.add(new BranchSurvey(plan, equations, findings, start, budget).run());
        if (plan.followsCrossings()) {
            followCrossings(findings.crossings());
        }
        return findings.diagram(List.copyOf(branches));
    }

    private BranchStart start(Expr solution) {
        try {
            return BranchStart.at(equations, solution);
        } catch (SolveFailure failure) {
            throw new SolveFailure(
                    failure.code(),
                    "The problem was solved at " + findings.place(plan.start())
                            + ", but no branch can be followed from there. " + failure.getMessage()
                            + " Start from another value, away from a fold or a crossing.");
        }
    }

    private void followCrossings(List<Crossing> crossings) {
        for (int k = 0; k < crossings.size(); k++) {
            String place = findings.place(crossings.get(k).place().value());
            if (branches.size() > MAX_CROSSING_BRANCHES) {
                findings.cutShort("Only " + MAX_CROSSING_BRANCHES + " crossings are followed, and the one at " + place
                        + " was the first to be left out. Narrow range.");
                return;
            }
            try {
                if (!findings.isRevisited(k) && !follow(crossings.get(k))) {
                    findings.cutShort(
                            "The branch that crosses at " + place
                                    + " could not be entered. If the problem has a symmetry, its solutions there form a family; add a condition that picks one.");
                }
            } catch (TimeLimitExceeded outOfTime) {
                findings.cutShort("The time was spent before the crossing at " + place
                        + " was followed. Narrow range, or raise bvp.limits.time.");
                return;
            }
        }
    }

    /** Returns false if neither half of the other branch was found. */
    private boolean follow(Crossing crossing) {
        boolean found = false;
        for (int side : new int[] {1, -1}) {
            Optional<BranchStart> start = BranchStart.beside(equations, crossing, side);
            found |= start.isPresent();
            try {
                if (start.isPresent()
                        && BranchSurvey.admits(
                                plan, equations.measure(start.get().point().y()))) {
                    branches.add(new BranchSurvey(plan, equations, findings, start.get(), budget).run());
                    return true;
                }
            } catch (SolveFailure noMeasure) {
                found = false;
            }
        }
        return found;
    }
}
