package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.RealForm;
import io.twopoint.problem.rewrite.Rewriting;
import io.twopoint.problem.rewrite.Structure;
import io.twopoint.web.error.Faults;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What follows from the form of a problem's equations and conditions. A complex unknown or condition counts as one.
 *
 * @param conditionsGiven none while a condition has a fault, or if some are real in a complex problem
 * @param wrongCount the refusal that the number of conditions would get
 */
record ProblemShape(
        List<Integer> orders,
        int conditionsNeeded,
        @Nullable Integer conditionsGiven,
        boolean isLinear,
        boolean isComplex,
        Optional<String> wrongCount) {
    /** Empty while the equations have a fault, or do not determine the unknowns. */
    static Optional<ProblemShape> of(StatedProblem stated, Faults faults) {
        if (!stated.equations().isSound()) {
            return Optional.empty();
        }
        Problem problem = stated.problem();
        return Structure.of(CanonicalForm.bind(
                        problem.equations().stream().map(Equation::residual).toList(), problem))
                .map(structure -> of(problem, structure, StatedProblem.isSound(faults)));
    }

    private static ProblemShape of(Problem problem, Structure structure, boolean hasConditions) {
        int needed = structure.degreesOfFreedom() + problem.solveFor().size();
        int given = Rewriting.conditionCount(problem, structure);
        boolean complex = false;
        Optional<String> wrongCount = Optional.empty();
        try {
            complex = RealForm.isComplex(problem);
            if (hasConditions) {
                wrongCount = Rewriting.wrongConditionCount(
                        complex ? RealForm.ofComplex(problem, Set.of()).problem() : problem);
            }
        } catch (InvalidProblem invalid) {
            // It has another fault, which the converter reports.
        }
        return new ProblemShape(
                IntStream.of(structure.orders()).boxed().toList(),
                needed,
                hasConditions && (given == needed) == wrongCount.isEmpty() ? Integer.valueOf(given) : null,
                problem.isLinear(),
                complex,
                wrongCount);
    }
}
