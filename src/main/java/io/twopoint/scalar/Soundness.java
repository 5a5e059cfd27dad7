package io.twopoint.scalar;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.Crossings;
import io.twopoint.expression.analysis.TableUse;
import io.twopoint.problem.TableCoverage;
import java.util.List;

/**
 * Checks a problem's diffusion and tables over the whole interval, by interval arithmetic, so that nothing hides
 * between a scheme's sample points. Each check throws {@link SolveFailure}.
 */
public final class Soundness {
    /** A diffusion that vanishes at an end may round to zero this close to it, as 1 - cos x does. */
    private static final double END_MARGIN = 1e-7;

    private Soundness() {}

    /** The diffusion may vanish at an end, but not inside. */
    public static void checkDiffusion(LinearProblem problem, Budget budget) {
        checkFactors(List.of(problem.balance().m(), problem.flux().a()), problem.domain(), budget);
    }

    /** Along a nonlinear problem's solution it may touch zero, as |u'| does at a peak, but not change sign. */
    public static void checkDiffusionSign(LinearProblem jacobian, Budget budget) {
        Expr diffusion = jacobian.diffusion();
        Interval inside = awayFromEnds(jacobian.domain());
        Interval allowed = new Interval(0, Double.MAX_VALUE);
        if (diffusion.has(Trait.COORDINATE)
                && Crossings.excursion(diffusion, inside, allowed, budget::check)
                                .low()
                        < 0) {
            checkDiffusion(jacobian, budget);
        }
    }

    /** The factors of a nonlinear problem's diffusion that do not depend on u may not vanish. */
    public static void checkFixedDiffusion(ScalarProblem problem, Budget budget) {
        for (Expr factor : problem.diffusionFactors()) {
            if (!factor.has(Trait.UNKNOWN)) {
                checkFactors(List.of(factor), problem.domain(), budget);
            }
        }
    }

    private static Interval awayFromEnds(Interval domain) {
        double margin = Math.max(END_MARGIN * domain.width(), Resolution.resolution(domain.magnitude(), domain));
        return new Interval(domain.low() + margin, domain.high() - margin);
    }

    private static void checkFactors(List<Expr> factors, Interval domain, Budget budget) {
        Interval inside = awayFromEnds(domain);
        for (Expr factor : factors) {
            if (factor.is(0)) {
                throw ScalarFailures.degenerate(domain.middle());
            } else if (factor.has(Trait.COORDINATE)) {
                Crossings.firstZero(factor, inside, budget::check).ifPresent(x -> {
                    throw ScalarFailures.degenerate(x);
                });
            }
        }
    }

    /**
     * No table is needed beyond its rows along this solution.
     *
     * @param slack how far u itself may be off
     */
    public static void checkTables(ScalarProblem problem, TrialFunction solution, double slack, Budget budget) {
        Interval domain = problem.domain();
        checkTables(List.of(problem.form().balance(), problem.form().flux()), domain, solution, slack, budget);
        for (Side side : Side.values()) {
            checkTables(List.of(problem.end(side).expression()), Interval.of(side.of(domain)), solution, slack, budget);
        }
    }

    public static void checkTables(
            List<Expr> expressions, Interval where, TrialFunction solution, double slack, Budget budget) {
        for (TableUse use : TableUse.in(expressions)) {
            Interval reach = use.table().reach();
            double margin = use.argument().has(Trait.UNKNOWN) ? slack * Math.max(reach.magnitude(), reach.width()) : 0;
            Interval allowed = new Interval(reach.low() - margin, reach.high() + margin);
            List<Expr> state = List.of(solution.u(), solution.slope(), solution.curvature());
            Expr argument = Trees.substitute(use.argument(), state);
            Interval needed = Crossings.excursion(argument, where, allowed, budget::check);
            if (!needed.equals(allowed)) {
                throw TableCoverage.outside(use.table(), needed.low() < allowed.low() ? needed.low() : needed.high());
            }
        }
    }
}
