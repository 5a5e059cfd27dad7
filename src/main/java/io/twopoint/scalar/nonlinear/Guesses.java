package io.twopoint.scalar.nonlinear;

import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trees;
import io.twopoint.scalar.RobinCondition;
import io.twopoint.scalar.ScalarProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The starting guesses for Newton's method when the caller gives none. */
public final class Guesses {
    /** A condition's equilibrium value is looked for between 2 to this power and its reciprocal. */
    private static final int MAX_EXPONENT = 60;

    private static final int BISECTIONS = 20;

    private Guesses() {}

    /** The line through two given end values, the constant of one, or else 0. */
    public static Expr standard(ScalarProblem problem) {
        return line(problem.domain(), given(problem, Side.LEFT), given(problem, Side.RIGHT));
    }

    /**
     * For when that fails: the line through the values at which each condition holds with u' = 0, such as an ambient
     * temperature; then that line bent up and down, which gets away from a singular Jacobian or from log 0; and last 0,
     * from which a saturating reaction is approached without overshoot.
     */
    static List<Expr> others(ScalarProblem problem) {
        Interval domain = problem.domain();
        OptionalDouble left = equilibrium(problem, Side.LEFT);
        OptionalDouble right = equilibrium(problem, Side.RIGHT);
        Expr line = line(domain, left, right);
        List<Expr> guesses = new ArrayList<>();
        if (!left.equals(given(problem, Side.LEFT)) || !right.equals(given(problem, Side.RIGHT))) {
            guesses.add(line);
        }
        double size = Math.max(Math.abs(left.orElse(0)), Math.abs(right.orElse(0)));
        Expr fraction = Expr.X.minus(Expr.of(domain.low())).over(Expr.of(domain.width()));
        Expr fromLeft = given(problem, Side.LEFT).isPresent() ? fraction.times(2) : Expr.ONE;
        Expr fromRight = given(problem, Side.RIGHT).isPresent()
                ? Expr.ONE.minus(fraction).times(2)
                : Expr.ONE;
        Expr bend = fromLeft.times(fromRight).times(size > 0 ? size / 4 : 1);
        guesses.add(line.plus(bend));
        guesses.add(line.minus(bend));
        if (size > 0) {
            guesses.add(Expr.ZERO);
        }
        return guesses;
    }

    private static Expr line(Interval domain, OptionalDouble left, OptionalDouble right) {
        double start = left.orElse(right.orElse(0));
        double slope = (right.orElse(start) - start) / domain.width();
        return Expr.of(start).plus(Expr.X.minus(Expr.of(domain.low())).times(slope));
    }

    private static OptionalDouble given(ScalarProblem problem, Side side) {
        RobinCondition condition = problem.end(side).linear().orElse(null);
        return condition != null && condition.isDirichlet()
                ? OptionalDouble.of(condition.value())
                : OptionalDouble.empty();
    }

    /** The root nearest to 0, a positive one first. */
    private static OptionalDouble equilibrium(ScalarProblem problem, Side side) {
        if (given(problem, side).isPresent()) {
            return given(problem, side);
        }
        Expr end = Expr.of(side.of(problem.domain()));
        List<Expr> atEnd = Trees.withVariable(List.of(problem.end(side).expression()), end);
        Program miss = Program.of(Trees.substitute(atEnd, List.of(Expr.X, Expr.ZERO)));
        for (int sign : new int[] {1, -1}) {
            for (int power = -MAX_EXPONENT; power < MAX_EXPONENT; power++) {
                double near = sign * Math.scalb(1.0, power);
                double far = 2 * near;
                double before = Math.signum(miss.at(near)[0]); // NaN too: (u - 300)^1.25 rests where it starts to exist
                if (before != 0
                        && Double.isFinite(miss.at(far)[0])
                        && Double.compare(before, Math.signum(miss.at(far)[0])) != 0) {
                    for (int step = 0; step < BISECTIONS; step++) {
                        double middle = (near + far) / 2;
                        boolean crossed = Double.compare(before, Math.signum(miss.at(middle)[0])) != 0;
                        near = crossed ? near : middle;
                        far = crossed ? middle : far;
                    }
                    return OptionalDouble.of(far);
                }
            }
        }
        return OptionalDouble.empty();
    }
}
