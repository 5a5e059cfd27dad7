package io.twopoint.problem.rewrite;

import io.twopoint.expression.Expr;
import io.twopoint.expression.analysis.DifferentialOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The structural analysis of a system of differential and algebraic equations, by J. D. Pryce, A simple structural
 * analysis method for DAEs, BIT 41 (2001).
 *
 * <p>The signature σ_ij is the highest order to which unknown j occurs in equation i. A transversal with the largest sum
 * pairs each equation with an unknown, and that sum is the number of conditions needed. The offsets say how often each
 * equation must be differentiated before the system can be solved for its highest derivatives.
 *
 * @param unknownOf for each equation, the unknown that it is paired with
 * @param differentiations for each equation, Pryce's offset c
 * @param orders for each unknown, Pryce's offset d
 */
public record Structure(int[] unknownOf, int[] differentiations, int[] orders) {
    /** The signature of an unknown that does not occur. No transversal that avoids such entries is this low. */
    private static final int ABSENT = -100_000;

    /** Empty if no pairing exists, because some unknowns occur in too few equations. */
    public static Optional<Structure> of(List<Expr> equations) {
        int n = equations.size();
        int[][] signature = new int[n][];
        for (int i = 0; i < n; i++) {
            signature[i] = DifferentialOrder.ofUnknowns(List.of(equations.get(i)), n);
            for (int j = 0; j < n; j++) {
                signature[i][j] = signature[i][j] < 0 ? ABSENT : signature[i][j];
            }
        }
        int[] unknownOf = bestTransversal(signature);
        for (int i = 0; i < n; i++) {
            if (signature[i][unknownOf[i]] < 0) {
                return Optional.empty();
            }
        }
        int[] c = new int[n];
        int[] d = new int[n];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    d[j] = Math.max(d[j], signature[i][j] + c[i]);
                }
            }
            for (int i = 0; i < n; i++) {
                int offset = d[unknownOf[i]] - signature[i][unknownOf[i]];
                changed |= offset != c[i];
                c[i] = offset;
            }
        }
        return Optional.of(new Structure(unknownOf, c, d));
    }

    int equationOf(int unknown) {
        int equation = 0;
        while (unknownOf[equation] != unknown) {
            equation++;
        }
        return equation;
    }

    /** The number of conditions that fix a solution. */
    public int degreesOfFreedom() {
        int sum = 0;
        for (int k = 0; k < orders.length; k++) {
            sum += orders[k] - differentiations[k];
        }
        return sum;
    }

    /** The assignment problem, by the Hungarian method: each row in turn is added along a shortest augmenting path. */
    private static int[] bestTransversal(int[][] weight) {
        int n = weight.length;
        long[] rowPrice = new long[n];
        long[] columnPrice = new long[n + 1];
        int[] rowOf = new int[n + 1]; // column n is a dummy that holds the row being added
        Arrays.fill(rowOf, -1);
        for (int added = 0; added < n; added++) {
            long[] slack = new long[n];
            Arrays.fill(slack, Long.MAX_VALUE);
            int[] cameFrom = new int[n];
            boolean[] reached = new boolean[n + 1];
            int column = n;
            for (rowOf[n] = added; rowOf[column] >= 0; ) {
                reached[column] = true;
                int row = rowOf[column];
                int nearest = -1;
                for (int k = 0; k < n; k++) {
                    int j = (added + k) % n; // so that a tie pairs equation i with unknown i
                    long cost = -weight[row][j] - rowPrice[row] - columnPrice[j];
                    if (!reached[j] && cost < slack[j]) {
                        slack[j] = cost;
                        cameFrom[j] = column;
                    }
                    nearest = !reached[j] && (nearest < 0 || slack[j] < slack[nearest]) ? j : nearest;
                }
                long step = slack[nearest];
                for (int j = 0; j <= n; j++) {
                    if (reached[j]) {
                        rowPrice[rowOf[j]] += step;
                        columnPrice[j] -= step;
                    } else {
                        slack[j] -= step;
                    }
                }
                column = nearest;
            }
            for (; column != n; column = cameFrom[column]) {
                rowOf[column] = rowOf[cameFrom[column]];
            }
        }
        int[] columnOf = new int[n];
        for (int j = 0; j < n; j++) {
            columnOf[rowOf[j]] = j;
        }
        return columnOf;
    }
}
