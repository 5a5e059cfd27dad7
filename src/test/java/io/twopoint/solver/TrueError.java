package io.twopoint.solver;

import io.twopoint.expression.Expr;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Measures an answer's values against a closed form, without the figures that the answer gives of itself. */
final class TrueError {
    private TrueError() {}

    /** The largest absolute error at the reported points; NaN if the closed form is undefined at one. */
    static double of(Solution answer, DoubleUnaryOperator truth) {
        double[] x = answer.x().toArray();
        double[] u = answer.u().toArray();
        return IntStream.range(0, x.length)
                .mapToDouble(i -> Math.abs(u[i] - truth.applyAsDouble(x[i])))
                .max()
                .orElseThrow();
    }

    /** For a closed form that a table of cases gives as text. The solver is not shown it. */
    static double of(Solution answer, String truth) {
        Expr formula = Ask.of("u'' = 0").exact(truth).task().output().exact();
        return of(answer, formula::valueAt);
    }
}
