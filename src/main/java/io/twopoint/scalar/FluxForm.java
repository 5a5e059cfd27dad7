package io.twopoint.scalar;

import static io.twopoint.scalar.SecondOrderEquation.CURVATURE;
import static io.twopoint.scalar.SecondOrderEquation.SLOPE;
import static io.twopoint.scalar.SecondOrderEquation.U;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.List;

/**
 * Any equation as balance(x, u, u', Φ') = 0 with one flux Φ(x, u, u') that stays continuous. A plain u'' is the flux
 * u'. Nothing that jumps is ever differentiated: it stays inside Φ.
 *
 * @param balance holds u'' where Φ' is meant
 */
public record FluxForm(Expr balance, Expr flux) {
    static FluxForm of(Expr residual) {
        if (!residual.has(Trait.PRIME)) {
            return new FluxForm(residual, SLOPE);
        }
        List<Expr> fluxes = new ArrayList<>();
        Expr marked = Trees.rewrite(residual, Trait.PRIME, node -> isBracket(node) ? mark(node, fluxes) : node);
        if (marked.mentions(CURVATURE)) {
            marked = Trees.substitute(marked, List.of(U, SLOPE, Placeholders.number(fluxes.size())));
            fluxes.add(SLOPE);
        }
        if (fluxes.size() <= 1) {
            Expr balance = Placeholders.replaced(marked, k -> CURVATURE);
            return new FluxForm(balance, fluxes.isEmpty() ? SLOPE : fluxes.get(0)).withoutSmoothDrift();
        }
        return merge(marked, fluxes).withoutSmoothDrift();
    }

    static boolean isBracket(Expr node) {
        return node instanceof Operation operation && operation.operator() == Construct.PRIME;
    }

    /** A continuous bracket without u' is simply differentiated; any other is a flux. */
    private static Expr mark(Expr bracket, List<Expr> fluxes) {
        Expr inner = bracket.operands().get(0);
        if (inner.has(Trait.PLACEHOLDER) || inner.mentions(CURVATURE)) {
            throw new InvalidProblem(
                    "equation",
                    "A second derivative, or the derivative of something that jumps, is differentiated again here. The equation must be of second order, as in (k*u')'.");
        } else if (!inner.has(Trait.JUMP) && !inner.mentions(SLOPE)) {
            return Derivative.total(inner);
        }
        fluxes.add(inner);
        return Placeholders.number(fluxes.size() - 1);
    }

    /** The sum of w Φ' over several fluxes is (the sum of w Φ)' less the sum of w' Φ. */
    private static FluxForm merge(Expr marked, List<Expr> fluxes) {
        Expr flux = Expr.ZERO;
        Expr balance = CURVATURE.plus(Placeholders.zeroed(marked));
        boolean mergeable = marked.isAffineIn(Trait.PLACEHOLDER);
        for (int k = 0; k < fluxes.size() && mergeable; k++) {
            Expr weight = Derivative.of(marked, Placeholders.number(k));
            mergeable = !weight.has(Trait.JUMP) && !weight.mentions(SLOPE);
            flux = flux.plus(weight.times(fluxes.get(k)));
            balance = balance.minus(Derivative.total(weight).times(fluxes.get(k)));
        }
        if (mergeable) {
            return new FluxForm(balance, flux);
        } else if (fluxes.stream().anyMatch(each -> each.has(Trait.JUMP))) {
            throw new InvalidProblem(
                    "equation",
                    "With jumps both inside and outside several differentiated terms, it is not clear what stays continuous. Put the whole flux in one bracket, as in (k*u' - v*u)'.");
        }
        Expr expanded = Placeholders.replaced(marked, k -> Derivative.total(fluxes.get(k)));
        return new FluxForm(expanded, SLOPE);
    }

    /** The flux where u' = 0. */
    Expr drift() {
        return Trees.substitute(flux, List.of(U, Expr.ZERO));
    }

    /** Takes a continuous p u + q out of a linear flux a u' + p u + q, which leaves the usual four coefficients. */
    private FluxForm withoutSmoothDrift() {
        if (!flux.isAffineIn(Trait.UNKNOWN)) {
            return this;
        }
        Expr drift = drift();
        if (drift.is(0) || drift.has(Trait.JUMP)) {
            return this;
        }
        List<Expr> shifted = List.of(U, SLOPE, CURVATURE.plus(Derivative.total(drift)));
        return new FluxForm(
                Trees.substitute(balance, shifted), Derivative.of(flux, SLOPE).times(SLOPE));
    }
}
