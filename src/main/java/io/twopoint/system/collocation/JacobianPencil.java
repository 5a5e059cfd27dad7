package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import io.twopoint.system.mesh.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The matrices J + σ (K - J) on the straight way from a factored Jacobian J to the Jacobian K at another iterate. One is
 * singular where σ = -1/μ for an eigenvalue μ of J⁻¹ (K - J). Arnoldi's method finds the large ones in a few solves. Unlike
 * the sign of a determinant, they also show two singular points, or a double one.
 */
public final class JacobianPencil {
    /** A mode with |μ| ≥ 1 escapes only if it is less than about this fraction of the first vector. */
    private static final double OVERLOOKED = 1e-4;

    private static final int MAX_VECTORS = 10;

    private final CollocationMatrix matrix;
    private final CollocationEquations problem;
    private final Iterate other;
    private final double[][] ofEquations;
    private final double[][] ofConditions;
    private final CellRows motion;

    private JacobianPencil(CollocationMatrix matrix, Iterate other) {
        this.matrix = matrix;
        this.problem = matrix.problem;
        this.other = other;
        this.ofEquations = problem.equationsAt(other, problem.equations.linearisation);
        this.ofConditions = problem.conditionsAt(other, compiled -> compiled.linearisation);
        this.motion = new CellRows(problem, other, ofEquations);
    }

    /** Estimates of the largest μ, by falling size. */
    public static List<Complex> eigenvalues(CollocationMatrix matrix, Iterate other) {
        return new JacobianPencil(matrix, other.on(matrix.base.mesh())).arnoldi();
    }

    private List<Complex> arnoldi() {
        Iterate first = matrix.response();
        int functions = first.variables().functions();
        double[] sizes = new double[functions];
        Arrays.setAll(
                sizes,
                j -> Math.max(Double.MIN_NORMAL, first.size(first.variables().of(j, 0))));
        ScaledNorm norm = new ScaledNorm(functions, sizes);
        List<Iterate> basis = new ArrayList<>(List.of(first.times(1 / norm.length(first))));
        RealMatrix hessenberg = MatrixUtils.createRealMatrix(MAX_VECTORS, MAX_VECTORS);
        for (double overlooked = 1; ; ) {
            int last = basis.size() - 1;
            Iterate next = matrix.solve(minusTimes(basis.get(last))).plus(-1, basis.get(last));
            double image = norm.length(next);
            for (int i = 0; i <= last; i++) {
                hessenberg.setEntry(i, last, norm.dot(basis.get(i), next));
                next = next.plus(-hessenberg.getEntry(i, last), basis.get(i));
            }
            double rest = norm.length(next);
            if (!Double.isFinite(image + rest)) {
                throw CollocationMatrix.singular();
            }
            overlooked *= rest;
            if (overlooked <= OVERLOOKED || rest <= 1e-8 * image || basis.size() == MAX_VECTORS) {
                return ritzValues(hessenberg.getSubMatrix(0, last, 0, last));
            }
            hessenberg.setEntry(last + 1, last, rest);
            basis.add(next.times(1 / rest));
        }
    }

    private static List<Complex> ritzValues(RealMatrix hessenberg) {
        try {
            return Stream.of(
                            hessenberg.getRowDimension() == 1
                                    ? new Complex[] {new Complex(hessenberg.getEntry(0, 0))}
                                    : new EigenDecompositionNonSymmetric(hessenberg).getEigenvalues())
                    .sorted(Comparator.comparingDouble(mu -> -mu.norm()))
                    .toList();
        } catch (MathRuntimeException noConvergence) {
            throw CollocationMatrix.singular();
        }
    }

    /** -K v: the change of the defects at the other iterate, for the change -v. */
    private CollocationEquations.Defects minusTimes(Iterate vector) {
        Iterate v = vector.times(-1);
        Variables variables = problem.variables();
        CollocationEquations.Defects change = problem.noDefects(v.cells());
        CompiledResiduals equations = problem.equations;
        for (int k = 0; k < equations.entries.length; k++) {
            CompiledResiduals.Entry entry = equations.entries[k];
            double[] factor = ofEquations[equations.entryRow(k)];
            double[] sum = change.stages()[variables.highest(entry.residual())];
            for (int i = 0; i < sum.length; i++) {
                sum[i] +=
                        factor[i] * (entry.ofConstant() ? v.constants()[entry.column()] : v.stages(entry.column())[i]);
            }
        }
        double[] shifts = new double[other.partition().pieces() + 1];
        for (int k = 0; k < motion.velocities().length; k++) {
            for (int boundary = 0; boundary < shifts.length; boundary++) {
                shifts[boundary] += motion.velocities()[k][boundary]
                        * v.constants()[other.partition().movers()[k]];
            }
        }
        for (int cell = 0; cell < v.cells(); cell++) {
            addIntegrals(change, v, cell);
            addMotion(change, shifts, cell);
        }
        for (CanonicalForm.Jump jump : problem.form().jumps()) {
            change.cells()[variables.highest(jump.function()) - 1][problem.nodeOf(jump.point(), v) - 1] -=
                    v.constants()[jump.constant()];
        }
        Arrays.setAll(change.conditions(), k -> ofCondition(k, v, shifts));
        return change;
    }

    private void addIntegrals(CollocationEquations.Defects change, Iterate v, int cell) {
        double h = other.grid().width(cell);
        double widening = motion.widthChange(cell, v.constants());
        int first = STAGES * cell;
        for (int m = 0; m < v.variables().nodalCount(); m++) {
            int variable = v.variables().nodal(m);
            for (int q = 0; q <= STAGES; q++) {
                double start = v.nodes(variable)[cell]
                        + h * GaussRule.integral(q, v.stages(variable + 1), first)
                        + (widening == 0 ? 0 : widening * GaussRule.integral(q, other.stages(variable + 1), first));
                if (q < STAGES) {
                    change.stages()[variable][first + q] = v.stages(variable)[first + q] - start;
                } else {
                    change.cells()[variable][cell] = v.nodes(variable)[cell + 1] - start;
                }
            }
        }
    }

    private void addMotion(CollocationEquations.Defects change, double[] shifts, int cell) {
        CellMesh.Span span = other.mesh().cell(cell);
        for (int q = 0; q < STAGES; q++) {
            double fraction = span.before() + GaussRule.point(q) * span.width();
            double shift = (1 - fraction) * shifts[span.piece()] + fraction * shifts[span.piece() + 1];
            for (int e = 0; shift != 0 && e < problem.equations.count; e++) {
                change.stages()[problem.variables().highest(e)][STAGES * cell + q] +=
                        shift * ofEquations[problem.equations.slopeRow(e)][STAGES * cell + q];
            }
        }
    }

    private double ofCondition(int k, Iterate v, double[] shifts) {
        CompiledResiduals condition = problem.conditions.get(k);
        int point = problem.form().conditions().get(k).point();
        double shift = shifts[other.partition().boundaryOf(point)];
        double sum = shift == 0 ? 0 : shift * ofConditions[k][condition.slopeRow(0)];
        for (int n = 0; n < condition.entries.length; n++) {
            CompiledResiduals.Entry entry = condition.entries[n];
            sum += ofConditions[k][condition.entryRow(n)]
                    * (entry.ofConstant()
                            ? v.constants()[entry.column()]
                            : v.nodes(entry.column())[problem.nodeOf(point, v)]);
        }
        return sum;
    }
}
