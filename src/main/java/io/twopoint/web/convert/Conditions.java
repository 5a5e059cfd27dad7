package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.parse.ParsedCondition;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Reads the list {@code conditions}, or leaves a request without one to {@link EndConditions}. The solver checks that
 * there are as many conditions as the equations need, and that their points lie in the domain.
 */
final class Conditions {
    private final Equations equations;
    private final ExpressionReader reader;
    private final Declarations names;
    private final Domain domain;
    private final Faults faults;

    Conditions(Equations equations, ExpressionReader reader, Domain domain, Faults faults) {
        this.equations = equations;
        this.reader = reader;
        this.names = reader.names();
        this.domain = domain;
        this.faults = faults;
    }

    /** Reads the conditions in either form. At a fault, which is noted, harmless conditions stand in. */
    List<Condition> read(ProblemDto dto, Limits limits) {
        EndConditions ends = new EndConditions(equations, reader, domain, faults);
        if (dto.conditions() == null) {
            return faults.at("conditions").any() ? EndConditions.STAND_IN : ends.read(dto);
        }
        String detail =
                "conditions takes the place of left and right. Write this one into it, as in \"u(0) = 1\", and remove this field.";
        faults.at("left").addIfGiven(dto.left(), detail);
        faults.at("right").addIfGiven(dto.right(), detail);
        List<Condition> conditions = new ArrayList<>();
        for (int k = 0; k < dto.conditions().size(); k++) {
            String field = "conditions/" + k;
            ParsedCondition parsed =
                    reader.parseUnexpanded(dto.conditions().get(k), Parser::sideCondition, faults.atPath(field));
            if (parsed instanceof ParsedCondition.Equalities equalities) {
                if (conditions.size() + equalities.residuals().size() > limits.conditions()) {
                    faults.at("conditions")
                            .add("There are more than " + limits.conditions() + " conditions (bvp.limits.conditions).");
                    break;
                }
                equalities
                        .residuals()
                        .forEach(residual -> relation(residual, field).ifPresent(conditions::add));
            } else if (parsed instanceof ParsedCondition.Boundedness bounded) {
                bounded(bounded.point(), field).ifPresent(conditions::add);
            } else if (parsed != null) {
                conditions.add(periodic(field));
            }
        }
        if (faults.at("conditions").any() || faults.at("definitions").any()) {
            return EndConditions.STAND_IN;
        }
        return ends.equivalentTo(conditions).orElse(conditions);
    }

    private Optional<Condition> relation(Expr typed, String field) {
        Expr residual = reader.expandResidual(typed, faults.atPath(field));
        if (residual == null) {
            return Optional.empty();
        } else if (!residual.has(Trait.SOLUTION) && !names.dependsOnSolveFor(residual)) {
            faults.atPath(field)
                    .addIfFirst("The condition involves no unknown and nothing of solveFor. Write it as in "
                            + names.unknowns().get(0) + "(0) = 1.");
        }
        return Optional.of(new Condition.Relation(residual, field));
    }

    private Condition periodic(String field) {
        if (domain.isInfinite()) {
            faults.atPath(field)
                    .add(
                            "periodic needs a finite domain, one period long. If the period is not known, name it in solveFor.");
        }
        return new Condition.Periodic(field);
    }

    private Optional<Condition> bounded(Expr typed, String field) {
        Expr point = reader.expandResidual(typed, faults.atPath(field));
        if (point == null) {
            return Optional.empty();
        } else if (!equations.isOneOfSecondOrder()) {
            faults.atPath(field)
                    .add(
                            "bounded serves one second-order equation only. Say what regularity means here, as u'(0) = 0 does on an axis.");
        } else if (Problem.isInfinite(point)) {
            faults.atPath(field).add("At infinity, give the limit, as in u(inf) = 0 or u'(inf) = 0.");
        } else if (domain.endAt(point, names.parameters()).isEmpty()
                && !faults.at("domain").any()) {
            faults.atPath(field)
                    .add("The point of bounded has to be an end of the domain, at which the equation is singular.");
        }
        return Optional.of(new Condition.Bounded(point, field));
    }
}
