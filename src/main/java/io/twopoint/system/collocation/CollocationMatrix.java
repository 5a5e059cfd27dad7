package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Interval;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.linear.block.Determinant;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The factored Jacobian of the collocation equations at one iterate. It is kept, and serves the Newton step, the
 * simplified steps after it, and the estimates of rounding and conditioning.
 *
 * <p>Unknowns may be twenty orders of magnitude apart. The elimination depends only on the scale of the rows, and each
 * row is divided by the size of its terms at the iterate, as R. D. Skeel advises in Scaling for numerical stability in
 * Gaussian elimination, J. ACM 26 (1979).
 */
public final class CollocationMatrix {
    final CollocationEquations problem;
    final Iterate base;

    /** The results of {@link CompiledResiduals#linearisation}, for the equations and for each condition. */
    final double[][] ofEquations;

    final double[][] ofConditions;

    private final Variables variables;
    private final BorderedSystem.Sizes sizes;
    private final CellRows rows;
    private final int[][] conditionsAtNode;
    private final double[] typicalSizes;
    private final double[][] cellScales;
    private final double[] conditionScales;
    private final BorderedSystem factors;

    private final @Nullable Border border;
    private final Border.@Nullable Pin pin;
    private @Nullable Iterate nullVector;
    private @Nullable Iterate response;

    public CollocationMatrix(CollocationEquations problem, Iterate base) {
        this(problem, base, null);
    }

    /** @param border the last equation, if the problem is one condition short */
    public CollocationMatrix(CollocationEquations problem, Iterate base, @Nullable Border border) {
        this.border = border == null ? null : border.on(base.mesh());
        this.pin = this.border == null ? null : this.border.pin(base);
        this.problem = problem;
        this.base = base;
        this.variables = problem.variables();
        this.sizes = problem.sizes();
        this.ofEquations = problem.equationsAt(base, problem.equations.linearisation);
        this.ofConditions = problem.conditionsAt(base, compiled -> compiled.linearisation);
        this.rows = new CellRows(problem, base, ofEquations);
        this.conditionsAtNode = problem.conditionsByNode(base);
        this.typicalSizes = new double[variables.count()];
        for (int v = 0; v < typicalSizes.length; v++) {
            double size = variables.derivativeOf(v) == 0
                    ? base.size(v)
                    : typicalSizes[v - 1] / base.grid().domain().width();
            typicalSizes[v] = size > Double.MIN_NORMAL ? size : 1;
        }
        this.cellScales = new double[base.cells()][];
        this.conditionScales = new double[ofConditions.length];
        this.factors = new BorderedSystem(sizes, base.cells(), this::scaledCellRows, this::scaledConditionRows);
    }

    /**
     * A variable's size in a cell. It counts as at least its largest size, and a derivative as its function's over the length
     * of the domain. But a variable whose root is taken must keep its relative accuracy where it vanishes.
     */
    private double columnScale(int variable, int cell) {
        double local = base.size(variable, cell);
        return problem.isUnderRoot(variable) && local > Double.MIN_NORMAL
                ? local
                : Math.max(typicalSizes[variable], local);
    }

    private double[][] scaledCellRows(int cell) {
        problem.budget().check();
        double[] columns = new double[sizes.cellColumns()];
        for (int j = 0; j < variables.functions(); j++) {
            Arrays.fill(columns, STAGES * j, STAGES * (j + 1), columnScale(rows.kept(cell, j), cell));
        }
        for (int m = 0; m < sizes.nodal(); m++) {
            columns[sizes.inner() + m] = columnScale(variables.nodal(m), cell);
            columns[sizes.inner() + sizes.nodal() + m] = columns[sizes.inner() + m];
        }
        double[][] matrix = rows.of(cell);
        cellScales[cell] = new double[matrix.length];
        for (int r = 0; r < matrix.length; r++) {
            cellScales[cell][r] = equilibrate(matrix[r], columns);
        }
        return matrix;
    }

    private double[][] scaledConditionRows(int node) {
        int[] here = conditionsAtNode[node];
        double[][] matrix = Vectors.zeros(here.length, sizes.nodal() + sizes.constants());
        for (int r = 0; r < matrix.length; r++) {
            int k = here[r];
            CompiledResiduals condition = problem.conditions.get(k);
            double[] columns = new double[matrix[r].length];
            for (int n = 0; n < condition.entries.length; n++) {
                CompiledResiduals.Entry entry = condition.entries[n];
                int column = entry.ofConstant() ? sizes.nodal() + entry.column() : variables.nodalIndex(entry.column());
                matrix[r][column] = ofConditions[k][condition.entryRow(n)];
                columns[column] = entry.ofConstant()
                        ? Math.abs(base.constants()[entry.column()])
                        : columnScale(entry.column(), Math.min(node, base.cells() - 1));
            }
            int boundary = base.partition()
                    .boundaryOf(problem.form().conditions().get(k).point());
            for (int mover = 0; mover < rows.velocities().length; mover++) {
                double velocity = rows.velocities()[mover][boundary];
                matrix[r][sizes.nodal() + base.partition().movers()[mover]] +=
                        velocity == 0 ? 0 : velocity * ofConditions[k][condition.slopeRow(0)];
            }
            conditionScales[k] = equilibrate(matrix[r], columns);
        }
        return pin != null && pin.node() == node ? withPin(matrix, pin) : matrix;
    }

    private double[][] withPin(double[][] conditions, Border.Pin pinned) {
        double[] row = new double[sizes.nodal() + sizes.constants()];
        double[] columns = new double[row.length];
        int column = pinned.column();
        row[column] = 1;
        columns[column] = column < sizes.nodal()
                ? columnScale(variables.nodal(column), Math.min(pinned.node(), base.cells() - 1))
                : Math.abs(base.constants()[column - sizes.nodal()]);
        equilibrate(row, columns);
        double[][] all = Arrays.copyOf(conditions, conditions.length + 1);
        all[conditions.length] = row;
        return all;
    }

    /** Scales a row by a power of two, which adds no rounding, and returns that. */
    private static double equilibrate(double[] row, double[] columnScales) {
        double terms = 0;
        for (int c = 0; c < row.length; c++) {
            terms += Math.abs(row[c]) * columnScales[c];
        }
        if (terms == 0) {
            terms = DoubleStream.of(row).map(Math::abs).sum();
        }
        double scale = terms > Double.MIN_NORMAL ? Math.scalb(1.0, -Math.getExponent(terms)) : 1;
        for (int c = 0; c < row.length; c++) {
            row[c] *= scale;
        }
        return scale;
    }

    public Iterate base() {
        return base;
    }

    /**
     * The determinant of the unscaled Jacobian. Its sign is the same on every mesh that resolves the problem, and changes
     * when a real eigenvalue passes through zero. Its size can be compared on one mesh only.
     */
    public Determinant determinant() {
        long exponents = Stream.concat(Stream.of(cellScales), Stream.<double[]>of(conditionScales))
                .flatMapToDouble(DoubleStream::of)
                .mapToLong(Math::getExponent)
                .sum();
        Determinant scaled = factors.determinant();
        double logarithm = scaled.logarithm() - exponents * Math.log(2) + rows.logDeterminantShift();
        if (border == null || pin == null) {
            return new Determinant(scaled.sign(), logarithm);
        }
        // The pin's row moves below the later conditions, and there gives way to the border's.
        int node = pin.node();
        int passed = Arrays.stream(conditionsAtNode, node + 1, conditionsAtNode.length)
                .mapToInt(at -> at.length)
                .sum();
        double height = border.height(nullVector());
        return new Determinant(
                scaled.sign() * (int) Math.signum(height) * (passed % 2 == 0 ? 1 : -1),
                logarithm + Math.log(Math.abs(height)));
    }

    /** For a bordered matrix, the tangent of the curve of solutions, with a length of 1 and on the normal's side. */
    public Iterate tangent() {
        Border plane = Objects.requireNonNull(border);
        Iterate v = nullVector();
        return v.times(Math.signum(plane.height(v)) / plane.norm().length(v));
    }

    private Iterate nullVector() {
        if (nullVector == null) {
            nullVector = solvePinned(problem.noDefects(base.cells()), 1);
        }
        return nullVector;
    }

    /**
     * The response to a smooth source with no symmetry in every equation. It holds each mode in inverse proportion to its
     * eigenvalue, so it shows what a mesh must resolve to find a singular point, and next to one it is the null vector.
     */
    public Iterate response() {
        if (response == null) {
            CollocationEquations.Defects sources = problem.noDefects(base.cells());
            Interval domain = base.grid().domain();
            double[] shape = new double[STAGES * base.cells()];
            Arrays.setAll(shape, i -> {
                double t = (base.grid().x(i / STAGES, GaussRule.point(i % STAGES)) - domain.low()) / domain.width();
                return 1 + t * (1 + t);
            });
            CompiledResiduals.Entry[] entries = problem.equations.entries;
            for (int k = 0; k < entries.length; k++) {
                int v = variables.highest(entries[k].residual());
                if (!entries[k].ofConstant() && entries[k].column() == v) {
                    double[] factor = ofEquations[problem.equations.entryRow(k)];
                    double strength = typicalSizes[v] * Math.sqrt(2.0 + v);
                    Arrays.setAll(sources.stages()[v], i -> strength * factor[i] * shape[i]);
                }
            }
            response = solve(sources);
        }
        return response;
    }

    /** The Newton correction at the base. */
    public Iterate correction() {
        return solve(problem.defects(base, ofEquations, ofConditions));
    }

    /** The simplified Newton correction at another iterate on the same mesh. */
    public Iterate correction(Iterate y) {
        return solve(problem.defects(y));
    }

    /** The δ with J δ = -defects. */
    Iterate solve(CollocationEquations.Defects defects) {
        Iterate change = solvePinned(defects, 0);
        return border == null || border.normal() == null
                ? change
                : change.plus(-border.height(change) / border.height(nullVector()), nullVector());
    }

    private double[] conditionSide(CollocationEquations.Defects defects, int node, double pinned) {
        int[] here = conditionsAtNode[node];
        double[] side = new double[here.length + (pin != null && pin.node() == node ? 1 : 0)];
        for (int r = 0; r < side.length; r++) {
            side[r] = r == here.length ? pinned : -defects.conditions()[here[r]] * conditionScales[here[r]];
        }
        return side;
    }

    /** @param pinned the right side of the pin's scaled row, if there is one */
    private Iterate solvePinned(CollocationEquations.Defects defects, double pinned) {
        double[][] sides = new double[base.cells()][];
        double[][] y = rows.workSpace();
        double[][] g = rows.workSpace();
        for (int cell = 0; cell < sides.length; cell++) {
            sides[cell] = cellSide(defects, cell, y, g);
        }
        BorderedSystem.Unknowns solved = factors.solve(sides, node -> conditionSide(defects, node, pinned));
        Iterate change = new Iterate(variables, base.partition(), base.mesh(), solved.constants());
        for (int node = 0; node <= base.cells(); node++) {
            for (int m = 0; m < sizes.nodal(); m++) {
                change.nodes(variables.nodal(m))[node] = solved.nodal()[node][m];
            }
        }
        for (int cell = 0; cell < base.cells(); cell++) {
            for (int j = 0; j < variables.functions(); j++) {
                System.arraycopy(solved.inner()[cell], STAGES * j, y[rows.kept(cell, j)], 0, STAGES);
            }
            fillKnownTerms(defects, change, cell, g);
            rows.addWidening(cell, rows.widthChange(cell, change.constants()), g);
            rows.complete(cell, y, g);
            for (int v = 0; v < y.length; v++) {
                System.arraycopy(y[v], 0, change.stages(v), STAGES * cell, STAGES);
            }
        }
        problem.budget().check();
        return change;
    }

    /** The terms g_l of δY_l = g_l + h A δY_(l+1): the nodal correction, if that is known yet, less the defect. */
    private void fillKnownTerms(
            CollocationEquations.Defects defects, @Nullable Iterate change, int cell, double[][] g) {
        for (int m = 0; m < sizes.nodal(); m++) {
            int v = variables.nodal(m);
            double start = change == null ? 0 : change.nodes(v)[cell];
            for (int q = 0; q < STAGES; q++) {
                g[v][q] = start - defects.stages()[v][STAGES * cell + q];
            }
            g[v][STAGES] = start - defects.cells()[v][cell];
        }
    }

    /** @param known work space for the part of each δY that comes from the defects alone */
    private double[] cellSide(CollocationEquations.Defects defects, int cell, double[][] known, double[][] g) {
        int first = STAGES * cell;
        double[] side = new double[sizes.cellRows()];
        fillKnownTerms(defects, null, cell, g);
        rows.completeFromZero(cell, known, g);
        for (int m = 0; m < sizes.nodal(); m++) {
            side[sizes.inner() + m] = known[variables.nodal(m)][STAGES];
        }
        for (int j = 0; j < variables.functions(); j++) {
            for (int q = 0; q < STAGES; q++) {
                side[STAGES * j + q] = -defects.stages()[variables.highest(j)][first + q];
            }
        }
        CompiledResiduals.Entry[] entries = problem.equations.entries;
        for (int k = 0; k < entries.length; k++) {
            if (!entries[k].ofConstant()) {
                double[] factor = ofEquations[problem.equations.entryRow(k)];
                for (int q = 0; q < STAGES; q++) {
                    side[STAGES * entries[k].residual() + q] -= factor[first + q] * known[entries[k].column()][q];
                }
            }
        }
        for (int r = 0; r < side.length; r++) {
            side[r] *= cellScales[cell][r];
        }
        return side;
    }

    /** Why a solution came out that is not finite. */
    SolveFailure breakdown() {
        return factors.hasZeroPivot()
                ? singular()
                : new SolveFailure(
                        SolveFailure.Code.NOT_FINITE,
                        "The solution or one of its derivatives overflows: it passes 1.8e308. Rescale the unknowns or the variable, and check the signs of the coefficients.");
    }

    public static SolveFailure singular() {
        return new SolveFailure(
                SolveFailure.Code.NO_UNIQUE_SOLUTION,
                "The problem has no solution or infinitely many, to working precision: with no sources and zero boundary data it still has a solution that is not zero."
                        + " Either the conditions leave something free (the level of an unknown, a rigid motion, the phase of a periodic orbit), or one gives a value on an axis, or the problem is at a resonance or a buckling load."
                        + " Replace a condition by one that fixes what is free, or change a parameter.");
    }
}
