package io.twopoint.solver;

import io.twopoint.core.Column;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.diagnostics.Diagnostics;
import io.twopoint.scalar.diagnostics.Figures;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a {@link Task}. Every number in it is finite.
 *
 * @param n the intervals of a fixed mesh, or the cells of an adaptive one
 * @param u the first unknown
 * @param summary none for a system, or on an infinite interval
 * @param named the curves and values that the caller gave names to
 * @param function u on the whole interval: a guess for a nearby problem, or a reference for a coarser solve; none in
 *     a solution that is only kept for the reply
 */
public record Solution(
        Scheme scheme,
        int n,
        Column x,
        Column u,
        @Nullable Column derivative,
        @Nullable Column exact,
        @Nullable Summary summary,
        @Nullable Diagnostics diagnostics,
        @Nullable Matrix matrix,
        @Nullable Newton newton,
        List<Warning> warnings,
        @Nullable Expr function,
        @Nullable NamedResults named) {

    /** For one second-order equation with no outputs. */
    public Solution(
            Scheme scheme,
            int n,
            Column x,
            Column u,
            @Nullable Column derivative,
            @Nullable Column exact,
            Summary summary,
            @Nullable Diagnostics diagnostics,
            @Nullable Matrix matrix,
            @Nullable Newton newton,
            List<Warning> warnings,
            @Nullable Expr function) {
        this(scheme, n, x, u, derivative, exact, summary, diagnostics, matrix, newton, warnings, function, null);
    }

    /**
     * Taken over the whole interval, whichever points are reported. An unbounded end slope is left out.
     *
     * @param errors an estimate of each figure's absolute error; none without diagnostics
     */
    public record Summary(
            double min,
            double max,
            double integral,
            @Nullable Double leftDerivative,
            @Nullable Double rightDerivative,
            @Nullable Figures errors) {
        public Summary(double min, double max, double integral, @Nullable Double left, @Nullable Double right) {
            this(min, max, integral, left, right, null);
        }

        public static Summary of(Figures figures, @Nullable Figures errors) {
            return new Summary(
                    figures.min(),
                    figures.max(),
                    figures.integral(),
                    figures.leftDerivative(),
                    figures.rightDerivative(),
                    errors);
        }
    }

    /** The bands over the unknown nodes, with the boundary values moved into {@code rhs}. */
    public record Matrix(Column lower, Column diagonal, Column upper, Column rhs) {}

    /**
     * How a nonlinear solve went.
     *
     * @param iterations all Newton steps, those of a continuation included
     * @param residual what the equation and the conditions still miss by, relative to the size of their terms
     * @param steps the size of each correction in the last run of Newton's method, relative to max |u|
     * @param unstableModes the Morse index of a single second-order equation's solution; 0 for any other problem
     */
    public record Newton(int iterations, double residual, List<Double> steps, int unstableModes) {
        public Newton(int iterations, double residual, List<Double> steps) {
            this(iterations, residual, steps, 0);
        }
    }

    /** How many its columns hold. */
    public long numbers() {
        Column truncation =
                diagnostics == null ? null : diagnostics.truncation().values();
        long columns = 2L
                + (derivative == null ? 0 : 1)
                + (exact == null ? 0 : 1)
                + (truncation == null ? 0 : 1)
                + (named == null ? 0 : named.columns());
        return columns * x.size() + (matrix == null ? 0 : 4L * matrix.diagonal().size());
    }

    Solution without(Warning.Code code) {
        List<Warning> kept =
                warnings.stream().filter(warning -> warning.code() != code).toList();
        return new Solution(
                scheme, n, x, u, derivative, exact, summary, diagnostics, matrix, newton, kept, function, named);
    }

    /** With the Newton steps counted that led to its guess. */
    Solution afterSteps(int earlier) {
        Newton all = newton == null
                ? null
                : new Newton(earlier + newton.iterations, newton.residual, newton.steps, newton.unstableModes);
        return new Solution(
                scheme, n, x, u, derivative, exact, summary, diagnostics, matrix, all, warnings, function, named);
    }

    public Solution with(Warning warning) {
        List<Warning> more =
                Stream.concat(Stream.of(warning), warnings.stream()).toList();
        return new Solution(
                scheme, n, x, u, derivative, exact, summary, diagnostics, matrix, newton, more, function, named);
    }

    public Solution with(NamedResults results) {
        return new Solution(
                scheme, n, x, u, derivative, exact, summary, diagnostics, matrix, newton, warnings, function, results);
    }

    /** To be kept for the reply. The function may hold far more than the columns do. */
    public Solution withoutFunction() {
        return new Solution(
                scheme, n, x, u, derivative, exact, summary, diagnostics, matrix, newton, warnings, null, named);
    }
}
