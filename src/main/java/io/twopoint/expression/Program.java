package io.twopoint.expression;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import java.util.Arrays;
import java.util.List;

/**
 * Expressions in x, compiled together so that what they share is computed once. A program is immutable; each thread
 * takes its own {@link Evaluator}.
 */
public final class Program {
    private static final double UNIT_ROUNDOFF = 0x1p-53;

    /** Errors are magnified this much to see their effect, which would otherwise be lost in rounding itself. */
    private static final double MAGNIFIER = 0x1p16;

    /** Points evaluated at a time: enough to hide the cost of interpreting, and few enough to stay in cache. */
    private static final int BLOCK = 512;

    private final Tape tape;

    private Program(Tape tape) {
        this.tape = tape;
    }

    public static Program of(List<Expr> expressions) {
        return new Program(Tape.of(expressions));
    }

    /** With these leaves (unknowns, parameters or placeholders) as further inputs beside x. */
    public static Program of(List<Expr> expressions, List<? extends Expr> inputs) {
        return new Program(Tape.of(expressions, inputs));
    }

    public static Program of(Expr... expressions) {
        return of(Arrays.asList(expressions));
    }

    /** The value of each expression at one point, if that is all that is needed of them. */
    public static double[] valuesAt(List<Expr> expressions, double x) {
        if (Trees.anyHas(expressions, Trait.COORDINATE)) {
            return of(expressions).at(x);
        }
        double[] values = new double[expressions.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = expressions.get(k).valueAt(x);
        }
        return values;
    }

    /** An evaluator for blocks of up to this many points. */
    public Evaluator evaluator(int capacity) {
        return new Evaluator(tape, capacity);
    }

    /** The value of each expression at one point. */
    public double[] at(double x) {
        return results(tape.run(x));
    }

    /** The same, with a value for each further input. */
    public double[] at(double x, double[] inputs) {
        return results(tape.run(x, inputs));
    }

    /** The first expression at each of these points, finite or not. */
    public double[] map(Column points, Budget budget) {
        double[] values = new double[points.size()];
        Evaluator evaluator = evaluator(Math.max(1, Math.min(BLOCK, values.length)));
        for (int from = 0; from < values.length; from += BLOCK) {
            budget.check();
            int count = Math.min(BLOCK, values.length - from);
            points.read(from, count, evaluator.points());
            evaluator.run(count);
            System.arraycopy(evaluator.values(0), 0, values, from, count);
        }
        return values;
    }

    /** A running error bound: to first order, the rounding error in each value at x, cancellation included. */
    public double[] roundingAt(double x) {
        return roundingAt(x, Tape.NO_INPUTS);
    }

    /** The same with further inputs, which are taken to be exact. */
    public double[] roundingAt(double x, double[] inputs) {
        double[] values = tape.run(x, inputs);
        double[] errors = new double[values.length];
        for (int k = 1; k < values.length; k++) {
            Tape.Step step = tape.step(k);
            Operator operator = step.operator();
            if (operator == null || (operator.jumps() && !(operator instanceof Curve))) {
                continue;
            }
            double a = values[step.a()];
            double b = values[step.b()];
            double c = values[step.c()];
            if (operator == Construct.IF) {
                errors[k] = errors[a == 1 ? step.b() : step.c()];
                continue;
            }
            double spread = 0;
            if (errors[step.a()] > 0) {
                spread += Math.abs(Operator.value(operator, a + MAGNIFIER * errors[step.a()], b, c) - values[k]);
            }
            if (errors[step.b()] > 0 && operator instanceof Arithmetic) {
                spread += Math.abs(Operator.value(operator, a, b + MAGNIFIER * errors[step.b()], c) - values[k]);
            }
            double error =
                    spread / MAGNIFIER + (operator == Elementary.NEGATE ? 0 : UNIT_ROUNDOFF * Math.abs(values[k]));
            errors[k] = Double.isFinite(error) ? error : 0; // an overflow on the way to 0, as in 1/cosh(1000)
        }
        return results(errors);
    }

    private double[] results(double[] slots) {
        double[] results = new double[tape.resultCount()];
        for (int k = 0; k < results.length; k++) {
            results[k] = slots[tape.result(k)];
        }
        return results;
    }
}
