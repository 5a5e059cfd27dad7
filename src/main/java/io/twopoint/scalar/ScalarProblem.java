package io.twopoint.scalar;

import static io.twopoint.scalar.SecondOrderEquation.CURVATURE;
import static io.twopoint.scalar.SecondOrderEquation.SLOPE;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One second-order equation with a condition at each end, with numbers for its parameters. It is held in flux form,
 * ready to be linearised about any trial function.
 */
public final class ScalarProblem {
    private final Interval domain;
    private final FluxForm form;
    private final List<PointSource> sources;
    private final List<EndCondition> ends;
    private final boolean linear;
    private final boolean carries;
    private final boolean curvedFlux;
    private final boolean switchesWithU;
    private final Linearisation balanceLinearisation;
    private final Linearisation fluxLinearisation;
    private final Expr fluxSlope;
    private final List<Side> singularSides = new ArrayList<>();

    private ScalarProblem(Interval domain, FluxForm form, List<PointSource> sources, List<EndCondition> ends) {
        this.domain = domain;
        this.form = form;
        this.sources = sources;
        this.ends = new ArrayList<>(ends);
        this.linear = ends.get(0).linear().isPresent()
                && ends.get(1).linear().isPresent()
                && form.balance().isAffineIn(Trait.UNKNOWN)
                && form.flux().isAffineIn(Trait.UNKNOWN);
        this.carries = form.drift().has(Trait.UNKNOWN);
        this.balanceLinearisation = Linearisation.of(form.balance());
        this.fluxLinearisation = Linearisation.of(form.flux());
        this.curvedFlux = !linear && fluxLinearisation.partial(1).mentions(SLOPE);
        this.switchesWithU = !linear && (switchesWithU(form.balance()) || switchesWithU(form.flux()));
        this.fluxSlope = Derivative.total(form.flux());
        findSingularSides();
    }

    /**
     * Finds the ends at which the equation's dependence on x makes it singular, so that Newton's steps need not examine
     * the others. It looks at the linearisation about an arbitrary constant state.
     */
    private void findSingularSides() {
        if (!Trees.anyHas(balanceLinearisation.parts().subList(0, 3), Trait.COORDINATE)
                && !Trees.anyHas(fluxLinearisation.parts().subList(0, 2), Trait.COORDINATE)) {
            return;
        }
        NormalForm normal = normalFormAt(0.7391);
        for (Side side : Side.values()) {
            Optional<SingularEnd> found = SingularEnd.of(normal, side);
            NormalForm.Terms terms = normal.near(side);
            if (found.isPresent()
                    || Double.isNaN(terms.p() + terms.q())) { // that state may lie outside a function's domain
                singularSides.add(side);
            }
            if (found.filter(end -> end.kind() == SingularEnd.Kind.WEAK).isPresent()
                    && end(side).weightsSlope()) {
                ends.set(side.index(), end(side).asLimit());
            }
        }
    }

    /** The homogeneous part of the linearisation about this value of u, with arbitrary derivatives. */
    private NormalForm normalFormAt(double u) {
        List<Expr> state = List.of(Expr.of(u), Expr.of(0.6137), Expr.of(0.5293));
        Linearisation balance = linear ? balanceLinearisation : balanceLinearisation.at(state);
        Linearisation flux = linear ? fluxLinearisation : fluxLinearisation.at(state);
        return new NormalForm(
                new LinearProblem.Balance(
                        balance.partial(2).negate(), balance.partial(1), balance.partial(0), Expr.ZERO),
                new LinearProblem.Flux(flux.partial(1), flux.partial(0), Expr.ZERO, carries),
                domain,
                false);
    }

    /**
     * Whether a value that the linearisation forces on an end is one that the equation forces. In (x² u')' = u⁴ it is not:
     * u falls to 0 more slowly than any power, and each linearisation has other exponents and another value.
     */
    private boolean keepsExponents(SingularEnd end) {
        if (linear
                || end.forcedValue().isEmpty()
                || !end(end.side()).expression().mentions(SLOPE)) {
            return true;
        }
        return SingularEnd.of(normalFormAt(end.forcedValue().getAsDouble()), end.side())
                .filter(there ->
                        Math.abs(there.largerExponent() - end.largerExponent()) <= 0.1 * Math.abs(end.largerExponent()))
                .isPresent();
    }

    /** Throws {@link InvalidProblem} with the fault in the domain, or else those in the equation and conditions. */
    public static ScalarProblem of(Problem problem) {
        Interval domain = problem.domain();
        List<EndCondition> ends =
                List.of(conditionAt(Side.LEFT, problem, domain), conditionAt(Side.RIGHT, problem, domain));
        List<InvalidProblem.Fault> faults = new ArrayList<>();
        Deltas deltas = new Deltas(CURVATURE, List.of());
        FluxForm form = FluxForm.of(CURVATURE);
        try {
            Equation equation = problem.equations().get(0);
            requireSecondOrder(equation);
            deltas = Deltas.split(problem.bind(equation.residual()), domain, equation.field());
            form = FluxForm.of(deltas.rest());
        } catch (InvalidProblem invalid) {
            faults.addAll(invalid.faults());
        }

        ends.forEach(end -> end.fault().ifPresent(faults::add));
        if (!faults.isEmpty()) {
            throw new InvalidProblem(faults);
        }
        return new ScalarProblem(domain, form, deltas.sources(), ends);
    }

    private static EndCondition conditionAt(Side side, Problem problem, Interval domain) {
        for (Condition condition : problem.conditions()) {
            if (condition instanceof Condition.AtEnd atEnd && atEnd.side() == side) {
                return new EndCondition(side, atEnd.field(), domain, problem.bind(atEnd.residual()));
            }
        }
        throw new IllegalArgumentException("The tridiagonal engine needs a condition at each end");
    }

    private static void requireSecondOrder(Equation equation) {
        if (!equation.isTyped() || equation.residual().mentions(CURVATURE)) {
            return;
        }
        for (Expr node : Trees.nodes(List.of(equation.residual()), Trait.PRIME)) {
            if (node.has(Trait.UNKNOWN) && FluxForm.isBracket(node)) {
                Expr inner = node.operands().get(0);
                if (inner.has(Trait.PRIME) || inner.mentions(SLOPE)) {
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

    /** Whether the equation has a jump or a kink whose place depends on the solution. */
    public boolean switchesWithU() {
        return switchesWithU;
    }

    private static boolean switchesWithU(Expr part) {
        return part.has(Trait.BREAK)
                && Trees.nodes(List.of(part), Trait.UNKNOWN).stream()
                        .anyMatch(node -> node instanceof Operation operation
                                && (operation.operator().jumps()
                                        || operation.operator().bends()));
    }

    public EndCondition end(Side side) {
        return ends.get(side.index());
    }

    /** How the balance changes with Φ', and the flux with u'. */
    List<Expr> diffusionFactors() {
        return List.of(balanceLinearisation.partial(2), fluxLinearisation.partial(1));
    }

    /** The same ends and point sources with another equation. */
    public ScalarProblem with(FluxForm other) {
        return new ScalarProblem(domain, other, sources, ends);
    }

    /** The linear problem whose solution is the next Newton iterate from this state. A linear problem is its own. */
    public LinearProblem linearise(TrialFunction state) {
        return linearise(state, state);
    }

    /**
     * Newton's simplified step: the Jacobian at one state, with the residual at another.
     *
     * @throws SolveFailure if a condition or the leading coefficient is unusable there
     */
    public LinearProblem linearise(TrialFunction jacobianAt, TrialFunction residualAt) {
        Linearisation balance = balanceLinearisation.at(balanceState(jacobianAt));
        Linearisation flux = fluxLinearisation.at(fluxState(jacobianAt));
        Expr source = balance.offset();
        Expr fluxOffset = flux.offset();
        if (!jacobianAt.equals(residualAt)) {
            source = offset(balance, balanceLinearisation, balanceState(residualAt));
            fluxOffset = offset(flux, fluxLinearisation, fluxState(residualAt));
        }
        LinearProblem.Flux inside =
                new LinearProblem.Flux(flux.partial(1), flux.partial(0), fluxOffset.negate(), carries);
        RobinCondition left = end(Side.LEFT).linearise(jacobianAt, residualAt);
        RobinCondition right = end(Side.RIGHT).linearise(jacobianAt, residualAt);
        return new LinearProblem(
                        domain,
                        new LinearProblem.Balance(
                                balance.partial(2).negate(), balance.partial(1), balance.partial(0), source),
                        inside,
                        sources,
                        left,
                        right,
                        List.of(fluxAtEnd(left, residualAt, inside), fluxAtEnd(right, residualAt, inside)),
                        List.of())
                .withPositiveDiffusion()
                .withSingularEnds(singularSides, !linear, this::keepsExponents);
    }

    /**
     * A flux that is nonlinear in u' is linearised at an end about the slope that the condition gives. The state's own
     * slope may never get there: with |u'| u' and u' = 0, it behaves like a root.
     */
    private LinearProblem.Flux fluxAtEnd(RobinCondition condition, TrialFunction state, LinearProblem.Flux inside) {
        if (!curvedFlux || condition.isDirichlet()) {
            return inside;
        }
        // A tiny slope stands in for 0, where the slope of such a flux may be infinite.
        Expr slope = Expr.of(condition.slope(0))
                .plus(state.u().times(condition.slopePerValue()))
                .plus(Expr.of(1e-100));
        Linearisation linearised = fluxLinearisation.at(List.of(state.u(), slope, Expr.ZERO));
        return new LinearProblem.Flux(
                linearised.partial(1),
                linearised.partial(0),
                linearised.offset().negate(),
                carries);
    }

    /** The offset that gives the old linearisation the right value at a new state. */
    private static Expr offset(Linearisation old, Linearisation general, List<Expr> state) {
        Linearisation fresh = general.at(state);
        Expr offset = fresh.offset();
        for (int order = 0; order < state.size(); order++) {
            if (general.partial(order).has(Trait.UNKNOWN)) {
                offset = offset.plus(
                        old.partial(order).minus(fresh.partial(order)).times(state.get(order)));
            }
        }
        return offset;
    }

    /** u, u' and Φ' along a state. */
    public List<Expr> balanceState(TrialFunction state) {

        List<Expr> plain = List.of(state.u(), state.slope(), state.curvature());
        return List.of(state.u(), state.slope(), Trees.substitute(fluxSlope, plain));
    }

    private static List<Expr> fluxState(TrialFunction state) {
        return List.of(state.u(), state.fluxSlope(), Expr.ZERO);
    }
}
