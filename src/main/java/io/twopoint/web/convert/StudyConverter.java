package io.twopoint.web.convert;

import static java.util.Objects.requireNonNull;

import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Method;
import io.twopoint.study.Convergence;
import io.twopoint.study.Variation;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ArrayValue;
import io.twopoint.web.request.ConvergenceDto;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.SweepDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks the requests for a sweep or a convergence study, each of which holds a problem. */
@Component
public final class StudyConverter {
    private static final int MAX_SOLVES = 10_000;

    public record CheckedSweep(ParsedRequest parsed, String parameter, Variation variation) {}

    /** Unless the request {@code varies} a parameter, the plan has one value that means nothing. */
    public record CheckedConvergence(ParsedRequest parsed, Convergence.Plan plan, boolean varies, long nodes) {}

    private final ProblemConverter problems;
    private final Limits limits;

    public StudyConverter(ProblemConverter problems, Limits limits) {
        this.problems = problems;
        this.limits = limits;
    }

    /** Refuses the request with all its faults, if it has any. */
    public CheckedSweep sweep(JsonBody<SweepDto> body) {
        SweepDto dto = body.dto();
        Faults faults = body.faults();
        if (dto.problem() == null) {
            throw faults.refusal();
        }
        SchemeChoice choice = SchemeChoice.read(dto.problem(), limits, faults.at("problem"));
        ParsedRequest parsed = read(dto.problem(), choice, dto.parameter(), dto.values(), faults);
        int values = dto.values() == null ? 0 : dto.values().length;
        int points = dto.problem().at() == null ? 0 : dto.problem().at().length - 1;
        long each = Math.max(points, choice.mesh() == null ? 0 : choice.mesh().intervals());
        checkSize(values, values * each, faults.at("values"));
        faults.throwIfAny();
        return new CheckedSweep(
                parsed, requireNonNull(dto.parameter()), variation(parsed, dto.parameter(), dto.values()));
    }

    /** Refuses the request with all its faults, if it has any. */
    public CheckedConvergence convergence(JsonBody<ConvergenceDto> body) {
        ConvergenceDto dto = body.dto();
        Faults faults = body.faults();
        List<Scheme> schemes = schemes(dto.schemes(), faults.at("schemes"));
        List<Integer> intervals = intervals(dto.intervals(), faults.at("intervals"));
        if (dto.parameter() == null && dto.values() != null) {
            faults.at("parameter").addIfFirst("Name the parameter that takes the values.");
        } else if (dto.parameter() != null && dto.values() == null) {
            faults.at("values").addIfFirst("Give the parameter's values, or remove parameter.");
        }
        long series = (long) schemes.size() * (dto.values() == null ? 1 : dto.values().length);
        long nodes = series * intervals.stream().mapToLong(n -> n).sum();
        checkSize(series * intervals.size(), nodes, faults.at("intervals"));
        if (dto.problem() == null) {
            throw faults.refusal();
        }
        refuseWhatTheStudySets(dto.problem(), faults.at("problem"));
        MeshSpec.Family family = MeshFields.family(dto.problem(), faults.at("problem"));
        boolean fitted = schemes.contains(Scheme.FITTED)
                || (faults.at("schemes").any() && dto.problem().upwindFunction() != null);
        SchemeChoice choice = new SchemeChoice(
                null,
                new MeshSpec.Generated(family, SchemeChoice.STAND_IN_INTERVALS),
                fitted,
                Method.DEFAULT_TOLERANCE);
        ParsedRequest parsed = read(dto.problem(), choice, dto.parameter(), dto.values(), faults);
        faults.throwIfAny();
        Variation variation = variation(parsed, dto.parameter(), dto.values());
        return new CheckedConvergence(
                parsed,
                new Convergence.Plan(variation, schemes, family, intervals),
                dto.parameter() != null,
                nodes + series * intervals.size() * ParsedRequest.ADAPTIVE_NODES);
    }

    /** The parameter need not be declared in the problem, but one that is neither declared nor used is a slip. */
    private ParsedRequest read(
            ProblemDto problem,
            SchemeChoice choice,
            @Nullable String parameter,
            double @Nullable [] values,
            Faults faults) {
        Map<String, Double> varied = parameter == null ? Map.of() : Map.of(parameter, values == null ? 1 : values[0]);
        ParsedRequest parsed = problems.read(problem, choice, varied, false, faults.at("problem"));
        Set<String> declared =
                problem.parameters() == null ? Set.of() : problem.parameters().keySet();
        if (parameter != null && !declared.contains(parameter) && !parsed.mayUse(parameter)) {
            faults.at("parameter")
                    .add(Declarations.noSuchParameter(parameter, declared)
                            + (parameter.equals("n") ? " To vary n, send intervals to /api/v1/convergence." : ""));
        }
        return parsed;
    }

    private static Variation variation(ParsedRequest parsed, @Nullable String parameter, double @Nullable [] values) {
        return parameter == null || values == null
                ? new Variation(new double[1], value -> parsed.task())
                : new Variation(values, value -> parsed.taskAt(parameter, value));
    }

    private static List<Scheme> schemes(@Nullable List<String> words, Faults faults) {
        List<Scheme> schemes = new ArrayList<>();
        for (int i = 0; words != null && i < words.size(); i++) {
            Scheme scheme = Words.read(words.get(i), Scheme.class, "scheme", faults.at(i));
            if (scheme == Scheme.ADAPTIVE) {
                faults.at(i).add("The adaptive scheme has no n to refine. Use central, upwind, fitted or ilin.");
            } else if (schemes.contains(scheme)) {
                faults.at(i).add("The scheme is listed twice. Keep one.");
            } else if (scheme != null) {
                schemes.add(scheme);
            }
        }
        return schemes;
    }

    private List<Integer> intervals(@Nullable List<Integer> given, Faults faults) {
        List<Integer> intervals = new ArrayList<>();
        for (int i = 0; given != null && i < given.size(); i++) {
            if (intervals.contains(given.get(i))) {
                faults.at(i).add("This n is listed twice. Keep one.");
            } else if (MeshFields.isIntervalCount(given.get(i), limits, faults.at(i))) {
                intervals.add(given.get(i));
            }
        }
        return intervals;
    }

    private static void refuseWhatTheStudySets(ProblemDto problem, Faults faults) {
        refuse(problem.scheme(), "it takes its schemes from schemes", faults.at("scheme"));
        refuse(problem.n(), "it takes n from intervals", faults.at("n"));
        refuse(problem.tolerance(), "all its schemes have fixed meshes", faults.at("tolerance"));
        refuse(problem.at(), "it measures errors at the nodes", faults.at("at"));
        refuse(problem.include(), "it returns no arrays", faults.at("include"));
        if (problem.mesh() instanceof ArrayValue) {
            faults.at("mesh").add("Given nodes cannot be refined. Use uniform, shishkin or bakhvalov.");
        }
    }

    private static void refuse(@Nullable Object given, String reason, Faults faults) {
        faults.addIfGiven(given, "A convergence study would ignore this field, since " + reason + ". Remove it.");
    }

    private void checkSize(long solves, long intervals, Faults faults) {
        if (solves > MAX_SOLVES) {
            faults.add("That makes " + solves + " solves, and the limit is " + MAX_SOLVES + ". Split the request.");
        } else if (intervals > limits.studyIntervals()) {
            faults.add("The solves have " + intervals + " intervals in all, and the limit is " + limits.studyIntervals()
                    + " (ten times bvp.limits.intervals). Split the request.");
        }
    }
}
