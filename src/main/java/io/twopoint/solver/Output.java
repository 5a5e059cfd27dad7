package io.twopoint.solver;

import io.twopoint.expression.Expr;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What to report.
 *
 * @param exact a known solution to compare with
 * @param at the points of the domain to report at, in any order; none for the nodes
 * @param outputs what to work out from the solution, by name and in the caller's order: a curve if it depends on the variable, else a value
 * @param namedCurves whether the unknowns are reported by their names, as for {@code equations}, and not as u
 * @param sensitivities the parameters to differentiate the answer by
 * @param imaginaryExact the imaginary part of {@code exact}, which is then the real part
 * @param phases the complex output curves of which only a multiple of the argument is reported, with that factor
 */
public record Output(
        @Nullable Expr exact,
        double @Nullable [] at,
        Set<Extra> include,
        boolean diagnostics,
        Map<String, Expr> outputs,
        boolean namedCurves,
        List<String> sensitivities,
        @Nullable Expr imaginaryExact,
        Map<String, Expr> phases) {
    /** With no sensitivities. */
    public Output(
            @Nullable Expr exact,
            double @Nullable [] at,
            Set<Extra> include,
            boolean diagnostics,
            Map<String, Expr> outputs,
            boolean namedCurves) {
        this(exact, at, include, diagnostics, outputs, namedCurves, List.of(), null, Map.of());
    }

    /** For one unknown, with no further outputs. */
    public Output(@Nullable Expr exact, double @Nullable [] at, Set<Extra> include, boolean diagnostics) {
        this(exact, at, include, diagnostics, Map.of(), false);
    }

    public Output withPoints(double[] points) {
        return new Output(
                exact, points, include, diagnostics, outputs, namedCurves, sensitivities, imaginaryExact, phases);
    }

    public Output withOutputs(Map<String, Expr> others) {
        return new Output(exact, at, include, diagnostics, others, namedCurves, sensitivities, imaginaryExact, phases);
    }

    public Output withSensitivities(List<String> parameters) {
        return new Output(exact, at, include, diagnostics, outputs, namedCurves, parameters, imaginaryExact, phases);
    }

    public Output withExact(Expr real, @Nullable Expr imaginary) {
        return new Output(real, at, include, diagnostics, outputs, namedCurves, sensitivities, imaginary, phases);
    }

    public Output withPhases(Map<String, Expr> factors) {
        return new Output(
                exact, at, include, diagnostics, outputs, namedCurves, sensitivities, imaginaryExact, factors);
    }

    /** Arrays that are left out unless asked for. */
    public enum Extra {
        DERIVATIVE,
        /** Needs {@code exact}. */
        EXACT,
        /** Needs {@code diagnostics}. */
        TRUNCATION,
        /** Needs a fixed mesh. */
        MATRIX
    }
}
