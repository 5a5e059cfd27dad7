package io.twopoint.web.convert;

import io.twopoint.core.Warning;
import io.twopoint.problem.Problem;
import io.twopoint.study.eigen.Eigenvalues;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.EigenvaluesDto;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.Scalar;
import io.twopoint.web.request.TextValue;
import io.twopoint.web.settings.Limits;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks the request for the modes of a problem. */
@Component
public final class EigenvaluesConverter {
    private static final int DEFAULT_COUNT = 6;
    private static final int MAX_COUNT = 200;

    /** A mode has more cells than zeros, and the mesh may have some tens of thousands. */
    private static final int MAX_FIRST = 20_000;

    /**
     * A request that has passed its checks.
     *
     * @param nodes a measure of the work, for admission
     */
    public record CheckedEigenvalues(Eigenvalues.Plan plan, List<Warning> warnings, long nodes) {}

    private final ProblemConverter problems;
    private final Limits limits;

    public EigenvaluesConverter(ProblemConverter problems, Limits limits) {
        this.problems = problems;
        this.limits = limits;
    }

    /** Refuses the request with all its faults, if it has any. */
    public CheckedEigenvalues convert(JsonBody<EigenvaluesDto> body) {
        EigenvaluesDto dto = body.dto();
        Faults faults = body.faults();
        int count = Objects.requireNonNullElse(dto.count(), DEFAULT_COUNT);
        if (count < 1 || count > MAX_COUNT) {
            faults.at("count")
                    .add("The count has to be from 1 to " + MAX_COUNT
                            + ". For more modes, ask again with first or near.");
        }
        if (dto.first() != null && (dto.first() < 0 || dto.first() > MAX_FIRST)) {
            faults.at("first").add("The first index has to be from 0 to " + MAX_FIRST + ".");
        }
        ProblemDto problem = dto.problem();
        String name = dto.eigenvalue();
        if (problem == null || name == null) {
            throw faults.refusal();
        }
        refuseUnused(problem, faults.at("problem"));
        ParsedRequest parsed = problems.readUnsplit(problem, Map.of(name, 1.0), faults.at("problem"));
        if (!parsed.mayUse(name)) {
            faults.at("eigenvalue")
                    .add("The problem does not use " + Echo.quote(name)
                            + " as a parameter. Name the eigenvalue as it is written in the equations or conditions."
                            + " It cannot be the variable or an unknown.");
        }
        String spelling = faults.anywhere() ? name : parsed.givenParameter(name, faults.at("eigenvalue"));
        Complex near = near(dto.near(), parsed, spelling, faults.at("near"));
        if (problem.at() != null && (long) count * problem.at().length > limits.studyIntervals()) {
            faults.at("count")
                    .addIfFirst("The modes have more than " + limits.studyIntervals()
                            + " points in all. Ask for fewer of either.");
        }
        faults.throwIfAny();
        return new CheckedEigenvalues(
                new Eigenvalues.Plan(parsed.task(), Objects.requireNonNull(spelling), count, dto.first(), near),
                parsed.warnings(),
                count * (parsed.nodes() + 10L * Objects.requireNonNullElse(dto.first(), 0)));
    }

    private static @Nullable Complex near(
            @Nullable Scalar given, ParsedRequest parsed, @Nullable String name, Faults faults) {
        Complex near = given instanceof NumberValue number ? new Complex(number.value()) : null;
        var parts = given instanceof TextValue text ? parsed.parseComplex(text.text(), faults) : null;
        if (parts != null && !faults.anywhere()) {
            Problem problem = parsed.task().problem().withParameter(Objects.requireNonNull(name), Double.NaN);
            near = new Complex(
                    problem.bind(parts.re()).valueAt(0),
                    problem.bind(parts.im()).valueAt(0));
        }
        if (near != null && !(near.norm() < 1e100)) {
            faults.add("This has to be a number below 1e100 in size, and cannot hold the eigenvalue.");
        }
        return near;
    }

    private static void refuseUnused(ProblemDto problem, Faults faults) {
        if (problem.solveFor() != null) {
            faults.at("solveFor")
                    .add(
                            "The eigenvalue is the one parameter that is found, so remove this field. A constant that scales"
                                    + " with the mode, such as the reaction R of a support, can be an unknown with the equation R' = 0.");
        }
        refuse(problem.guess(), "modes need no guess", faults.at("guess"));
        refuse(problem.guesses(), "modes need no guess", faults.at("guesses"));
        refuse(problem.continuation(), "modes need no guess", faults.at("continuation"));
        refuse(problem.exact(), "each mode has another shape", faults.at("exact"));
        refuse(problem.sensitivities(), "modes have none", faults.at("sensitivities"));
        if (problem.include() != null && problem.include().contains("truncation")) {
            faults.at("include").add("Modes have no truncation array. Remove it.");
        }
    }

    private static void refuse(@Nullable Object given, String reason, Faults faults) {
        faults.addIfGiven(given, "An eigenvalue problem would ignore this field, since " + reason + ". Remove it.");
    }
}
