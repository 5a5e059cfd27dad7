package io.twopoint.scalar.difference;

import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.expression.Program;
import io.twopoint.expression.analysis.BreakPoints;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.PointSource;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The three-point difference equations of a linear problem, one for each node, ends included. The matrix is never
 * stored: each reader evaluates the coefficients and builds the rows block by block, while they are in cache.
 */
public final class Assembly implements TridiagonalRows {
    private final LinearProblem problem;
    private final DifferenceScheme discretisation;
    private final Budget budget;
    private final Program balance;
    private final Program flux;
    private final double[] jumps;
    private final boolean hasAllJumps;
    private final NavigableMap<Integer, Double> pointSources = new TreeMap<>();
    private final List<EndRow> ends;

    public Assembly(LinearProblem problem, DifferenceScheme discretisation, Budget budget) {
        this.problem = problem;
        this.discretisation = discretisation;
        this.budget = budget;
        this.balance = Program.of(problem.balance().terms());
        this.flux = Program.of(problem.flux().terms());
        BreakPoints found = BreakPoints.jumps(problem.flux().terms(), problem.domain(), budget::check);
        this.jumps = Arrays.copyOfRange(found.nodes(), 1, found.nodes().length - 1);
        this.hasAllJumps = found.complete();
        problem.sources().forEach(this::distribute);
        this.ends = List.of(EndRow.of(this, Side.LEFT), EndRow.of(this, Side.RIGHT));
    }

    /** Each node of the source's cell takes the value of its hat function there, spread over the node's own width. */
    private void distribute(PointSource source) {
        Mesh mesh = mesh();
        int cell = mesh.cellOf(source.position(), 0);
        double right = (source.position() - mesh.node(cell)) / (mesh.node(cell + 1) - mesh.node(cell));
        for (int node = cell; node <= cell + 1; node++) {
            double span = (node > 0 ? mesh.width(node - 1) : 0) + (node < mesh.intervals() ? mesh.width(node) : 0);
            pointSources.merge(node, source.strength() * (node == cell ? 1 - right : right) * 2 / span, Double::sum);
        }
    }

    @Override
    public int size() {
        return mesh().size();
    }

    /** The rows exactly as the scheme defines them. */
    @Override
    public Reader reader() {
        return new RowBuilder(this, false);
    }

    /** The same equations for solving, each multiplied by an irregular factor: see {@link Dither}. */
    TridiagonalRows dithered() {
        return new TridiagonalRows() {
            @Override
            public int size() {
                return Assembly.this.size();
            }

            @Override
            public Reader reader() {
                return new RowBuilder(Assembly.this, true);
            }
        };
    }

    /** The first node whose value is not given. */
    public int firstUnknown() {
        return problem.left().isDirichlet() ? 1 : 0;
    }

    public int lastUnknown() {
        return mesh().intervals() - (problem.right().isDirichlet() ? 1 : 0);
    }

    public LinearProblem problem() {
        return problem;
    }

    public DifferenceScheme discretisation() {
        return discretisation;
    }

    public Mesh mesh() {
        return discretisation.mesh();
    }

    Budget budget() {
        return budget;
    }

    /** m, b, c, f. */
    Program balance() {
        return balance;
    }

    /** a, p, q. */
    Program flux() {
        return flux;
    }

    /** Where the flux's coefficients jump. */
    double[] jumps() {
        return jumps;
    }

    /** False if they are too many to find. */
    public boolean hasAllJumps() {
        return hasAllJumps;
    }

    NavigableMap<Integer, Double> pointSources() {
        return pointSources;
    }

    double pointSourceAt(int node) {
        return pointSources.getOrDefault(node, 0.0);
    }

    EndRow end(Side side) {
        return ends.get(side.index());
    }
}
