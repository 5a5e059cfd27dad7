package io.twopoint.scalar;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The linear problem that every scheme solves, by itself or as a Newton step:
 *
 * <pre>
 * -m Φ' + b u' + c u = f + point sources,   with the continuous flux Φ = a u' + p u + q.
 * </pre>
 *
 * <p>The standard form has its diffusion in m, and Φ = u'. The conservative form has it in a, and m = 1. The terms p
 * and q come from a drift that jumps, or from linearising a flux such as k(u) u'.
 *
 * @param endFluxes the flux at each end, linearised about the slope that the end's condition gives
 * @param singularEnds none, one or two
 */
public record LinearProblem(
        Interval domain,
        Balance balance,
        Flux flux,
        List<PointSource> sources,
        RobinCondition left,
        RobinCondition right,
        List<Flux> endFluxes,
        List<SingularEnd> singularEnds) {

    /** Where the sign of the diffusion is read: fractions of the domain that are unlikely to be special points. */
    private static final double[] PROBES = {0.4813, 0.2719, 0.7457};

    public record Balance(Expr m, Expr b, Expr c, Expr f) {
        public List<Expr> terms() {
            return List.of(m, b, c, f);
        }
    }

    /** With {@code carries}, p is a flow that carries u, and not just the change of a conductivity with u. */
    public record Flux(Expr a, Expr p, Expr q, boolean carries) {
        public List<Expr> terms() {
            return List.of(a, p, q);
        }

        Flux times(double sign) {
            return sign == 1 ? this : new Flux(a.times(sign), p.times(sign), q.times(sign), carries);
        }

        Flux homogeneous() {
            return new Flux(a, p, Expr.ZERO, carries);
        }

        public boolean hasDrift() {
            return !p.is(0) || !q.is(0);
        }

        /** Whether Φ is a fixed multiple of u'. */
        public boolean isPlain() {
            return a instanceof Expr.Constant && !hasDrift();
        }
    }

    public RobinCondition condition(Side side) {
        return side == Side.LEFT ? left : right;
    }

    /** a, p and q at an end. */
    public double[] fluxAt(Side side) {
        return Program.valuesAt(endFluxes.get(side.index()).terms(), side.justInside(domain));
    }

    /** With the further term rate × (u - anchor). */
    public LinearProblem pulledToward(Expr anchor, double rate) {
        Balance pulled =
                new Balance(balance.m, balance.b, balance.c.plus(Expr.of(rate)), balance.f.plus(anchor.times(rate)));
        return new LinearProblem(domain, pulled, flux, sources, left, right, endFluxes, singularEnds);
    }

    LinearProblem with(Side side, RobinCondition condition) {
        return new LinearProblem(
                domain,
                balance,
                flux,
                sources,
                side == Side.LEFT ? condition : left,
                side == Side.LEFT ? right : condition,
                endFluxes,
                singularEnds);
    }

    /** The same operator with no source and zero boundary data. */
    public LinearProblem homogeneous() {
        return new LinearProblem(
                domain,
                new Balance(balance.m, balance.b, balance.c, Expr.ZERO),
                flux.homogeneous(),
                List.of(),
                new RobinCondition(left.alpha(), left.beta(), 0),
                new RobinCondition(right.alpha(), right.beta(), 0),
                List.of(endFluxes.get(0).homogeneous(), endFluxes.get(1).homogeneous()),
                singularEnds);
    }

    public Optional<SingularEnd> singularEnd(Side side) {
        for (SingularEnd end : singularEnds) {
            if (end.side() == side) {
                return Optional.of(end);
            }
        }
        return Optional.empty();
    }

    /** The same problem with its singular ends among these sides found, and their conditions interpreted. */
    LinearProblem withSingularEnds(List<Side> candidates, boolean linearised, Predicate<SingularEnd> trusted) {
        if (candidates.isEmpty()) {
            return this;
        }
        NormalForm form = new NormalForm(balance, flux, domain, linearised);
        List<SingularEnd> found = new ArrayList<>();
        RobinCondition[] conditions = {left, right};
        for (Side side : candidates) {
            SingularEnd.of(form, side).filter(trusted).ifPresent(end -> {
                found.add(end);
                conditions[side.index()] = end.interpret(condition(side));
            });
        }
        return new LinearProblem(domain, balance, flux, sources, conditions[0], conditions[1], endFluxes, found);
    }

    /** m, b, c, f, a, p, q. */
    public List<Expr> terms() {
        return List.of(balance.m, balance.b, balance.c, balance.f, flux.a, flux.p, flux.q);
    }

    /** The factor of -u''. */
    public Expr diffusion() {
        return balance.m.times(flux.a);
    }

    /** The factor of u', leaving out what comes from a'. */
    public Expr advection() {
        return flux.carries ? balance.b.minus(balance.m.times(flux.p)) : balance.b;
    }

    /** By how much a point source makes Φ fall. Where m jumps there, each side takes half of the source. */
    public double fluxDrop(PointSource source) {
        double step = 4 * Resolution.limitOffset(source.position(), domain.width());
        double before = balance.m.valueAt(source.position() - step);
        double after = balance.m.valueAt(source.position() + step);
        return source.strength() * (1 / before + 1 / after) / 2;
    }

    /** The same problem with signs chosen to make m and a positive. */
    LinearProblem withPositiveDiffusion() {

        for (double fraction : PROBES) {
            double x = domain.low() + fraction * domain.width();
            double m = Math.signum(balance.m.valueAt(x));
            double a = Math.signum(flux.a.valueAt(x));
            if (Math.abs(m * a) == 1) {
                return m > 0 && a > 0 ? this : withSigns(m * a, a);
            }
        }
        return this;
    }

    private LinearProblem withSigns(double ofEquation, double ofFlux) {
        return new LinearProblem(
                domain,
                new Balance(
                        balance.m.times(ofEquation * ofFlux),
                        balance.b.times(ofEquation),
                        balance.c.times(ofEquation),
                        balance.f.times(ofEquation)),
                flux.times(ofFlux),
                sources.isEmpty()
                        ? sources
                        : sources.stream()
                                .map(source -> new PointSource(source.position(), ofEquation * source.strength()))
                                .toList(),
                left,
                right,
                List.of(endFluxes.get(0).times(ofFlux), endFluxes.get(1).times(ofFlux)),
                singularEnds);
    }
}
