package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.polynomial.GaussRule.TERMS;

import io.twopoint.core.Vectors;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A trial solution, or a correction to one: every variable at the Gauss points of each cell, the nodal variables at the
 * nodes, and the constants. In a cell, a variable is the polynomial through its stage values and its value at the cell's
 * start. Nothing ties a derivative to its function here; the collocation equations do that. The arrays are filled once, by
 * whoever makes the iterate.
 */
public final class Iterate {
    private final Variables variables;
    private final Partition partition;
    private final CellMesh mesh;
    private final double[][] stages;
    private final double[][] nodes;
    private final double[] constants;

    private final double[] @Nullable [] series;

    /** Each variable's size in each cell, followed by the largest of those, once they have been asked for. */
    private final double[] @Nullable [] sizes;

    private @Nullable Grid grid;
    private @Nullable Iterate slopes;
    private double @Nullable [][] velocities;

    private Iterate(Iterate values, double[] constants) {
        this.variables = values.variables;
        this.partition = values.partition;
        this.mesh = values.mesh;
        this.constants = constants;
        this.stages = values.stages;
        this.nodes = values.nodes;
        this.series = values.series;
        this.sizes = values.sizes;
        this.grid = values.gridFor(constants);
    }

    /** This one's grid, if it is known and these constants put the boundaries in the same places. */
    private @Nullable Grid gridFor(double[] others) {
        for (int mover : partition.movers()) {
            if (others[mover] != constants[mover]) {
                return null;
            }
        }
        return grid;
    }

    /** With zero for every variable. */
    public Iterate(Variables variables, Partition partition, CellMesh mesh, double[] constants) {
        this.variables = variables;
        this.partition = partition;
        this.mesh = mesh;
        this.constants = constants;
        this.stages = Vectors.zeros(variables.count(), STAGES * mesh.size());
        this.nodes = Vectors.zeros(variables.count(), mesh.size() + 1);
        this.series = new double[variables.count()][];
        this.sizes = new double[variables.count()][];
    }

    /** The same where the positions of the partition's boundaries are already known. */
    public Iterate(Variables variables, Partition partition, CellMesh mesh, double[] constants, double[] positions) {
        this(variables, partition, mesh, constants);
        this.grid = new Grid(mesh, positions);
    }

    public Variables variables() {
        return variables;
    }

    public Partition partition() {
        return partition;
    }

    public CellMesh mesh() {
        return mesh;
    }

    public int cells() {
        return mesh.size();
    }

    public Grid grid() {
        if (grid == null) {
            grid = new Grid(mesh, partition.positions(constants));
        }
        return grid;
    }

    /** See {@link Partition#velocities}. */
    public double[][] velocities() {
        if (velocities == null) {
            velocities = partition.velocities(constants);
        }
        return velocities;
    }

    /** Zero for every variable on this mesh, with other constants. */
    public Iterate zeros(double[] others) {
        Iterate zeros = new Iterate(variables, partition, mesh, others);
        zeros.grid = gridFor(others);
        return zeros;
    }

    /** A variable at the stages, cell after cell. */
    public double[] stages(int variable) {
        return stages[variable];
    }

    /** A nodal variable at the nodes. Where it jumps, this is its value on the right. */
    public double[] nodes(int variable) {
        return nodes[variable];
    }

    public double[] constants() {
        return constants;
    }

    /** A variable's Legendre coefficients, cell after cell. */
    public double[] series(int variable) {
        double[] known = series[variable];
        if (known == null) {
            known = new double[TERMS * cells()];
            for (int cell = 0; cell < cells(); cell++) {
                LegendreSeries.toSeries(stages[variable], STAGES * cell, known, TERMS * cell);
                if (variables.isNodal(variable)) {
                    LegendreSeries.matchStart(nodes[variable][cell], known, TERMS * cell);
                }
            }
            series[variable] = known;
        }
        return known;
    }

    /**
     * A derivative of a function at a point. One above the function's order is that of the polynomial.
     *
     * @param basis from {@link LegendreSeries#basis} at τ
     */
    public double value(int function, int derivative, int cell, double tau, double[] basis) {
        int excess = derivative - variables.order(function);
        int variable = variables.of(function, derivative - Math.max(0, excess));
        if (excess < 0 && (tau == 0 || (tau == 1 && cell == cells() - 1))) {
            return nodes[variable][tau == 0 ? cell : cell + 1];
        } else if (excess <= 0) {
            return LegendreSeries.value(basis, series(variable), TERMS * cell);
        }
        double[] slope = LegendreSeries.derivative(series(variable), TERMS * cell);
        for (int k = 1; k < excess; k++) {
            slope = LegendreSeries.derivative(slope, 0);
        }
        return LegendreSeries.value(basis, slope, 0) / Math.pow(grid().width(cell), excess);
    }

    /** The derivative of each variable by x, with zero for the constants. That of a highest derivative is its polynomial's. */
    Iterate slopes() {
        if (slopes == null) {
            slopes = zeros(new double[constants.length]);
            for (int v = 0; v < stages.length; v++) {
                fillSlope(v, slopes);
            }
        }
        return slopes;
    }

    private void fillSlope(int variable, Iterate into) {
        if (!variables.isNodal(variable)) {
            for (int cell = 0; cell < cells(); cell++) {
                GaussRule.slopes(stages[variable], STAGES * cell, grid().width(cell), into.stages[variable]);
            }
            return;
        }
        into.stages[variable] = stages[variable + 1];
        double[] basis = new double[TERMS];
        for (int node = 0; node <= cells(); node++) {
            int cell = Math.min(node, cells() - 1);
            LegendreSeries.basis(node - cell, basis);
            into.nodes[variable][node] = value(
                    variables.functionOf(variable), variables.derivativeOf(variable) + 1, cell, node - cell, basis);
        }
    }

    /** The largest size of a variable at the stages and nodes; NaN if some value is. */
    public double size(int variable) {
        return sizes(variable)[cells()];
    }

    /** The same within one cell. */
    public double size(int variable, int cell) {
        return sizes(variable)[cell];
    }

    private double[] sizes(int variable) {
        double[] known = sizes[variable];
        if (known == null) {
            known = new double[cells() + 1];
            for (int cell = 0; cell < cells(); cell++) {
                known[cell] =
                        Math.max(GaussRule.size(stages[variable], STAGES * cell), Math.abs(nodes[variable][cell]));
            }
            known[cells()] = nodes[variable][cells()];
            known[cells()] = Vectors.maxNorm(known);
            sizes[variable] = known;
        }
        return known;
    }

    /** The size of a variable's difference from that of another iterate on the same mesh. */
    public double distance(Iterate other, int variable) {
        return Math.max(
                Vectors.distance(stages[variable], other.stages[variable]),
                Vectors.distance(nodes[variable], other.nodes[variable]));
    }

    public boolean isFinite() {
        for (int v = 0; v < stages.length; v++) {
            if (!Double.isFinite(size(v))) {
                return false;
            }
        }
        return Double.isFinite(Vectors.maxNorm(constants));
    }

    /** this + factor × other, where the other is on the same mesh. */
    public Iterate plus(double factor, Iterate other) {
        double[] summed = new double[constants.length];
        add(constants, factor, other.constants, summed);
        Iterate sum = zeros(summed);

        for (int v = 0; v < stages.length; v++) {
            add(stages[v], factor, other.stages[v], sum.stages[v]);
            add(nodes[v], factor, other.nodes[v], sum.nodes[v]);
        }
        return sum;
    }

    /** The same functions, with these values for the first constants. */
    public Iterate withFirstConstants(double... first) {
        double[] changed = constants.clone();
        System.arraycopy(first, 0, changed, 0, first.length);
        return new Iterate(this, changed);
    }

    /**
     * The same, but with zero for each function and constant that is below this fraction of its size in an earlier iterate.
     * What a step leaves of it is then mostly the rounding error of that step.
     */
    public Iterate withoutRemnants(Iterate before, double fraction) {
        double[] kept = new double[constants.length];
        for (int k = 0; k < kept.length; k++) {
            kept[k] = Math.abs(constants[k]) < fraction * Math.abs(before.constants[k]) ? 0 : constants[k];
        }
        BitSet remnants = new BitSet();
        for (int j = 0; j < variables.functions(); j++) {
            remnants.set(j, size(variables.of(j, 0)) < fraction * before.size(variables.of(j, 0)));
        }
        if (remnants.isEmpty() && Arrays.equals(kept, constants)) {
            return this;
        }
        Iterate cleared = new Iterate(variables, partition, mesh, kept);
        for (int v = 0; v < stages.length; v++) {
            if (!remnants.get(variables.functionOf(v))) {
                cleared.stages[v] = stages[v];
                cleared.nodes[v] = nodes[v];
            }
        }
        return cleared;
    }

    /** Every variable and constant times a factor. */
    public Iterate times(double factor) {
        double[] scaled = new double[constants.length];
        Vectors.add(factor, constants, scaled);
        Iterate product = zeros(scaled);
        for (int v = 0; v < stages.length; v++) {
            Vectors.add(factor, stages[v], product.stages[v]);
            Vectors.add(factor, nodes[v], product.nodes[v]);
        }
        return product;
    }

    private static void add(double[] a, double factor, double[] b, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
    }

    /** The same polynomials, interpolated on another mesh of these pieces, or of some of them. */
    public Iterate on(CellMesh target) {
        return target.equals(mesh)
                ? this
                : MeshTransfer.withinPieces(this, new Iterate(variables, partition, target, constants));
    }

    /** Fills in one cell, with the node at its start, from a cell of another iterate. */
    public void copyCell(int cell, Iterate from, int source) {
        for (int v = 0; v < stages.length; v++) {
            System.arraycopy(from.stages[v], STAGES * source, stages[v], STAGES * cell, STAGES);
            nodes[v][cell] = from.nodes[v][source];
        }
    }

    /** The same values for a neighbouring problem, whose pieces match. */
    public Iterate within(Partition other) {
        return new Iterate(variables, other, mesh, new double[constants.length]).plus(1, this);
    }
}
