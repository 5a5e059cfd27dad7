package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.linear.tridiagonal.SignPattern;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.collocation.Collocated;
import java.util.Arrays;
import java.util.List;

/**
 * The diagnostics of an adaptive solve. Its error is known already. Its truncation error τ is the defect: the residual
 * of the differential equation between the collocation points.
 */
public final class AdaptiveDiagnosis {
    /** The defect is largest toward a cell's ends, where a coefficient may be singular. These stop just short. */
    private static final double[] POSITIONS = {0.001, 0.5, 0.999};

    private AdaptiveDiagnosis() {}

    /**
     * The full report.
     *
     * @param bounds the figures of the result
     * @param finer solves once more, for a figure whose bound is too coarse to state
     */
    public static Report of(
            Approximation result, Estimates bounds, ReferenceSolver finer, Report.Request request, Budget budget) {
        AdaptiveErrors errors = AdaptiveErrors.of(request.problem(), result, bounds, request.values(), finer, budget);
        Collocated solution = result.solution();
        Program defect = Program.of(defect(solution.problem(), result.function()));
        double[] nodes = solution.nodes();
        double[] x = new double[POSITIONS.length * (nodes.length - 1)];
        Arrays.setAll(x, k -> {
            int cell = k / POSITIONS.length;
            return nodes[cell] + POSITIONS[k % POSITIONS.length] * (nodes[cell + 1] - nodes[cell]);
        });
        double[] defects = evaluate(defect, Column.of(x), budget);
        int worst = 0;
        for (int k = 0; k < x.length; k++) {
            worst = Math.abs(defects[k]) > Math.abs(defects[worst]) ? k : worst;
        }
        Expr exact = request.exact();
        Column points = request.truncationAt();
        Truncation truncation = new Truncation(
                null,
                Math.abs(defects[worst]),
                x[worst],
                exact != null,
                points == null ? null : Column.of(evaluate(defect, points, budget)));

        SignPattern signs = solution.signs();
        Stability stability = new Stability(
                null,
                null,
                null,
                signs.zMatrix() && solution.inverse().hasPositivePivots(),
                signs.diagonallyDominant(),
                signs.maximumPrinciple(),
                Report.ifFinite(solution.inverseNorm()),
                null,
                false,
                solution.pivoted());
        ExactCheck check = exact == null ? null : ExactCheck.of(exact, result, budget);
        Accuracy error = new Accuracy(
                result.error(),
                check == null ? null : check.distance(),
                stability.errorBound(truncation.max()),
                errors.atPoints());
        return new Report(
                new Diagnostics(truncation, error, stability),
                errors.figures(),
                check == null ? List.of() : check.mismatch().stream().toList());
    }

    private static Expr defect(LinearProblem problem, Expr u) {
        Expr slope = Derivative.of(u, Expr.X);
        LinearProblem.Flux flux = problem.flux();
        LinearProblem.Balance balance = problem.balance();
        Expr fluxSlope =
                Derivative.of(flux.a().times(slope).plus(flux.p().times(u)).plus(flux.q()), Expr.X);
        return balance.b()
                .times(slope)
                .plus(balance.c().times(u))
                .minus(balance.f())
                .minus(balance.m().times(fluxSlope));
    }

    /** 0 where the equation has no finite terms, as at a singular end. */
    private static double[] evaluate(Program defect, Column x, Budget budget) {
        double[] values = defect.map(x, budget);
        Arrays.setAll(values, k -> Double.isFinite(values[k]) ? values[k] : 0);
        return values;
    }
}
