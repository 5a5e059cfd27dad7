package io.twopoint.web.convert;

import io.twopoint.core.Side;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.parse.ParsedCondition;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.Scalar;
import io.twopoint.web.request.TextValue;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code left} and {@code right}, or {@code conditions}. Whether there are as many conditions as the equations need,
 * and whether their points lie in the domain, is for the solver to say.
 */
final class Conditions {
    private static final List<Condition> STAND_IN = List.of(
            new Condition.AtEnd(Side.LEFT, Parser.value(Expr.ZERO), "left"),
            new Condition.AtEnd(Side.RIGHT, Parser.value(Expr.ZERO), "right"));

    private final Equations equations;
    private final Declarations names;
    private final Domain domain;
    private final Faults faults;

    Conditions(Equations equations, Declarations names, Domain domain, Faults faults) {
        this.equations = equations;
        this.names = names;
        this.domain = domain;
        this.faults = faults;
    }

    /** At a fault, which is noted, harmless conditions stand in. */
    List<Condition> read(ProblemDto dto, Limits limits) {
        if (dto.conditions() == null) {
            return faults.at("conditions").any() ? STAND_IN : ends(dto);
        }
        refuseBesideConditions(dto.left(), faults.at("left"));
        refuseBesideConditions(dto.right(), faults.at("right"));
        List<Condition> conditions = new ArrayList<>();
        for (int k = 0; k < dto.conditions().size(); k++) {
            String field = "conditions/" + k;
            ParsedCondition parsed = names.read(dto.conditions().get(k), Parser::sideCondition, faults.atPath(field));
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
            return STAND_IN;
        }
        return asEnds(conditions).orElse(conditions);
    }

    private static void refuseBesideConditions(@Nullable Scalar given, Faults faults) {
        if (given != null) {
            faults.add(
                    "conditions takes the place of left and right. Write this one into it, as in \"u(0) = 1\", and remove this field.");
        }
    }

    private List<Condition> ends(ProblemDto dto) {
        boolean noneGiven = dto.left() == null && dto.right() == null;
        boolean firstOrder = dto.equation() != null && equations.orders().equals(List.of(1));
        if (firstOrder && !noneGiven) {
            faults.at("equation")
                    .addIfFirst(
                            "The equation has no second derivative. With a condition at each end it needs one, as u'' or"
                                    + " (k*u')'. A first-order equation takes its one condition in the field conditions.");
        } else if (!equations.isOneOfSecondOrder()
                || !names.solveFor().isEmpty()
                || (dto.equations() != null && !equations.isSound())) {
            faults.at("conditions")
                    .add("This problem needs the field conditions, with entries such as \""
                            + names.unknowns().get(0)
                            + "(0) = 1\": as many as the orders add up to, and one more for each of solveFor."
                            + (noneGiven ? "" : " left and right serve one second-order equation only."));
            return STAND_IN;
        }
        return List.of(end(Side.LEFT, dto.left()), end(Side.RIGHT, dto.right()));
    }

    private Condition end(Side side, @Nullable Scalar given) {
        Faults here = faults.at(side.field());
        Expr residual = null;
        if (given instanceof NumberValue number) {
            residual = Parser.value(Expr.of(number.value()));
        } else if (given instanceof TextValue text) {
            Expr typed = names.parseWithUnknowns(text.text(), Parser::condition, here);
            residual = typed == null ? null : localTo(side, typed).orElse(null);
            if (typed != null && residual == null && !faults.at("domain").any()) {
                here.add(
                        side.field() + " may hold only the unknown and its first derivative at the " + side.field()
                                + " end of the domain. Check the point; for other points, integrals or higher derivatives, use the field conditions.");
            }
        } else {
            here.advise("This end needs a value of u, such as 0, or a condition, such as \"u' = 0\".");
        }
        return new Condition.AtEnd(side, residual == null ? Parser.value(Expr.ZERO) : residual, side.field());
    }

    /** The residual in terms of x, u and u' at this end, if it holds nothing else. */
    private Optional<Expr> localTo(Side side, Expr residual) {
        Expr local = Trees.rewrite(
                residual,
                Trait.FUNCTIONAL,
                node -> node instanceof Operation at
                                && at.operator() == Construct.AT
                                && domain.endAt(at.b, names.parameters()).equals(Optional.of(side))
                        ? at.a
                        : node);
        boolean isLocal = local.has(Trait.UNKNOWN)
                && !local.has(Trait.FUNCTIONAL)
                && !local.has(Trait.PRIME)
                && DifferentialOrder.highest(local) <= 1;
        return isLocal ? Optional.of(local) : Optional.empty();
    }

    private Optional<Condition> relation(Expr typed, String field) {
        Expr residual = names.finishResidual(typed, faults.atPath(field));
        if (residual == null) {
            return Optional.empty();
        } else if (!residual.has(Trait.SOLUTION) && !holdsSoughtParameter(residual)) {
            faults.atPath(field)
                    .addIfFirst("The condition involves no unknown and nothing of solveFor. Write it as in "
                            + names.unknowns().get(0) + "(0) = 1.");
        }
        return Optional.of(new Condition.Relation(residual, field));
    }

    private boolean holdsSoughtParameter(Expr residual) {
        return Trees.nodes(List.of(residual), Trait.PARAMETER).stream()
                .anyMatch(node -> node instanceof Expr.Parameter parameter
                        && names.solveFor().contains(parameter.name()));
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
        Expr point = names.finishResidual(typed, faults.atPath(field));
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

    /** The same conditions as {@code left} and {@code right}, if they amount to those. Every scheme can take them then. */
    private Optional<List<Condition>> asEnds(List<Condition> conditions) {
        if (conditions.size() != 2
                || !equations.isSound()
                || !equations.isOneOfSecondOrder()
                || !names.solveFor().isEmpty()) {
            return Optional.empty();
        }
        List<Condition> ends = new ArrayList<>();
        for (Side side : List.of(Side.LEFT, Side.RIGHT)) {
            conditions.stream()
                    .flatMap(condition -> asEnd(side, condition).stream())
                    .findFirst()
                    .ifPresent(ends::add);
        }
        return ends.size() == 2 ? Optional.of(ends) : Optional.empty();
    }

    private Optional<Condition> asEnd(Side side, Condition condition) {
        return condition instanceof Condition.Relation relation
                ? localTo(side, relation.residual()).map(local -> new Condition.AtEnd(side, local, condition.field()))
                : Optional.empty();
    }
}
