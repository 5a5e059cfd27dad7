package io.twopoint.study.branch;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.problem.Problem;
import io.twopoint.solver.BranchSolutions;
import io.twopoint.system.branch.Arc;
import io.twopoint.system.branch.BranchEnd;
import io.twopoint.system.branch.BranchEquations;
import io.twopoint.system.branch.BranchSegment;
import io.twopoint.system.branch.BranchStart;
import io.twopoint.system.branch.BranchTracer;
import io.twopoint.system.branch.Crossing;
import io.twopoint.system.branch.LocatedPoint;
import io.twopoint.system.branch.Locator;
import io.twopoint.system.mesh.Iterate;
import java.util.List;
import java.util.Optional;

/** Follows one branch both ways, plots it, and reports what lies on it. */
final class BranchSurvey {
    /** Twenty steps across the range at the least. The limit on their number bounds a curve that winds without end. */
    private static final BranchTracer.StepLimits LIMITS = new BranchTracer.StepLimits(0.05, 2000);

    /** A segment is halved for the plot at most this many times. */
    private static final int MAX_HALVINGS = 3;

    private final BranchPlan plan;
    private final BranchEquations equations;
    private final Problem problem;
    private final Findings findings;
    private final BranchStart start;
    private final Locator locator;
    private final Polyline line;
    private final Budget budget;

    private boolean leftMeasureRange;

    BranchSurvey(BranchPlan plan, BranchEquations equations, Findings findings, BranchStart start, Budget budget) {
        this.plan = plan;
        this.equations = equations;
        this.problem = plan.taskAt().apply(plan.start()).problem();
        this.findings = findings;
        this.start = start;
        this.budget = budget;
        this.locator = new Locator(equations);
        Iterate y = start.point().y();
        this.line = new Polyline(equations.value(y), equations.measure(y), unstableModes(y));
    }

    /** Whether a measure lies in its range, up to the errors of a point. */
    static boolean admits(BranchPlan plan, double measure) {
        Interval range = plan.measureRange();
        return range.contains(measure) || Math.abs(measure - range.nearest(measure)) <= 1e-12 * range.magnitude();
    }

    BranchDiagram.Branch run() {
        BranchEnd last = follow(1);
        BranchEnd first = last == BranchEnd.CLOSED ? last : follow(-1);
        return line.branch(first, last);
    }

    private BranchEnd follow(int direction) {
        BranchEnd end;
        String obstacle = "";
        leftMeasureRange = false;
        try {
            BranchTracer tracer = new BranchTracer(equations, start, direction, LIMITS);
            if (direction > 0) {
                sampleStart();
            }
            while (!leftMeasureRange && tracer.end().isEmpty()) {
                tracer.next()
                        .ifPresent(segment ->
                                take(segment, direction, tracer.end().equals(Optional.of(BranchEnd.CLOSED))));
            }
            end = leftMeasureRange ? BranchEnd.MEASURE_RANGE : tracer.end().orElseThrow();
            obstacle = tracer.obstacle();
        } catch (SolveFailure | InvalidProblem failure) {
            end = BranchEnd.STALLED;
            obstacle = String.valueOf(failure.getMessage());
        } catch (TimeLimitExceeded outOfTime) {
            end = BranchEnd.TIME_LIMIT;
        }
        if (end.cutsShort()) {
            findings.cutShort("A branch was followed only to " + findings.place(line.value(direction))
                    + ", so folds and solutions beyond that are missing. "
                    + switch (end) {
                        case STALLED -> obstacle + " If the branch goes on, start beyond that point, with a guess.";
                        case TIME_LIMIT ->
                            "The time was spent. Narrow range or measureRange, or raise bvp.limits.time.";
                        default ->
                            "It took " + LIMITS.steps() + " steps. Narrow range or measureRange, or start from there.";
                    });
        }
        return end;
    }

    private void sampleStart() {
        Iterate y = start.point().y();
        for (double value : plan.solutionsAt()) {
            if (value == equations.value(y)) {
                findings.addSolution(value, equations.measure(y), y);
            }
        }
    }

    private void take(BranchSegment segment, int direction, boolean closes) {
        LocatedPoint fold = segment.fold();
        Crossing crossing = segment.crossing();
        Arc arc = segment.arc();
        double reached = plot(arc, direction, fold != null || crossing != null, 0);
        double from = equations.value(arc.from().y());
        for (double value : plan.solutionsAt()) {
            if (value != from && Interval.between(from, reached).contains(value) && !(closes && value == reached)) {
                sample(arc, value);
            }
        }
        if (fold != null && !leftMeasureRange) {
            findings.addFold(fold);
        }
        if (crossing != null
                && admits(plan, crossing.place().measure())
                && (!leftMeasureRange || reached == crossing.place().value())) {
            findings.addCrossing(crossing);
        }
    }

    private void sample(Arc arc, double value) {
        Iterate point;
        try {
            point = locator.atValue(arc, value).point().y();
        } catch (SolveFailure atASingularPoint) {
            point = arc.at(arc.thetaOf(value)); // The solve will say what is wrong there.
        }
        findings.addSolution(value, equations.measure(point), point);
    }

    /** Adds an arc to the plot, as far as the measure stays in its range. Returns the parameter's value there. */
    private double plot(Arc arc, int direction, boolean endsSingular, int halvings) {
        Iterate end = arc.to().y();
        double value = equations.value(end);
        double measure = equations.measure(end);
        double middle = equations.measure(arc.at(0.5));
        boolean isStraight = line.isStraightTo(
                direction,
                new double[] {arc.value(0.5), value},
                new double[] {middle, measure},
                equations.scaleAt(value));
        boolean leavesAndReturns = !admits(plan, middle) && admits(plan, measure);
        List<Arc> halves = halvings < MAX_HALVINGS && (!isStraight || leavesAndReturns) ? halves(arc) : List.of();
        if (!halves.isEmpty()) {
            double reached = plot(halves.get(0), direction, false, halvings + 1);
            return leftMeasureRange ? reached : plot(halves.get(1), direction, endsSingular, halvings + 1);
        } else if (!admits(plan, measure)) {
            leftMeasureRange = true;
            measure = plan.measureRange().nearest(measure);
            end = locator.untilMeasure(arc, measure).to().y();
            value = equations.value(end);
        }
        line.add(direction, value, measure, endsSingular && !leftMeasureRange ? Polyline.UNKNOWN : unstableModes(end));
        return value;
    }

    /** None if the middle is too near a crossing to be corrected. */
    private List<Arc> halves(Arc arc) {
        try {
            return locator.split(arc, locator.beside(arc, 0.5));
        } catch (SolveFailure singular) {
            return List.of();
        }
    }

    private int unstableModes(Iterate y) {
        try {
            return BranchSolutions.unstableModes(problem.withParameter(plan.parameter(), equations.value(y)), y, budget)
                    .orElse(Polyline.UNKNOWN);
        } catch (SolveFailure | InvalidProblem singular) {
            return Polyline.UNKNOWN;
        }
    }
}
