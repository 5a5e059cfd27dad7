package io.twopoint.scalar;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The condition g(x, u, u') = 0 at one end, linear or not. */
public final class EndCondition {
    private final Side side;
    private final String field;
    private final Interval domain;
    private final Expr g;
    private final boolean isLimit;
    private final Linearisation linearisation;
    private final @Nullable RobinCondition linear;

    /** @param field the request field to blame */
    EndCondition(Side side, String field, Interval domain, Expr g) {
        this(side, field, domain, g, false);
    }

    private EndCondition(Side side, String field, Interval domain, Expr g, boolean isLimit) {
        this.field = field;
        this.isLimit = isLimit;
        this.side = side;
        this.domain = domain;
        this.g = g;
        this.linearisation = Linearisation.of(g);
        this.linear = g.isAffineIn(Trait.UNKNOWN) ? linearisedAt(0, 0) : null;
    }

    public Expr expression() {
        return g;
    }

    /** Whether u' has a factor that is 0 or infinite at the end, as a flux such as sqrt(x) u' has. */
    boolean weightsSlope() {
        Expr factor = Trees.substitute(linearisation.partial(1), List.of(Expr.ONE, Expr.ONE, Expr.ZERO));
        if (!factor.has(Trait.COORDINATE)) {
            return false;
        }
        double ratio = Math.abs(factor.valueAt(side.of(domain)) / factor.valueAt(side.justInside(domain)));
        return !(ratio > 0.9 && ratio < 1.1);
    }

    /** The same condition read as a limit, for an end where such a product need not vanish with its factor. */
    EndCondition asLimit() {
        return new EndCondition(side, field, domain, g, true);
    }

    /** The condition itself, if it is linear. */
    public Optional<RobinCondition> linear() {
        return Optional.ofNullable(linear);
    }

    Optional<InvalidProblem.Fault> fault() {
        return linear().filter(condition -> !condition.isUsable())
                .map(
                        unusable -> new InvalidProblem.Fault(
                                field,
                                "This gives no finite value for u or u' at x = " + Numbers.precise(side.of(domain))
                                        + "; check for a factor of zero, a division by zero, or a function outside its domain."));
    }

    /** The slopes of g at one state, with its value at another. */
    RobinCondition linearise(TrialFunction jacobianAt, TrialFunction residualAt) {
        if (linear != null) {
            return linear;
        }
        double x = side.of(domain);
        double u = residualAt.u().valueAt(x);
        double slope = residualAt.fluxSlope().valueAt(x);
        RobinCondition result = linearisedAt(u, slope);
        if (!jacobianAt.equals(residualAt)) {
            RobinCondition old = linearisedAt(
                    jacobianAt.u().valueAt(x), jacobianAt.fluxSlope().valueAt(x));
            double shift = (old.alpha() - result.alpha()) * u + (old.beta() - result.beta()) * slope;
            result = new RobinCondition(old.alpha(), old.beta(), result.gamma() + shift);
        }
        if (!result.isUsable()) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The " + side.field()
                            + " condition is not finite, or does not change with u or u', at the trial solution.");
        }
        return result;
    }

    private RobinCondition linearisedAt(double u, double slope) {
        Linearisation linearised = linearisation.at(List.of(Expr.of(u), Expr.of(slope), Expr.ZERO));
        List<Expr> parts = List.of(linearised.partial(0), linearised.partial(1), linearised.offset());
        double[] at = Program.valuesAt(parts, side.of(domain));
        RobinCondition condition = new RobinCondition(at[0], at[1], at[2]);
        if ((condition.isUsable() && !isLimit) || !g.has(Trait.COORDINATE)) {
            return condition;
        }
        at = Program.valuesAt(parts, side.justInside(domain)); // x*u' = 0 at x = 0 means its limit
        return at[1] != 0 ? new RobinCondition(at[0], at[1], at[2]) : condition;
    }
}
