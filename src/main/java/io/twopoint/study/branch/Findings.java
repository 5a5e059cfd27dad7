package io.twopoint.study.branch;

import io.twopoint.core.Budget;
import io.twopoint.core.Numbers;
import io.twopoint.core.Warning;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.solver.BranchSolutions;
import io.twopoint.solver.Solution;
import io.twopoint.study.Attempt;
import io.twopoint.study.Solves;
import io.twopoint.study.Sweep;
import io.twopoint.system.branch.BranchEquations;
import io.twopoint.system.branch.Crossing;
import io.twopoint.system.branch.LocatedPoint;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The special points of a diagram, as its branches come upon them. */
final class Findings {
    private final BranchPlan plan;
    private final BranchEquations equations;
    private final Solves solves;
    private final Budget budget;

    private final List<BranchDiagram.Mark> folds = new ArrayList<>();
    private final List<Crossing> crossings = new ArrayList<>();
    private final List<BranchDiagram.Sample> solutions = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();

    /** The crossings that were met a second time, so that both their branches are known. */
    private final BitSet revisited = new BitSet();

    private long held;

    Findings(BranchPlan plan, BranchEquations equations, Solves solves, Budget budget) {
        this.plan = plan;
        this.equations = equations;
        this.solves = solves;
        this.budget = budget;
    }

    void addFold(LocatedPoint fold) {
        folds.add(BranchDiagram.Mark.of(fold));
        checkTolerance("fold", fold);
    }

    void addCrossing(Crossing crossing) {
        for (int k = 0; k < crossings.size(); k++) {
            if (crossings.get(k).coincidesWith(crossing, equations)) {
                revisited.set(k);
                return;
            }
        }
        crossings.add(crossing);
        hold(Double.BYTES
                * 4L
                * GaussRule.TERMS
                * crossing.mode().variables().count()
                * crossing.mode().cells());
        checkTolerance("crossing", crossing.place());
    }

    List<Crossing> crossings() {
        return List.copyOf(crossings);
    }

    boolean isRevisited(int crossing) {
        return revisited.get(crossing);
    }

    /** Solves the caller's task from a point of a branch, with all the checks of a single solve. */
    void addSolution(double value, double measure, Iterate point) {
        Attempt<Solution> attempt = Attempt.of(() -> solves.solve(
                        BranchSolutions.startingFrom(plan.taskAt().apply(value), point), budget.holding(held))
                .withoutFunction());
        Solution solution = attempt.result();
        hold(Sweep.BYTES_PER_RESULT + (solution == null ? 0 : Double.BYTES * solution.numbers()));
        solutions.add(new BranchDiagram.Sample(value, measure, attempt));
    }

    private void hold(long bytes) {
        held += bytes;
        budget.reserve(held);
    }

    void cutShort(String message) {
        warnings.add(new Warning(Warning.Code.BRANCH_CUT_SHORT, message));
    }

    String place(double value) {
        return plan.parameter() + " = " + Numbers.brief(value);
    }

    private void checkTolerance(String kind, LocatedPoint point) {
        if (!point.meetsTolerance(equations)) {
            warnings.add(
                    new Warning(
                            Warning.Code.ILL_CONDITIONED,
                            "The " + kind + " at " + place(point.value()) + " is known only to "
                                    + Numbers.rough(point.error())
                                    + ", which misses the tolerance. Ask for a looser one, or smooth a kink in the equations."));
        }
    }

    BranchDiagram diagram(List<BranchDiagram.Branch> branches) {
        return new BranchDiagram(
                branches,
                folds.stream()
                        .sorted(Comparator.comparingDouble(BranchDiagram.Mark::measure))
                        .toList(),
                crossings.stream()
                        .map(crossing -> BranchDiagram.Mark.of(crossing.place()))
                        .sorted(Comparator.comparingDouble(BranchDiagram.Mark::value))
                        .toList(),
                solutions.stream()
                        .sorted(Comparator.comparingDouble(BranchDiagram.Sample::value)
                                .thenComparingDouble(BranchDiagram.Sample::measure))
                        .toList(),
                List.copyOf(warnings));
    }
}
