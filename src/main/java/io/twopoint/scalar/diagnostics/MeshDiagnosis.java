package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.scalar.collocation.Approximation;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.MeshSolution;
import java.util.ArrayList;
import java.util.List;

/**
 * The diagnostics of a solve on a fixed mesh: its error, truncation error and stability, and the warnings they raise.
 */
public final class MeshDiagnosis {
    private MeshDiagnosis() {}

    public static Report of(
            MeshSolution solution,
            Figures figures,
            boolean oscillating,
            ReferenceSolver source,
            Report.Request request,
            Budget budget) {
        Interval range = new Interval(figures.min(), figures.max());
        double size = range.magnitude();
        Stability stability = MeshStability.of(solution, oscillating, budget);
        ErrorEstimate estimate = ErrorEstimate.of(request.problem(), solution, figures, source, budget);
        Approximation reference = estimate.reference();
        List<Warning> warnings = new ArrayList<>(estimate.warnings());
        if (reference != null) {
            double spread = Math.max(
                    range.width(),
                    reference
                            .curve()
                            .range(solution.assembly().problem().domain())
                            .width());
            SchemeWarnings.unresolvedLayer(solution.assembly().mesh(), reference, spread)
                    .ifPresent(warnings::add);
            if (estimate.value() > reference.size() / 2 && !oscillating) {
                warnings.add(SchemeWarnings.missedFeature(estimate.value() / reference.size()));
            }
            if (reference.rounding() > SchemeWarnings.ILL_CONDITIONED * reference.size()) {
                warnings.add(SchemeWarnings.illConditioned(reference.rounding() / reference.size()));
            }
        }

        Expr exact = request.exact();
        Truth truth = estimate.truth();
        Assembly assembly = estimate.assembly();
        Double actual = null;
        if (exact != null) {
            truth = new Truth(Truth.EXACT, exact, truth.smoothProblem());
            assembly = solution.assembly();
            actual = Probes.everywhere(ErrorEstimate.difference(solution, Truth.EXACT, exact, budget), assembly.size())
                    .value();
            if (reference != null) {
                ExactCheck.of(exact, reference, budget).mismatch().ifPresent(warnings::add);
            }
        }

        TruncationError tau = new TruncationError(assembly, truth, reference == null ? size : reference.size(), budget);
        Probes.Peak peak = new Probes(
                        assembly.mesh(),
                        reference == null ? new double[0] : reference.curve().nodes())
                .peak(tau);
        Column points = request.truncationAt();
        Truncation truncation = new Truncation(
                TruncationError.order(solution.assembly().discretisation()),
                peak.value(),
                assembly.mesh().node(Math.max(peak.node(), assembly.firstUnknown())),
                exact != null,
                points == null ? null : Column.of(tau.at(points)));
        ReportedValues values = request.values();
        Double atPoints = values == null
                ? null
                : values.errorAgainst(estimate.truth().function(), estimate.truthError(), request.problem(), budget);
        Accuracy error = new Accuracy(estimate.value(), actual, stability.errorBound(peak.value()), atPoints);
        return new Report(
                new Diagnostics(truncation, error, stability),
                estimate.truthFigures().judge(figures),
                warnings);
    }
}
