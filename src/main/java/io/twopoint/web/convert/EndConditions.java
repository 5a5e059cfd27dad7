package io.twopoint.web.convert;

import io.twopoint.core.Side;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Condition;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.Scalar;
import io.twopoint.web.request.TextValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the two conditions of a single second-order equation, one at each end, which is the form that every scheme takes. */
final class EndConditions {
    static final List<Condition> STAND_IN = List.of(
            new Condition.AtEnd(Side.LEFT, Parser.value(Expr.ZERO), "left"),
            new Condition.AtEnd(Side.RIGHT, Parser.value(Expr.ZERO), "right"));

    private final Equations equations;
    private final ExpressionReader reader;
    private final Declarations names;
    private final Domain domain;
    private final Faults faults;

    EndConditions(Equations equations, ExpressionReader reader, Domain domain, Faults faults) {
        this.equations = equations;
        this.reader = reader;
        this.names = reader.names();
        this.domain = domain;
        this.faults = faults;
    }

    /** Reads {@code left} and {@code right}. At a fault, which is noted, harmless conditions stand in. */
    List<Condition> read(ProblemDto dto) {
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
            Expr typed = reader.parseResidual(text.text(), Parser::condition, here);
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

    /** Restates listed conditions as one at each end, if they amount to that. */
    Optional<List<Condition>> equivalentTo(List<Condition> conditions) {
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
