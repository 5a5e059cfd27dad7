package io.twopoint.scalar;

import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.SolveFailure.Code;
import io.twopoint.expression.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The failures that every solver can meet, worded once. */
public final class ScalarFailures {
    /** In the order of {@link LinearProblem#terms}. */
    private static final List<String> NAMES = List.of(
            "diffusion (the factor of u'')",
            "advection (the factor of u')",
            "reaction (the factor of u)",
            "source (the part without u)",
            "diffusion (the factor of u' in the flux)",
            "drift (the factor of u in the flux)",
            "part of the flux without u");

    private ScalarFailures() {}

    /**
     * Says which coefficient is unusable at the first of these places where one is. Arithmetic can overflow just before
     * a coefficient does, so the rest of the domain is looked at next.
     */
    public static SolveFailure badCoefficient(LinearProblem problem, double... places) {
        Program terms = Program.of(problem.terms());
        Interval domain = problem.domain();
        DoubleStream elsewhere =
                IntStream.range(0, 64).mapToDouble(k -> domain.low() + domain.width() * (k + 0.47) / 64);
        for (double x : DoubleStream.concat(Arrays.stream(places), elsewhere).toArray()) {
            double[] values = terms.at(x);
            for (int k = 0; k < values.length; k++) {
                if (!Double.isFinite(values[k])) {
                    return notFinite("The " + NAMES.get(k), values[k], x);
                }
            }
            if (!(values[0] > 0 && values[4] > 0)) {
                return degenerate(x);
            }
        }
        return overflow();
    }

    public static SolveFailure notFinite(String what, double value, double x) {
        return new SolveFailure(
                Code.NOT_FINITE,
                what + " is " + Numbers.brief(value) + " at x = " + Numbers.precise(x)
                        + ". Look for a division by zero, an overflow, or a logarithm or root of a negative number; guard it with if(...) or shorten the domain.");
    }

    public static SolveFailure degenerate(double x) {
        return new SolveFailure(
                Code.DEGENERATE_DIFFUSION,
                "The diffusion (the factor of u'') vanishes or changes sign at x = " + Numbers.brief(x)
                        + ", so the equation is not of second order there. Keep it away from zero inside the domain, or solve on each side of that point.");
    }

    public static SolveFailure overflow() {
        return new SolveFailure(
                Code.NOT_FINITE,
                "The solution or a quantity derived from it overflows: it passes 1.8e308. Rescale the unknown or the variable, and check the signs of the coefficients.");
    }

    /** Names the likely reason for a singular system. */
    public static SolveFailure singular(LinearProblem problem, boolean hasNegativeReaction) {
        String reason;
        if (problem.balance().c().is(0)
                && problem.flux().p().is(0)
                && problem.left().alpha() == 0
                && problem.right().alpha() == 0) {
            reason =
                    "Only u' appears in the equation's left side and in both conditions, so a constant can be added to any solution, and there is none unless the fluxes balance the source. Fix u at one end, or add a reaction term.";
        } else if (hasNegativeReaction) {
            reason =
                    "The problem is at a resonance, to working precision: it has a nonzero solution with no source and zero boundary data, so it has either no solution or infinitely many. Change the reaction, the length of the domain or a condition.";
        } else {
            reason =
                    "Nothing determines the level of u, to working precision: the conditions are not independent, or the flow starts at a point or an end where no value of u is given. Give u at the inflow end, add a reaction term, or raise the diffusion.";
        }
        return new SolveFailure(Code.NO_UNIQUE_SOLUTION, reason);
    }
}
