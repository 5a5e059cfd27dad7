package io.twopoint.web.convert;

import io.twopoint.problem.Problem;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What a request says the problem is, as it was typed. At a fault, which is noted, harmless parts stand in. */
record StatedProblem(
        ExpressionReader reader, Domain domain, Coefficients coefficients, Equations equations, Problem problem) {
    /** The fields that it is read from, apart from the domain and the coefficients. */
    private static final List<String> FIELDS =
            List.of("equation", "equations", "definitions", "left", "right", "conditions", "solveFor");

    /** @param varied parameters that get their values from elsewhere, with the first of those */
    static StatedProblem read(ProblemDto dto, Map<String, Double> varied, Limits limits, Faults faults) {
        Declarations names = new Declarations(dto, varied, limits, faults);
        ExpressionReader reader = new ExpressionReader(names);
        Set<String> moving = new HashSet<>(varied.keySet());
        if (dto.continuation() != null) {
            moving.add(dto.continuation().parameter());
        }
        moving.addAll(names.solveFor());
        for (String typed : Objects.requireNonNullElse(dto.sensitivities(), List.<String>of())) {
            String name = names.givenParameter(typed, new Faults()); // Outputs notes its faults later.
            if (name != null) {
                moving.add(name);
            }
        }
        Domain domain = Domain.read(dto.domain(), reader, moving, faults.at("domain"));
        names.setDomain(domain, faults);
        Coefficients coefficients = new Coefficients(reader, domain, limits, faults);
        Equations equations = Equations.read(dto, reader, coefficients, limits, faults);
        Problem problem = new Problem(
                domain.start(),
                domain.end(),
                names.unknowns(),
                equations.list(),
                new Conditions(equations, reader, domain, faults).read(dto, limits),
                names.solveFor(),
                names.parameters());
        return new StatedProblem(reader, domain, coefficients, equations, problem);
    }

    /** Whether nothing stands in for an equation or a condition. */
    static boolean isSound(Faults faults) {
        return !faults.anywhere()
                || FIELDS.stream().noneMatch(field -> faults.at(field).any());
    }
}
