package io.twopoint.problem;

import static io.twopoint.problem.Equation.CURVATURE;
import static io.twopoint.problem.Equation.SLOPE;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interval;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.List;

/** A valid problem with numbers for its parameters, in flux form, ready to be linearised about any state. */
public final class Instance {
    private final Interval domain;
    private final FluxForm form;
    private final List<PointSource> sources;
    private final List<Expr> conditions;
    private final boolean linear;
    private final boolean carries;
    private final Tangent balanceTangent;
    private final Tangent fluxTangent;
    private final List<Tangent> conditionTangents;

    private Instance(Interval domain, FluxForm form, List<PointSource> sources, List<Expr> conditions) {
        this.domain = domain;
        this.form = form;
        this.sources = sources;
        this.conditions = conditions;
        this.linear = expressions().stream().allMatch(expr -> Trees.isAffine(expr, Trait.UNKNOWN));
        this.carries = form.drift().has(Trait.UNKNOWN);
        this.balanceTangent = Tangent.of(form.balance());
        this.fluxTangent = Tangent.of(form.flux());
        this.conditionTangents = List.of(Tangent.of(conditions.get(0)), Tangent.of(conditions.get(1)));
    }

    /** Throws {@link InvalidProblem} with the fault in the domain, or else those in the equation and conditions. */
    public static Instance of(Problem problem) {
        Interval domain = problem.domain();
        List<Expr> conditions = List.of(problem.bind(problem.left()), problem.bind(problem.right()));
        List<InvalidProblem.Fault> faults = new ArrayList<>();
        Deltas deltas = new Deltas(CURVATURE, List.of());
        FluxForm form = FluxForm.of(CURVATURE);
        try {
            Equation equation = problem.equation();
            requireSecondOrder(equation);
            deltas = Deltas.split(problem.bind(equation.residual()), domain, equation.typed() ? "equation" : "source");
            form = FluxForm.of(deltas.rest());
        } catch (InvalidProblem invalid) {
            faults.addAll(invalid.faults());
        }
        Instance instance = new Instance(domain, form, deltas.sources(), conditions);
        for (Side side : Side.values()) {
            if (Trees.isAffine(conditions.get(side.index()), Trait.UNKNOWN)
                    && !instance.condition(side, 0, 0).isUsable()) {
                faults.add(
                        new InvalidProblem.Fault(
                                side.field(),
                                "This gives no finite value for u or u' at x = " + Numbers.precise(side.of(domain))
                                        + "; check for a factor of zero, a division by zero, or a function outside its domain."));
            }
        }
        if (!faults.isEmpty()) {
            throw new InvalidProblem(faults);
        }
        return instance;
    }

    private static void requireSecondOrder(Equation equation) {
        if (!equation.typed() || Trees.mentions(equation.residual(), CURVATURE)) {
            return;
        }
        for (Expr node : Trees.nodes(List.of(equation.residual()), each -> each.has(Trait.PRIME))) {
            if (node.has(Trait.UNKNOWN) && FluxForm.isBracket(node)) {
                Expr inner = node.operands().get(0);
                if (inner.has(Trait.PRIME) || Trees.mentions(inner, SLOPE)) {
                    return;
                }
            }
        }
        throw new InvalidProblem(
                "equation",
                "The equation has no second derivative. With a condition at each end it needs one, as u'' or (k*u')'.");
    }

    public Interval domain() {
        return domain;
    }

    public FluxForm form() {
        return form;
    }

    public List<PointSource> sources() {
        return sources;
    }

    public boolean isLinear() {
        return linear;
    }

    /** The condition at one end, as an expression in x, u and u' that is zero there. */
    public Expr conditionAt(Side side) {
        return conditions.get(side.index());
    }

    private List<Expr> expressions() {
        return List.of(form.balance(), form.flux(), conditions.get(0), conditions.get(1));
    }

    /** The same ends and point sources with another equation. */
    public Instance with(FluxForm other) {
        return new Instance(domain, other, sources, conditions);
    }

    /** The tangent of an end's condition at these values of u and u'. */
    public Condition condition(Side side, double u, double slope) {
        Tangent plane = conditionTangents.get(side.index()).at(List.of(Expr.of(u), Expr.of(slope), Expr.ZERO));
        Program program = Program.of(plane.partial(0), plane.partial(1), plane.offset());
        double[] at = program.at(side.of(domain));
        Condition condition = new Condition(at[0], at[1], at[2]);
        if (condition.isUsable() || !conditionAt(side).has(Trait.COORDINATE)) {
            return condition;
        }
        at = program.at(side.justInside(domain)); // x*u' = 0 at x = 0 means its limit
        return at[1] != 0 ? new Condition(at[0], at[1], at[2]) : condition;
    }

    /** The linear problem whose solution is the next Newton iterate from this state. A linear problem is its own. */
    public LinearProblem linearise(State state) {
        return linearise(state, state);
    }

    /**
     * Newton's simplified step: the Jacobian at one state, with the residual at another.
     *
     * @throws SolveFailure if a condition or the leading coefficient is unusable there
     */
    public LinearProblem linearise(State jacobianAt, State residualAt) {
        Tangent balance = balanceTangent.at(balanceState(jacobianAt));
        Tangent flux = fluxTangent.at(fluxState(jacobianAt));
        Expr source = balance.offset();
        Expr fluxOffset = flux.offset();
        if (!jacobianAt.equals(residualAt)) {
            source = offset(balance, balanceTangent, balanceState(residualAt));
            fluxOffset = offset(flux, fluxTangent, fluxState(residualAt));
        }
        return new LinearProblem(
                        domain,
                        new LinearProblem.Balance(
                                balance.partial(2).negate(), balance.partial(1), balance.partial(0), source),
                        new LinearProblem.Flux(flux.partial(1), flux.partial(0), fluxOffset.negate(), carries),
                        sources,
                        condition(Side.LEFT, jacobianAt, residualAt),
                        condition(Side.RIGHT, jacobianAt, residualAt))
                .withPositiveDiffusion();
    }

    /** The offset that gives the old plane the right height at a new state. */
    private static Expr offset(Tangent old, Tangent general, List<Expr> state) {
        Tangent fresh = general.at(state);
        Expr offset = fresh.offset();
        for (int order = 0; order < state.size(); order++) {
            if (general.partial(order).has(Trait.UNKNOWN)) {
                offset = offset.plus(
                        old.partial(order).minus(fresh.partial(order)).times(state.get(order)));
            }
        }
        return offset;
    }

    private Condition condition(Side side, State jacobianAt, State residualAt) {
        Condition result;
        if (Trees.isAffine(conditionAt(side), Trait.UNKNOWN)) {
            result = condition(side, 0, 0);
        } else {
            double x = side.of(domain);
            Condition old = condition(
                    side, jacobianAt.u().valueAt(x), jacobianAt.fluxSlope().valueAt(x));
            double u = residualAt.u().valueAt(x);
            double slope = residualAt.fluxSlope().valueAt(x);
            Condition fresh = condition(side, u, slope);
            double shift = (old.alpha() - fresh.alpha()) * u + (old.beta() - fresh.beta()) * slope;
            result = new Condition(old.alpha(), old.beta(), fresh.gamma() + shift);
        }
        if (!result.isUsable()) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The " + side.field()
                            + " condition is not finite, or does not change with u or u', at the trial solution.");
        }
        return result;
    }

    /** u, u' and Φ' along a state. */
    public List<Expr> balanceState(State state) {
        if (state.u().is(0) && linear) {
            return List.of(Expr.ZERO, Expr.ZERO, Expr.ZERO);
        }
        List<Expr> plain = List.of(state.u(), state.slope(), state.curvature());
        return List.of(
                state.u(),
                state.slope(),
                Trees.substitute(List.of(Derivative.total(form.flux())), plain).get(0));
    }

    private static List<Expr> fluxState(State state) {
        return List.of(state.u(), state.fluxSlope(), Expr.ZERO);
    }
}
