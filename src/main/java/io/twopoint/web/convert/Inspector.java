package io.twopoint.web.convert;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.Rewriting;
import io.twopoint.scalar.ScalarProblem;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorReply;
import io.twopoint.web.error.Fault;
import io.twopoint.web.error.Faults;
import io.twopoint.web.reply.InspectionReply;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Says how a problem is read, finished or not. It reads as a solve does, and solves nothing. */
@Component
public final class Inspector {
    /** For a name that has no value yet. Unlike 0 or 1, it is unlikely to cancel a term. */
    private static final double STAND_IN = 0.618;

    private final ProblemConverter problems;
    private final Limits limits;

    public Inspector(ProblemConverter problems, Limits limits) {
        this.problems = problems;
        this.limits = limits;
    }

    /** A measure of the work: how much of the problem's texts can be read within the limits. */
    public long characters(ProblemDto dto) {
        return Math.min(
                (long) (Texts.FULL_LENGTH_TEXTS + limits.equations()) * limits.expressionLength(),
                TypedFields.textsOf(dto, limits).values().stream()
                        .mapToLong(text -> Math.min(text.length(), limits.expressionLength()))
                        .sum());
    }

    /** Each step is bounded by the limits on the size of formulas, and the time limit is checked between them. */
    public InspectionReply inspect(JsonBody<ProblemDto> body, Budget budget) {
        ProblemDto dto = body.dto();
        Faults ofBody = body.faults();
        List<Fault> faults = new ArrayList<>(faultsOfSolve(dto, ofBody.copy()));
        budget.check();
        try {
            TypedFields fields = new TypedFields(
                    TypedFields.textsOf(dto, limits), new Declarations(dto, Map.of(), limits, new Faults()).scope());
            List<String> missing = fields.missing();
            Map<String, Double> standIns = new HashMap<>();
            missing.forEach(name -> standIns.put(name, STAND_IN));
            // Read again as if every name had a value, since the shape of the problem does not depend on those.
            Faults others = ofBody.copy();
            StatedProblem stated = StatedProblem.read(dto, standIns, limits, others);
            budget.check();
            Optional<ProblemShape> shape = ProblemShape.of(stated, others);
            if (faults.stream().noneMatch(fault -> fault.pointer().equals("/conditions"))) {
                shape.flatMap(ProblemShape::wrongCount)
                        .ifPresent(detail -> faults.add(new Fault("/conditions", detail)));
            }
            return reply(dto, stated, shape, fields, faults);
        } catch (ApiException beyondLimits) {
            return new InspectionReply(List.of(), null, null, null, null, List.of(), List.of(), null, Map.of(), faults);
        }
    }

    /** Those that the converter finds, and if there are none, those that a solver finds before it starts. */
    private List<Fault> faultsOfSolve(ProblemDto dto, Faults faults) {
        try {
            Problem problem = problems.read(dto, SchemeChoice.read(dto, limits, faults), Map.of(), false, faults)
                    .task()
                    .problem();
            if (!faults.anywhere()) {
                var unused = problem.isSingleSecondOrder() ? ScalarProblem.of(problem) : Rewriting.of(problem);
            }
        } catch (InvalidProblem invalid) {
            return ErrorReply.of(invalid, "").errors();
        } catch (ApiException beyondLimits) {
            return beyondLimits.reply().errors();
        } catch (SolveFailure unsolvable) {
            // It is no fault of the request's form.
        }
        return faults.list();
    }

    private static InspectionReply reply(
            ProblemDto dto,
            StatedProblem stated,
            Optional<ProblemShape> shape,
            TypedFields fields,
            List<Fault> faults) {
        List<String> names = stated.reader().names().unknowns();
        List<InspectionReply.UnknownFunction> unknowns = IntStream.range(0, names.size())
                .mapToObj(j -> new InspectionReply.UnknownFunction(
                        names.get(j), shape.map(known -> known.orders().get(j)).orElse(null)))
                .toList();
        boolean hasFlux = shape.isPresent() && stated.equations().isOneOfSecondOrder();
        return new InspectionReply(
                unknowns,
                shape.map(ProblemShape::conditionsNeeded).orElse(null),
                shape.map(ProblemShape::conditionsGiven).orElse(null),
                shape.map(ProblemShape::isLinear).orElse(null),
                shape.map(ProblemShape::isComplex).orElse(null),
                fields.missing(),
                fields.unused(
                        dto.parameters() == null ? Set.of() : dto.parameters().keySet()),
                hasFlux ? FluxText.of(dto, stated, fields).orElse(null) : null,
                fields.mathMl(),
                faults);
    }
}
