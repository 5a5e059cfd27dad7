package io.twopoint.study;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.Resolution;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A difference formula tried on a function, in plain double arithmetic: round-off shows at small steps, as it would in
 * the caller's own code.
 *
 * @param exact the derivative, found symbolically
 */
public record StencilTrial(double exact, List<Row> rows) {
    public record Row(double step, double value, double error) {}

    /** The fraction of the derivative that rounding in its formula may take. */
    private static final double CLEAN = 1e-7;

    /** Each differentiation may multiply an expression's size several times over. */
    private static final int MAX_EXPRESSION_NODES = 100_000;

    /** For each node of an expression: its derivative's nodes, and the maps that build and compile them. */
    private static final long BYTES_PER_NODE = 1000;

    public static StencilTrial run(Stencil stencil, Expr function, double x, double[] steps, Budget budget) {
        Program derivative = Program.of(derivative(function, stencil.derivative(), x, budget));
        double exact = finite(
                derivative.at(x)[0],
                "The function's derivative is not finite at x = " + Numbers.precise(x) + ". Choose another x.");
        Program program = Program.of(function);
        double noise = derivative.roundingAt(x)[0];
        if (noise > CLEAN * Math.max(Math.abs(exact), typicalSize(program, derivative, x, stencil.derivative()))) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "The formula of the function's derivative cancels at x = " + Numbers.precise(x)
                            + " and may be off by " + Numbers.rough(noise)
                            + ", so errors cannot be measured against it. Choose an x further from where the function is 0/0.");
        }
        List<Row> rows = new ArrayList<>();
        for (double step : steps) {
            budget.check();
            double value = apply(stencil, program, x, step);
            double error = finite(
                    Math.abs(value - exact),
                    "The formula overflows at the step " + Numbers.precise(step) + ". Choose another step.");
            rows.add(new Row(step, value, error));
        }
        return new StencilTrial(exact, rows);
    }

    /** The derivative's size nearby; or, as that may vanish, what it would be if the function changed by its own size. */
    private static double typicalSize(Program function, Program derivative, double x, int order) {
        double unit = Math.max(1, Math.abs(x));
        return DoubleStream.of(-0.618034, -0.0370123, 0.0370123, 0.618034)
                .map(offset -> x + offset * unit)
                .flatMap(at -> DoubleStream.of(derivative.at(at)[0], function.at(at)[0] / Math.pow(unit, order)))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private static double apply(Stencil stencil, Program function, double x, double step) {
        double sum = 0;
        for (int j = 0; j < stencil.offsets().length; j++) {
            if (stencil.weights()[j] != 0) {
                double point = x + stencil.offsets()[j] * step;
                sum += stencil.weights()[j]
                        * finite(
                                function.at(point)[0],
                                "The function is not finite at x = " + Numbers.precise(point)
                                        + ". Choose another x, or smaller steps.");
            }
        }
        return sum / Math.pow(step, stencil.derivative());
    }

    private static Expr derivative(Expr function, int order, double x, Budget budget) {
        boolean piecewise = function.has(Trait.BREAK)
                || Trees.nodes(List.of(function)).stream().anyMatch(StencilTrial::isRoot);
        Expr derivative = function;
        for (int k = 0; k < order; k++) {
            budget.check();
            int size = Trees.nodes(List.of(derivative)).size();
            if (size > MAX_EXPRESSION_NODES) {
                throw new InvalidProblem(
                        "function",
                        "Its derivative of order " + order + " is too long to work out. Use a simpler function.");
            }
            budget.reserve(size * BYTES_PER_NODE);
            Expr next = Derivative.of(derivative, Expr.X);
            if (piecewise && (jumpsAt(derivative, x) || jumpsAt(next, x))) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "The function has a jump, a corner or a root of 0 at x = " + Numbers.precise(x)
                                + ", so its derivative of order " + order
                                + " cannot be worked out there. Choose another x.");
            }
            derivative = next;
        }
        return derivative;
    }

    /** Where its argument is 0, the chain rule gives ∞ × 0. */
    private static boolean isRoot(Expr node) {
        return node instanceof Operation step
                && List.of(Elementary.SQRT, Elementary.CBRT, Arithmetic.POWER).contains(step.operator());
    }

    /** At a jump the change to either side is more than round-off, and does not shrink with the gap. */
    private static boolean jumpsAt(Expr function, double x) {
        Program program = Program.of(function);
        double here = program.at(x)[0];
        for (double gap : new double[] {8 * Resolution.limitOffset(x, 1), -8 * Resolution.limitOffset(x, 1)}) {
            double near = Math.abs(program.at(x + gap)[0] - here);
            double far = Math.abs(program.at(x + 1e6 * gap)[0] - here);
            if (near > far / 2 && near > 100 * (program.roundingAt(x)[0] + program.roundingAt(x + gap)[0])) {
                return true;
            }
        }
        return false;
    }

    private static double finite(double value, String otherwise) {
        if (!Double.isFinite(value)) {
            throw new SolveFailure(SolveFailure.Code.NOT_FINITE, otherwise);
        }
        return value;
    }
}
