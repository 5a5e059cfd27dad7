package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.solver.Task;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** The one way from a problem as it was sent to a task for the solver. */
@Component
public final class ProblemConverter {
    private final Limits limits;

    public ProblemConverter(Limits limits) {
        this.limits = limits;
    }

    /**
     * Checks the request for one solve.
     *
     * @param toFile whether the reply is to be a file of columns, which cannot hold every array
     * @throws ApiException with all the faults of the request
     */
    public ParsedRequest convert(JsonBody<ProblemDto> body, boolean toFile) {
        Faults faults = body.faults();
        ParsedRequest statement =
                read(body.dto(), SchemeChoice.read(body.dto(), limits, faults), Map.of(), toFile, faults);
        faults.throwIfAny();
        return statement;
    }

    /**
     * Reads on past every fault, with stand-ins, so the result is sound only if none was noted.
     *
     * @param varied the parameter of a study, if it has one, and its first value
     */
    ParsedRequest read(ProblemDto dto, SchemeChoice choice, Map<String, Double> varied, boolean toFile, Faults faults) {
        Declarations names = new Declarations(dto, varied, limits, faults);
        Set<String> moving = new HashSet<>(varied.keySet());
        if (dto.continuation() != null) {
            moving.add(dto.continuation().parameter());
        }
        Domain domain = Domain.read(dto.domain(), names, moving, faults.at("domain"));
        Coefficients coefficients = new Coefficients(names, domain, limits, faults);
        Problem problem = new Problem(
                domain.start(),
                domain.end(),
                List.of(names.unknown()),
                List.of(Equations.equation(dto, names, coefficients, faults)),
                List.of(
                        new Condition.AtEnd(
                                Side.LEFT, Equations.condition(dto.left(), names, faults.at("left")), "left"),
                        new Condition.AtEnd(
                                Side.RIGHT, Equations.condition(dto.right(), names, faults.at("right")), "right")),
                List.of(),
                names.parameters());
        Task asSent = new Task(
                problem,
                Methods.read(dto, choice, names, coefficients, faults),
                Outputs.read(dto, choice.mesh() == null && !faults.at("scheme").any(), toFile, names, limits, faults));

        if (problem.isLinear()
                && Stream.of("equation", "left", "right")
                        .noneMatch(field -> faults.at(field).any())) {
            Methods.refuseNewtonFields(dto, faults);
        }
        DomainFit fit = coefficients.domainFit();
        boolean fitsLater = domain.moves() && !varied.isEmpty();
        Task task = (fitsLater || faults.at("domain").any()) ? asSent : fit.fit(asSent, faults);
        if (faults.anywhere() && !fitsLater) {
            addSolverFaults(task, faults);
        }
        List<Warning> warnings = choice.mesh() == null
                ? List.of()
                : coefficients.sampleWarnings(choice.mesh().intervals());
        return new ParsedRequest(task, asSent, names, fit, warnings);
    }

    /** A sound request skips this, since the solver makes the same checks as it starts. */
    private static void addSolverFaults(Task task, Faults faults) {
        if (faults.at("parameters").any() || faults.at("domain").any()) {
            return; // what the solver would find depends on their stand-ins
        }
        try {
            ScalarProblem.of(task.problem());
        } catch (InvalidProblem invalid) {
            invalid.faults().forEach(fault -> faults.at(fault.field()).addIfFirst(fault.detail()));
        } catch (SolveFailure unsolvable) {
            // A 422 waits until the request is in order.
        }
    }
}
