package io.twopoint.web.convert;

import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.study.branch.BranchPlan;
import io.twopoint.study.branch.Branches;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.BranchesDto;
import io.twopoint.web.settings.Limits;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks a request for the branches of a problem. */
@Component
public final class BranchesConverter {
    private static final int MAX_VALUES = 1000;

    /** A range must span this fraction of its ends, or steps along it would be lost in rounding. */
    private static final double MIN_WIDTH = 1e-9;

    private static final double MAX_END = 1e150;

    /**
     * A request that has passed its checks.
     *
     * @param nodes a measure of the work: that of the solves which a branch and its solutions amount to
     */
    public record CheckedBranches(ParsedRequest parsed, BranchPlan plan, long nodes) {}

    private final ProblemConverter problems;
    private final Limits limits;

    public BranchesConverter(ProblemConverter problems, Limits limits) {
        this.problems = problems;
        this.limits = limits;
    }

    /** Refuses the request with all its faults, if it has any. */
    public CheckedBranches convert(JsonBody<BranchesDto> body) {
        BranchesDto dto = body.dto();
        Faults faults = body.faults();
        Interval range = interval(dto.range(), faults.at("range"));
        Interval measureRange = interval(dto.measureRange(), faults.at("measureRange"));
        String name = dto.parameter();
        if (dto.problem() == null || name == null) {
            throw faults.refusal();
        }
        Map<String, @Nullable Double> declared =
                Objects.requireNonNullElse(dto.problem().parameters(), Map.of());
        double start = Objects.requireNonNullElse(declared.get(name), Double.isFinite(range.low()) ? range.low() : 1);
        ParsedRequest parsed = problems.readAdaptive(dto.problem(), Map.of(name, start), faults.at("problem"));
        if (!parsed.mayUse(name)) {
            faults.at("parameter")
                    .add(
                            declared.containsKey(name)
                                    ? "Nothing in the problem depends on " + Echo.quote(name)
                                            + ". Use it, or vary another parameter."
                                    : Declarations.noSuchParameter(name, declared.keySet()));
        } else if (!range.contains(start)) {
            faults.at("range")
                    .add("The branch starts from the parameter's value in the problem, " + Numbers.precise(start)
                            + ", which is outside this range. Widen the range, or change that value.");
        }
        Expr measure = measure(dto.measure(), parsed, faults.at("measure"));
        double[] values = values(dto.solutionsAt(), range, parsed.nodes(), faults.at("solutionsAt"));
        faults.throwIfAny();
        return new CheckedBranches(
                parsed,
                new BranchPlan(
                        name,
                        start,
                        value -> parsed.taskAt(name, value),
                        range,
                        Objects.requireNonNull(measure),
                        measureRange,
                        values,
                        Boolean.TRUE.equals(dto.followCrossings())),
                (long) Branches.SOLVES_PER_BRANCH * ParsedRequest.ADAPTIVE_NODES + values.length * parsed.nodes());
    }

    /** All numbers if it is absent or has a fault. */
    private static Interval interval(double @Nullable [] ends, Faults faults) {
        if (ends == null) {
            return Interval.ALL;
        } else if (ends.length != 2 || !(ends[0] < ends[1])) {
            faults.addIfFirst("Give two numbers, the lower first, such as [0, 5].");
            return Interval.ALL;
        }
        Interval interval = new Interval(ends[0], ends[1]);
        if (interval.magnitude() > MAX_END || interval.width() < 1 / MAX_END) {
            faults.add("The ends must be less than 1e150 in size, and more than 1e-150 apart. Change the unit.");
        } else if (interval.width() < MIN_WIDTH * interval.magnitude()) {
            faults.add("The ends differ only in their last digits. Move them further apart.");
        }
        return interval;
    }

    private static @Nullable Expr measure(@Nullable String text, ParsedRequest parsed, Faults faults) {
        Expr measure = text == null ? null : parsed.parseOutput(text, faults);
        if (measure != null && (measure.has(Trait.UNKNOWN) || measure.has(Trait.COORDINATE))) {
            faults.add(
                    "The measure must be one number for each solution, but this is a curve. Take a value of it, as in u(0), max(u) or integral(u).");
        }
        return measure;
    }

    private double[] values(double @Nullable [] given, Interval range, long nodesEach, Faults faults) {
        double[] values = given == null ? new double[0] : given;
        if (values.length > MAX_VALUES) {
            faults.add(
                    "There are " + values.length + " values, and the limit is " + MAX_VALUES + ". Split the request.");
            return values;
        } else if (values.length * nodesEach > limits.studyIntervals()) {
            faults.add("The solutions have " + values.length * nodesEach + " points in all, and the limit is "
                    + limits.studyIntervals() + " (ten times bvp.limits.intervals). Split the request.");
        }
        for (int k = 0; k < values.length; k++) {
            if (!range.contains(values[k])) {
                faults.at(k).add(Numbers.precise(values[k]) + " is outside range. Widen that, or remove this value.");
            }
        }
        return DoubleStream.of(values).map(value -> value + 0.0).distinct().toArray();
    }
}
