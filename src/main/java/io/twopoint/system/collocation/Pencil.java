package io.twopoint.system.collocation;

import io.twopoint.core.Budget;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The collocation equations P(μ) y = 0 of a homogeneous problem that is a polynomial in its first constant μ. In a doubled
 * real form, the first two constants are the parts of μ. Conditions that hold nothing else keep μ at the shift.
 */
public final class Pencil {
    /** The condition number from which P(σ) counts as singular. */
    private static final double SINGULAR = 1e13;

    private final CollocationEquations equations;
    private final int parts;
    private final boolean[] isStandIn;

    /** For each power of μ - σ from the first, its coefficient in the equations, and in each condition. */
    private final List<SolutionProgram> ofEquations = new ArrayList<>();

    private final List<List<SolutionProgram>> ofConditions = new ArrayList<>();

    /** @param parts 1, or 2 for a doubled real form */
    public Pencil(CanonicalForm form, int degree, int parts, Budget budget) {
        this.equations = new CollocationEquations(form, budget);
        this.parts = parts;
        List<Expr> conditions = form.conditions().stream()
                .map(CanonicalForm.PointCondition::residual)
                .toList();
        this.isStandIn = new boolean[conditions.size()];
        for (int k = 0; k < isStandIn.length; k++) {
            isStandIn[k] = conditions.get(k) instanceof Expr.Placeholder constant && constant.index() < parts;
        }
        List<Expr> residuals = form.residuals();
        for (int power = 1; power <= degree; power++) {
            residuals = nextCoefficients(residuals, power);
            conditions = nextCoefficients(conditions, power);
            ofEquations.add(new SolutionProgram(SolutionProgram.anchored(residuals)));
            ofConditions.add(conditions.stream().map(SolutionProgram::of).toList());
        }
    }

    private static List<Expr> nextCoefficients(List<Expr> coefficients, int power) {
        return Derivative.of(coefficients, new Expr.Placeholder(0)).stream()
                .map(slope -> slope.times(1.0 / power))
                .toList();
    }

    public CollocationEquations equations() {
        return equations;
    }

    /**
     * The pencil at a value of the eigenvalue.
     *
     * @param scale an iterate whose variables have the sizes to expect, by which the rows are scaled
     */
    public Shifted at(double real, double imaginary, Iterate scale) {
        return new Shifted(Arrays.copyOf(new double[] {real, imaginary}, parts), scale);
    }

    /** P(σ), factored. */
    public final class Shifted {
        private final double[] shift;
        private final CollocationMatrix matrix;
        private double @Nullable [][] evaluationErrors;

        private Shifted(double[] shift, Iterate scale) {
            this.shift = shift;
            equations.budget().reserve(3 * equations.bytesPerCell() * scale.cells());
            this.matrix = new CollocationMatrix(equations, scale.withFirstConstants(shift));
        }

        /** Whether P(σ) is singular to working precision. */
        public boolean isSingular() {
            return !(new Perturbations(matrix).conditioning().number() < SINGULAR);
        }

        /** The logarithm of |det P(σ)|. */
        public double logDeterminant() {
            return matrix.determinant().logarithm() / parts;
        }

        /** -P(σ)⁻¹ Σ γ^k P_k y_k, where P_k is the coefficient of (μ - σ)^k. One step of iterative refinement is taken. */
        public Iterate respond(List<Iterate> terms, double gamma) {
            Defects source = equations.noSources(matrix.base.cells());
            for (int k = 0; k < terms.size(); k++) {
                addTerm(k, terms.get(k).withFirstConstants(shift), Math.pow(gamma, k + 1), source);
            }
            Iterate first = solve(source);
            if (!first.isFinite()) {
                return first;
            }
            Defects left = equations.defects(first.withFirstConstants(shift));
            for (int j = 0; j < equations.variables().functions(); j++) {
                Vectors.add(1, source.equations()[j], left.equations()[j]);
            }
            Vectors.add(1, source.conditions(), left.conditions());
            return first.plus(1, solve(left));
        }

        private void addTerm(int k, Iterate y, double factor, Defects sum) {
            double[][] values = ofEquations.get(k).atStages(y, y.constants(), equations.budget());
            for (int j = 0; j < values.length; j++) {
                Vectors.add(factor, values[j], sum.equations()[j]);
            }
            for (int c = 0; c < isStandIn.length; c++) {
                CanonicalForm.PointCondition condition =
                        equations.form().conditions().get(c);
                sum.conditions()[c] += factor
                        * ofConditions
                                .get(k)
                                .get(c)
                                .atBoundary(y, y.partition().boundaryOf(condition.point()), condition.fromLeft())[0];
            }
        }

        private Iterate solve(Defects defects) {
            for (int c = 0; c < isStandIn.length; c++) {
                defects.conditions()[c] = isStandIn[c] ? 0 : defects.conditions()[c];
            }
            return matrix.solve(defects).withFirstConstants(new double[parts]);
        }

        /** One sample of the error that rounding causes in a response. */
        public Iterate rounding(Iterate response, int seed) {
            Perturbations perturbations = new Perturbations(matrix);
            Iterate y = response.withFirstConstants(shift);
            if (evaluationErrors == null) {
                evaluationErrors = perturbations.evaluationErrors(y);
            }
            return perturbations.rounding(y, seed, evaluationErrors).withFirstConstants(new double[parts]);
        }
    }
}
