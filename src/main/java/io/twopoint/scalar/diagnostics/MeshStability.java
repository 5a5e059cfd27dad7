package io.twopoint.scalar.diagnostics;

import io.twopoint.core.Budget;
import io.twopoint.linear.tridiagonal.SignPattern;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.difference.Assembly;
import io.twopoint.scalar.difference.MeshSolution;
import io.twopoint.scalar.difference.Peclet;
import io.twopoint.scalar.difference.Response;
import java.util.OptionalLong;

/** The stability of a fixed-mesh solve. */
final class MeshStability {
    private MeshStability() {}

    static Stability of(MeshSolution solution, boolean oscillating, Budget budget) {
        Assembly assembly = solution.assembly();
        MeshSolution.General general = solution.general();
        Response response = Response.of(solution);
        double constant = response.inverseNorm();
        SignPattern signs = general == null ? SignPattern.NONNEGATIVE : general.signs();
        LinearProblem problem = assembly.problem();
        Peclet peclet = new Peclet(problem, budget);
        Peclet.Peak peak = peclet.on(assembly.mesh());
        OptionalLong needed = peclet.intervalsNeeded(peak);
        double largestSource = response.largestSource();
        double bound = Double.NaN;
        if (signs.maximumPrinciple()
                && problem.left().isDirichlet()
                && problem.right().isDirichlet()) {
            bound = Math.max(
                            Math.abs(problem.left().value()),
                            Math.abs(problem.right().value()))
                    + (largestSource == 0 ? 0 : constant * largestSource);
        }
        return new Stability(
                peak.value(),
                peak.meetsCondition(),
                needed.isPresent() ? needed.getAsLong() : null,
                general == null || general.mMatrix(),
                signs.diagonallyDominant(),
                signs.maximumPrinciple(),
                Report.ifFinite(constant),
                Report.ifFinite(bound),
                oscillating,
                general != null && general.pivoted());
    }
}
