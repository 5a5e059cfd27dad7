package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Interval;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.linear.block.BorderedSystem;
import io.twopoint.linear.block.ColumnMatrix;
import io.twopoint.linear.block.Determinant;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.Objects;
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
    /** Reading the clock costs a twentieth of a small cell, so the time limit is checked once in this many. */
    private static final int CELLS_PER_CHECK = 8;

    final CollocationEquations problem;
    final Iterate base;
    final Jacobian jacobian;

    private final Variables variables;
    private final BorderedSystem.Sizes sizes;
    private final KeptDerivatives kept;
    private final CellRows rows;
    private final ConditionRows conditions;
    private final double[] typicalSizes;
    private final double[] columnScales;

    /** The factor of each row, cell after cell. */
    private final double[] cellScales;

    private final BorderedSystem factors;
    private final @Nullable Border border;
    private @Nullable Iterate nullVector;
    private @Nullable Iterate response;

    public CollocationMatrix(CollocationEquations problem, Iterate base) {
        this(problem, base, null);
    }

    /** @param border the last equation, if the problem is one condition short */
    public CollocationMatrix(CollocationEquations problem, Iterate base, @Nullable Border border) {
        this.border = border == null ? null : border.on(base.mesh());
        this.problem = problem;
        this.base = base;
        this.variables = problem.variables();
        this.sizes = problem.sizes();
        this.jacobian = Jacobian.of(problem, base);
        this.kept = new KeptDerivatives(jacobian);
        this.rows = new CellRows(jacobian, kept);
        this.typicalSizes = new double[variables.count()];
        for (int v = 0; v < typicalSizes.length; v++) {
            double size = variables.derivativeOf(v) == 0
                    ? base.size(v)
                    : typicalSizes[v - 1] / base.grid().domain().width();
            typicalSizes[v] = size > Double.MIN_NORMAL ? size : 1;
        }
        this.columnScales = new double[sizes.cellColumns()];
        this.cellScales = new double[sizes.cellRows() * base.cells()];
        this.conditions =
                new ConditionRows(jacobian, this.border == null ? null : this.border.pin(base), this::columnScale);
        this.factors = new BorderedSystem(sizes, base.cells(), this::writeScaledRows, conditions::at);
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

    private void writeScaledRows(ColumnMatrix matrix, int cell) {
        if (cell % CELLS_PER_CHECK == 0) {
            problem.budget().check();
        }
        for (int j = 0; j < variables.functions(); j++) {
            Arrays.fill(columnScales, STAGES * j, STAGES * (j + 1), columnScale(kept.of(j, cell), cell));
        }
        for (int m = 0; m < sizes.nodal(); m++) {
            columnScales[sizes.inner() + m] = columnScale(variables.nodal(m), cell);
            columnScales[sizes.cellRows() + m] = columnScales[sizes.inner() + m];
        }
        rows.write(matrix, cell);
        matrix.equilibrate(columnScales, cellScales, sizes.cellRows() * cell);
    }

    public Iterate base() {
        return base;
    }

    /**
     * The determinant of the unscaled Jacobian. Its sign is the same on every mesh that resolves the problem, and changes
     * when a real eigenvalue passes through zero. Its size can be compared on one mesh only.
     */
    public Determinant determinant() {
        long exponents = conditions.exponents();
        for (double scale : cellScales) {
            exponents += Math.getExponent(scale);
        }
        Determinant scaled = factors.determinant();
        double logarithm = scaled.logarithm() - exponents * Math.log(2) + kept.logDeterminantShift();
        if (border == null) {
            return new Determinant(scaled.sign(), logarithm);
        }
        // The pin's row moves below the later conditions, and there gives way to the border's.
        int passed = conditions.afterPin();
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
            nullVector = solvePinned(problem.noSources(base.cells()), 1);
        }
        return nullVector;
    }

    /**
     * The response to a smooth source with no symmetry in every equation. It holds each mode in inverse proportion to its
     * eigenvalue, so it shows what a mesh must resolve to find a singular point, and next to one it is the null vector.
     */
    public Iterate response() {
        if (response == null) {
            Defects sources = problem.noSources(base.cells());
            Interval domain = base.grid().domain();
            double[] shape = new double[STAGES * base.cells()];
            Arrays.setAll(shape, i -> {
                double t = (base.grid().x(i / STAGES, GaussRule.point(i % STAGES)) - domain.low()) / domain.width();
                return 1 + t * (1 + t);
            });
            for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
                int v = variables.highest(entry.residual());
                if (entry.column() == v) {
                    double[] factor = jacobian.factor(entry);
                    double strength = typicalSizes[v] * Math.sqrt(2.0 + v);
                    Arrays.setAll(sources.equations()[entry.residual()], i -> strength * factor[i] * shape[i]);
                }
            }
            response = solve(sources);
        }
        return response;
    }

    /** The Newton correction at the base. */
    public Iterate correction() {
        return solve(jacobian.defects());
    }

    /** The simplified Newton correction at another iterate on the same mesh. */
    public Iterate correction(Iterate y) {
        return solve(problem.defects(y));
    }

    /** The δ with J δ = -defects. */
    Iterate solve(Defects defects) {
        Iterate change = solvePinned(defects, 0);
        return border == null || border.normal() == null
                ? change
                : change.plus(-border.height(change) / border.height(nullVector()), nullVector());
    }

    /** @param pinned the right side of the pin's scaled row, if there is one */
    private Iterate solvePinned(Defects defects, double pinned) {
        double[] solved = cellSides(defects);
        double[] first = new double[sizes.nodal()];
        double[] constants = factors.solve(solved, conditions.side(defects.conditions(), pinned), first);
        Iterate change = base.zeros(constants);
        int height = sizes.cellRows();
        for (int m = 0; m < first.length; m++) {
            double[] z = change.nodes(variables.nodal(m));
            z[0] = first[m];
            for (int node = 1; node < z.length; node++) {
                z[node] = solved[height * node - first.length + m];
            }
        }
        for (int j = 0; j < variables.functions(); j++) {
            for (int cell = 0; cell < base.cells(); cell++) {
                System.arraycopy(
                        solved, height * cell + STAGES * j, change.stages(kept.of(j, cell)), STAGES * cell, STAGES);
            }
        }
        kept.complete(change, defects.stages());
        rows.addStretch(change);
        problem.budget().check();
        return change;
    }

    /** The scaled right sides of the cells' rows, into which the defects of the eliminated relations are carried. */
    private double[] cellSides(Defects defects) {
        double[][] equations = defects.equations();
        double[][] ends = defects.ends();
        if (defects.stages().length > 0) {
            KeptDerivatives.Response known = kept.response(defects.stages());
            equations = equations.clone();
            for (int j = 0; j < equations.length; j++) {
                equations[j] = equations[j].clone();
            }
            for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
                Vectors.addProducts(
                        jacobian.factor(entry), known.stages()[entry.column()], equations[entry.residual()]);
            }
            ends = known.rises();
            for (int m = 0; m < ends.length; m++) {
                for (int cell = 0; cell < base.cells(); cell++) {
                    ends[m][cell] = defects.ends()[m][cell] - ends[m][cell];
                }
            }
        }
        double[] sides = new double[cellScales.length];
        for (int cell = 0, at = 0; cell < base.cells(); cell++) {
            for (double[] equation : equations) {
                System.arraycopy(equation, STAGES * cell, sides, at, STAGES);
                at += STAGES;
            }
            for (double[] end : ends) {
                sides[at++] = end[cell];
            }
        }
        for (int i = 0; i < sides.length; i++) {
            sides[i] *= -cellScales[i];
        }
        return sides;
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
