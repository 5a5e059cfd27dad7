package io.twopoint.problem.rewrite;

import io.twopoint.core.Side;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.List;

/**
 * The bounded solution at a singular end of one second-order equation. The factor of u'' vanishes there faster than
 * u'' can grow, so the equation without that term is the condition: for Legendre's equation at x = 1, it is 2 u' = λ u.
 */
final class BoundedEnd {
    private static final Expr.Unknown U = new Expr.Unknown(0, 0);
    private static final Expr.Unknown SLOPE = new Expr.Unknown(0, 1);
    private static final Expr.Unknown CURVATURE = new Expr.Unknown(0, 2);

    /** The coefficients are read this fraction of the length from the end, where the distance still has five digits. */
    private static final double DISTANCE = 1e-11;

    private final Expr condition;

    /** k and c in the leading terms u'' + (k/s) u' + (c/s²) u, with s the distance from the end. */
    private final double k;

    private final double c;

    /** @param equation without brackets */
    BoundedEnd(Expr equation, Side side, Landmarks landmarks) {
        condition = conditionOf(equation);
        double end = landmarks.position(side == Side.LEFT ? landmarks.start() : landmarks.end(), "domain");
        double step = side.inward() * Math.max(DISTANCE * landmarks.length(), 1024 * Math.ulp(end));
        Expr leading = Derivative.of(equation, CURVATURE);
        List<Expr> ratios = List.of(
                Derivative.of(equation, SLOPE).over(leading),
                Derivative.of(equation, U).over(leading));
        ratios = Trees.rewrite(ratios, Trait.FUNCTIONAL, node -> Expr.ONE).stream()
                .map(landmarks::atStart)
                .toList();
        Program terms = Program.of(Trees.substitute(
                ratios, leaf -> Expr.of(leaf.order() == 0 ? 1 : step / landmarks.length() / landmarks.length())));
        double[] near = terms.at(end + step);
        // A thin layer also has a large k, but one that grows with the distance.
        boolean steady = Math.abs(2 * terms.at(end + 2 * step)[0]) < 1.5 * Math.abs(near[0]);
        k = steady ? step * near[0] : 0;
        c = step * step * near[1];
    }

    static Expr conditionOf(Expr equation) {
        return Trees.substitute(List.of(equation), leaf -> leaf.order() == 2 ? Expr.ZERO : leaf)
                .get(0);
    }

    /** Of a complex equation, scaled so that the factor of u'' is real. Its k and c are the real parts of the complex ones. */
    static Expr realPart(Expr re, Expr im) {
        return Derivative.of(re, CURVATURE)
                .times(re)
                .plus(Derivative.of(im, CURVATURE).times(im));
    }

    /** Whether one solution is unbounded because of k alone, as on an axis. There, u' = 0 asks for the other one. */
    boolean isAxis() {
        return k > 0.99;
    }

    /** Whether one of the exponents r, from r (r - 1) + k r + c = 0, gives an unbounded solution. */
    boolean hasUnboundedSolution() {
        return isAxis() || c < -1e-3;
    }

    Expr condition() {
        return condition;
    }

    static boolean isZeroSlope(Expr condition) {
        return condition.isAffineIn(Trait.UNKNOWN)
                && Trees.unknowns(List.of(condition)).equals(List.of(SLOPE))
                && Trees.substitute(List.of(condition), leaf -> Expr.ZERO)
                        .get(0)
                        .is(0);
    }
}
