package io.twopoint.study;

import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Budget;
import io.twopoint.problem.InvalidProblem;
import io.twopoint.problem.Numbers;
import io.twopoint.problem.SolveFailure;
import java.util.ArrayList;
import java.util.List;

/**
 * A difference formula tried on a function, in plain double arithmetic: round-off shows at small steps, as it would in
 * the caller's own code.
 *
 * @param exact the derivative, found symbolically
 */
public record StencilTrial(double exact, List<Row> rows) {
    public record Row(double step, double value, double error) {}

    /** Each differentiation may multiply an expression's size several times over. */
    private static final int LARGEST_EXPRESSION = 100_000;

    /** For each node of an expression: its derivative's nodes, and the maps that build and compile them. */
    private static final long BYTES_PER_NODE = 1000;

    public static StencilTrial run(Stencil stencil, Expr function, double x, double[] steps, Budget budget) {
        double exact = finite(
                derivative(function, stencil.derivative(), x, budget).valueAt(x),
                "The function's derivative is not finite at x = " + Numbers.precise(x) + ". Choose another x.");
        Program program = Program.of(function);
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
        boolean piecewise = Trees.nodes(List.of(function)).stream()
                .anyMatch(node -> node instanceof Operation step
                        && (step.operator().jumps() || step.operator().bends()));
        Expr derivative = function;
        for (int k = 0; k < order; k++) {
            budget.check();
            int size = Trees.nodes(List.of(derivative)).size();
            if (size > LARGEST_EXPRESSION) {
                throw new InvalidProblem(
                        "function",
                        "Its derivative of order " + order + " is too long to work out. Use a simpler function.");
            }
            budget.reserve(size * BYTES_PER_NODE);
            Expr next = Derivative.of(derivative, Expr.X);
            if (piecewise && (jumpsAt(derivative, x) || jumpsAt(next, x))) {
                throw new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "The function has a jump or a corner at x = " + Numbers.precise(x)
                                + ", and so no derivative of order " + order + " there. Choose another x.");
            }
            derivative = next;
        }
        return derivative;
    }

    /** Across a jump the change is more than round-off, and does not shrink with the gap. */
    private static boolean jumpsAt(Expr function, double x) {
        Program program = Program.of(function);
        double gap = Math.max(8 * Math.ulp(x), 1e-100);
        double near = Math.abs(program.at(x + gap)[0] - program.at(x - gap)[0]);
        double far = Math.abs(program.at(x + 1e6 * gap)[0] - program.at(x - 1e6 * gap)[0]);
        return near > far / 2 && near > 100 * (program.roundingAt(x - gap)[0] + program.roundingAt(x + gap)[0]);
    }

    private static double finite(double value, String otherwise) {
        if (!Double.isFinite(value)) {
            throw new SolveFailure(SolveFailure.Code.NOT_FINITE, otherwise);
        }
        return value;
    }
}
