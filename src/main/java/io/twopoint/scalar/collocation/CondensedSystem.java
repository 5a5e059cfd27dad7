package io.twopoint.scalar.collocation;

import io.twopoint.core.Resolution;
import io.twopoint.core.Side;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.PointSource;
import io.twopoint.scalar.RobinCondition;
import io.twopoint.scalar.ScalarFailures;
import java.util.Arrays;
import java.util.List;

/**
 * The tridiagonal system that static condensation leaves for u at the nodes. Row i says that the flux is continuous at
 * node i, or falls by the strength of a point source there. The first and last rows are the boundary conditions.
 */
final class CondensedSystem {
    private final LinearProblem problem;
    private final double[] drops;

    /** a, p and q at the two ends. */
    private final double[][] endFlux = new double[2][];

    CondensedSystem(LinearProblem problem) {
        this.problem = problem;
        drops = new double[problem.sources().size()];
        Arrays.setAll(drops, k -> problem.fluxDrop(problem.sources().get(k)));

        for (Side side : Side.values()) {
            double x = side.justInside(problem.domain());
            double[] at = problem.fluxAt(side);
            if (!problem.condition(side).isDirichlet() && !Double.isFinite(at[0] + at[1] + at[2])) {
                throw ScalarFailures.badCoefficient(problem, side.of(problem.domain()), x);
            }
            endFlux[side.index()] = at;
        }
    }

    LinearProblem problem() {
        return problem;
    }

    TridiagonalRows.Block rows(List<Cell> cells, double[] nodes) {
        TridiagonalRows.Block rows = TridiagonalRows.Block.of(nodes.length);
        for (int i = 0; i < cells.size(); i++) {
            Cell.EndFlux start = cells.get(i).atStart();
            Cell.EndFlux end = cells.get(i).atEnd();
            rows.right()[i] = start.perRise();
            rows.sum()[i] -= start.perValue();
            rows.rhs()[i] += start.fromSource();
            rows.left()[i + 1] = end.perRise() - end.perValue();
            rows.sum()[i + 1] = end.perValue();
            rows.rhs()[i + 1] = -end.fromSource();
        }
        for (int k = 0; k < drops.length; k++) {
            PointSource source = problem.sources().get(k);
            int cell = Resolution.piece(nodes, source.position(), 0);
            rows.rhs()[source.position() < cells.get(cell).middle() ? cell : cell + 1] += drops[k];
        }
        close(rows, Side.LEFT, 0);
        close(rows, Side.RIGHT, cells.size());
        return rows;
    }

    private void close(TridiagonalRows.Block rows, Side side, int i) {
        RobinCondition condition = problem.condition(side);
        if (condition.isDirichlet()) {
            rows.left()[i] = 0;
            rows.right()[i] = 0;
            rows.sum()[i] = 1;
            rows.rhs()[i] = condition.value();
        } else {
            double[] flux = endFlux[side.index()];
            rows.sum()[i] += side.inward() * (flux[0] * condition.slopePerValue() + flux[1]);
            rows.rhs()[i] -= side.inward() * (flux[0] * condition.slope(0) + flux[2]);
        }
    }

    /** The size of the condition's terms in its row: those that multiply u, and the others. */
    double[] endTerms(Side side) {
        RobinCondition condition = problem.condition(side);
        if (condition.isDirichlet()) {
            return new double[] {0, Math.abs(condition.value())};
        }
        double[] flux = endFlux[side.index()];
        return new double[] {
            Math.abs(flux[0] * condition.slopePerValue()) + Math.abs(flux[1]),
            Math.abs(flux[0] * condition.slope(0)) + Math.abs(flux[2])
        };
    }

    double diffusionAt(Side side) {
        return endFlux[side.index()][0];
    }

    /** u' at an end where u and Φ have these values. */
    double slope(Side side, double u, double flux) {
        RobinCondition condition = problem.condition(side);
        double[] at = endFlux[side.index()];
        return condition.isDirichlet() ? (flux - at[1] * u - at[2]) / at[0] : condition.slope(u);
    }
}
