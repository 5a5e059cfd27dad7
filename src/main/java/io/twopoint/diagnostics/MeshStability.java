package io.twopoint.diagnostics;

import io.twopoint.difference.Assembly;
import io.twopoint.difference.MeshSolution;
import io.twopoint.difference.Peclet;
import io.twopoint.linear.Rows;
import io.twopoint.linear.SignPattern;
import io.twopoint.linear.TwoSidedElimination;
import io.twopoint.linear.Vectors;
import io.twopoint.problem.Budget;
import io.twopoint.problem.LinearProblem;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.atomic.DoubleAccumulator;

/** The stability of a fixed-mesh solve. */
final class MeshStability {
    /** Keeps the norm of a general inverse an upper bound, despite the rounding in finding it. */
    private static final double UPWARD = 1 + 1e-7;

    private MeshStability() {}

    static Stability of(MeshSolution solution, boolean oscillating, Budget budget) {
        Assembly assembly = solution.assembly();
        MeshSolution.General general = solution.general();
        UnitSource unit = new UnitSource(assembly, new DoubleAccumulator(Math::max, 0));
        double constant;
        if (general == null) { // the inverse is nonnegative, so its norm is the largest response to f = 1
            constant = TwoSidedElimination.solve(unit, budget.hasSpareCore())
                    .map(Vectors::max)
                    .orElse(Double.POSITIVE_INFINITY);
        } else {
            constant = general.inverseNorm() * (general.mMatrix() ? 1 : UPWARD + general.rounding());
            Rows.Reader reader = unit.reader();
            for (int from = 0; from < unit.size(); from += Rows.BLOCK) {
                reader.read(from, Math.min(Rows.BLOCK, unit.size() - from));
            }
        }
        SignPattern signs = general == null ? SignPattern.NONNEGATIVE : general.signs();
        LinearProblem problem = assembly.problem();
        Peclet peclet = new Peclet(problem, budget);
        Peclet.Peak peak = peclet.on(assembly.mesh());
        OptionalLong needed = peclet.intervalsNeeded(peak);
        double largestSource = unit.largest.get();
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

    /** The same matrix with f = 1 and zero boundary values. Reading it notes the largest f that it replaces. */
    private record UnitSource(Assembly assembly, DoubleAccumulator largest) implements Rows {
        @Override
        public int size() {
            return assembly.size();
        }

        @Override
        public Reader reader() {
            Reader reader = assembly.reader();
            return (from, count) -> {
                Block block = reader.read(from, count);
                double[] rhs = block.rhs();
                int first = Math.max(0, assembly.firstUnknown() - from);
                int end = Math.min(count, assembly.lastUnknown() + 1 - from);
                double most = 0;
                for (int k = first; k < end; k++) {
                    most = Math.abs(rhs[k]) > most ? Math.abs(rhs[k]) : most;
                }
                largest.accumulate(most);
                rhs[0] = 0;
                rhs[count - 1] = 0;
                Arrays.fill(rhs, first, Math.max(first, end), 1);
                return block;
            };
        }
    }
}
