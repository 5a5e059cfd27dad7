package io.twopoint.newton;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Interval;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Instance;
import io.twopoint.problem.Side;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Where Newton's method starts when the caller does not say. */
public final class Guesses {
    /** A resting value is looked for between the powers of two up to this one and down to its reciprocal. */
    private static final int WIDEST = 60;

    private Guesses() {}

    /** The line through two given end values, the constant of one, or else 0. */
    public static Expr standard(Instance instance) {
        return line(instance.domain(), given(instance, Side.LEFT), given(instance, Side.RIGHT));
    }

    /**
     * For when that fails: the line through the values at which each condition holds with u' = 0, such as an ambient
     * temperature; then that line bent up and down, which gets away from a singular Jacobian or from log 0.
     */
    static List<Expr> others(Instance instance) {
        Interval domain = instance.domain();
        OptionalDouble left = resting(instance, Side.LEFT);
        OptionalDouble right = resting(instance, Side.RIGHT);
        Expr line = line(domain, left, right);
        List<Expr> guesses = new ArrayList<>();
        if (!left.equals(given(instance, Side.LEFT)) || !right.equals(given(instance, Side.RIGHT))) {
            guesses.add(line);
        }
        double size = Math.max(Math.abs(left.orElse(0)), Math.abs(right.orElse(0)));
        Expr share = Expr.X.minus(Expr.of(domain.low())).over(Expr.of(domain.width()));
        Expr fromLeft = given(instance, Side.LEFT).isPresent() ? share.times(2) : Expr.ONE;
        Expr fromRight =
                given(instance, Side.RIGHT).isPresent() ? Expr.ONE.minus(share).times(2) : Expr.ONE;
        Expr bend = fromLeft.times(fromRight).times(size > 0 ? size / 4 : 1);
        guesses.add(line.plus(bend));
        guesses.add(line.minus(bend));
        return guesses;
    }

    private static Expr line(Interval domain, OptionalDouble left, OptionalDouble right) {
        double start = left.orElse(right.orElse(0));
        double slope = (right.orElse(start) - start) / domain.width();
        return Expr.of(start).plus(Expr.X.minus(Expr.of(domain.low())).times(slope));
    }

    private static OptionalDouble given(Instance instance, Side side) {
        if (!Trees.isAffine(instance.conditionAt(side), Trait.UNKNOWN)) {
            return OptionalDouble.empty();
        }
        Condition condition = instance.condition(side, 0, 0);
        return condition.isDirichlet() ? OptionalDouble.of(condition.value()) : OptionalDouble.empty();
    }

    /** The root nearest to 0, a positive one first. */
    private static OptionalDouble resting(Instance instance, Side side) {
        if (given(instance, side).isPresent()) {
            return given(instance, side);
        }
        Expr end = Expr.of(side.of(instance.domain()));
        Expr atEnd =
                Trees.rewrite(instance.conditionAt(side), Trait.COORDINATE, node -> node.equals(Expr.X) ? end : node);
        Program miss = Program.of(Trees.substitute(List.of(atEnd), List.of(Expr.X, Expr.ZERO)));
        for (int sign : new int[] {1, -1}) {
            for (int power = -WIDEST; power < WIDEST; power++) {
                Interval bracket = Interval.between(sign * Math.scalb(1.0, power), sign * Math.scalb(2.0, power));
                double product = miss.at(bracket.low())[0] * miss.at(bracket.high())[0];
                if (product < 0 || (product == 0 && miss.at(bracket.middle())[0] != 0)) {
                    return OptionalDouble.of(
                            new BrentSolver(1e-6, 0, 0).findRoot(u -> miss.at(u)[0], bracket.low(), bracket.high()));
                }
            }
        }
        return OptionalDouble.empty();
    }
}
