package io.twopoint.system.collocation;

import static io.twopoint.core.Tolerances.UNIT_ROUNDOFF;
import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.newton.Magnitudes;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What small changes of the equations do to a solution. Two meshes can agree on an answer that rounding has spoilt, so this
 * is found apart from them: the terms are perturbed at random, and the kept factors carry that to the solution. One such
 * solve serves every unknown and every output at once. See C. S. Kenney and A. J. Laub, Small-sample statistical condition
 * estimates for general matrix functions, SIAM J. Sci. Comput. 15 (1994). The seeds are fixed, so answers repeat.
 */
public final class Perturbations {
    /**
     * How near the Jacobian is to a singular one.
     *
     * @param number the relative change of a solution for a relative change of every term
     * @param response the size of each function in the solution for sources and boundary data of size 1
     */
    record ConditionEstimate(double number, Magnitudes response) {}

    private final CollocationMatrix matrix;
    private final Jacobian jacobian;
    private final CollocationEquations problem;
    private final Variables variables;

    public Perturbations(CollocationMatrix matrix) {
        this.matrix = matrix;
        this.jacobian = matrix.jacobian;
        this.problem = matrix.problem;
        this.variables = problem.variables();
    }

    /**
     * One sample of the error that rounding causes in a solution. Each coefficient is off by a rounding error that is the
     * same along the domain, as that of a parameter is, and each equation by one that changes from point to point.
     *
     * @param evaluation for each cell and equation, the error of evaluating it, if that is known
     */
    Iterate rounding(Iterate y, int seed, double @Nullable [][] evaluation) {
        SplittableRandom random = new SplittableRandom(seed);
        Defects defects = problem.noSources(y.cells());
        CompiledResiduals equations = problem.equations;
        for (CompiledResiduals.Entry entry : equations.ofVariables) {
            double[] factor = jacobian.factor(entry);
            double[] value = y.stages(entry.column());
            double[] defect = defects.equations()[entry.residual()];
            double systematic = weight(random);
            for (int i = 0; i < defect.length; i++) {
                defect[i] += UNIT_ROUNDOFF * factor[i] * value[i] * (systematic + noise(random));
            }
        }
        for (CompiledResiduals.Entry entry : equations.ofConstants) {
            perturb(
                    jacobian.factor(entry),
                    UNIT_ROUNDOFF * y.constants()[entry.column()],
                    weight(random),
                    random,
                    defects.equations()[entry.residual()]);
        }
        for (int e = 0; e < equations.count; e++) {
            double[] defect = defects.equations()[e];
            perturb(jacobian.ofEquations()[equations.shiftRow(e)], UNIT_ROUNDOFF, weight(random) / 2, random, defect);
            for (int i = 0; evaluation != null && i < defect.length; i++) {
                defect[i] += evaluation[i / STAGES][e] * noise(random) / 2;
            }
        }
        for (int m = 0; m < variables.nodalCount(); m++) {
            for (int cell = 0; cell < y.cells(); cell++) {
                defects.ends()[m][cell] = UNIT_ROUNDOFF * y.size(variables.nodal(m), cell) * noise(random);
            }
        }
        for (int k = 0; k < defects.conditions().length; k++) {
            defects.conditions()[k] = UNIT_ROUNDOFF * weight(random) * conditionTerms(k, y, (v, cell) -> 0);
        }
        Iterate change = matrix.solve(defects);
        for (int v = 0; v < variables.count(); v++) { // and the values themselves are rounded
            perturb(y.stages(v), UNIT_ROUNDOFF, 0, random, change.stages(v));
        }
        return change;
    }

    /** Adds scale × term × (systematic + noise) at each stage where the term is finite. */
    private static void perturb(
            double[] terms, double scale, double systematic, SplittableRandom random, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            if (Double.isFinite(terms[i])) {
                sum[i] += scale * terms[i] * (systematic + noise(random));
            }
        }
    }

    /** For each cell and equation, a bound on the rounding error of evaluating it at one of the stages. */
    double[][] evaluationErrors(Iterate y) {
        double[][] errors = new double[y.cells()][];
        Arrays.setAll(errors, cell -> problem.equations.values.roundingAt(y, cell, STAGES / 2));
        return errors;
    }

    /**
     * Two steps of inverse iteration, which judge the matrix alone: a solution that happens to be zero hides nothing. The
     * second step perturbs the terms of the first one's solution, so its growth does not depend on any unit.
     */
    ConditionEstimate conditioning() {
        Iterate first = respond(null);
        Magnitudes response = sizes(first);
        return new ConditionEstimate(sizes(respond(first)).relativeTo(response), response);
    }

    /** The change of the solution when the conditions at one point change by the size of their terms. */
    public Iterate ofConditionsAt(int point, Iterate y) {
        SplittableRandom random = new SplittableRandom(point);
        Defects defects = problem.noSources(y.cells());
        double length = y.grid().domain().width();
        Arrays.setAll(
                defects.conditions(),
                k -> problem.form().conditions().get(k).point() != point
                        ? 0
                        : weight(random)
                                * conditionTerms(
                                        k,
                                        y,
                                        (v, cell) -> y.size(v - variables.derivativeOf(v))
                                                / Math.pow(length, variables.derivativeOf(v))));
        return matrix.solve(defects);
    }

    private Magnitudes sizes(Iterate y) {
        double[] sizes = new double[variables.functions()];
        Arrays.setAll(sizes, j -> y.size(variables.of(j, 0)));
        return new Magnitudes(sizes);
    }

    /** A size that is added to a variable's own in a cell. */
    private interface Floor {
        double of(int variable, int cell);
    }

    /**
     * The solution for the terms of y, each times a random factor. A derivative counts as at least what it would be if its
     * function changed by its own size across the domain, so that a constant, too, has terms. With no y, functions are 1.
     */
    private Iterate respond(@Nullable Iterate given) {
        Iterate base = matrix.base;
        Iterate y = given != null ? given : base.zeros(new double[variables.constants()]);
        double[] perLength = new double[variables.count()];
        for (int v = 0; v < perLength.length; v++) {
            perLength[v] = variables.derivativeOf(v) == 0
                    ? 1
                    : perLength[v - 1] / base.grid().domain().width();
        }
        Floor floor = (v, cell) -> perLength[v] * (given == null ? 1 : y.size(v - variables.derivativeOf(v), cell));
        SplittableRandom random = new SplittableRandom(given == null ? 1 : 2);
        Defects defects = problem.noSources(y.cells());
        for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
            double[] factor = jacobian.factor(entry);
            double[] value = y.stages(entry.column());
            double[] defect = defects.equations()[entry.residual()];
            double weight = weight(random);
            for (int i = 0; given != null && i < defect.length; i++) {
                defect[i] += weight * factor[i] * value[i];
            }
            // The factor of the highest derivative says how strong a source the equation can take, even at a singular
            // end.
            for (int cell = 0; !variables.isNodal(entry.column()) && cell < y.cells(); cell++) {
                double source = weight
                        * floor.of(entry.column(), cell)
                        * (1 + base.mesh().cell(cell).before());
                for (int i = STAGES * cell; i < STAGES * (cell + 1); i++) {
                    defect[i] += Math.abs(factor[i]) * source;
                }
            }
        }
        for (CompiledResiduals.Entry entry : problem.equations.ofConstants) {
            Vectors.add(
                    weight(random) * y.constants()[entry.column()],
                    jacobian.factor(entry),
                    defects.equations()[entry.residual()]);
        }
        Arrays.setAll(defects.conditions(), k -> weight(random) * conditionTerms(k, y, floor));
        return matrix.solve(defects);
    }

    private double conditionTerms(int k, Iterate y, Floor floor) {
        CompiledResiduals condition = problem.conditions[k];
        double[] values = jacobian.ofConditions()[k];
        int node = problem.nodeOfCondition(k, y);
        double terms = 0;
        for (CompiledResiduals.Entry entry : condition.ofVariables) {
            terms += Math.abs(values[entry.row()])
                    * (Math.abs(y.nodes(entry.column())[node])
                            + floor.of(entry.column(), Math.min(node, y.cells() - 1)));
        }
        for (CompiledResiduals.Entry entry : condition.ofConstants) {
            terms += Math.abs(values[entry.row()] * y.constants()[entry.column()]);
        }
        return terms;
    }

    /** Of either sign, and never near 0. */
    private static double weight(SplittableRandom random) {
        double noise = noise(random);
        return (noise + Math.copySign(0.5, noise)) / 1.5;
    }

    /** Uniform in [-1, 1). */
    private static double noise(SplittableRandom random) {
        return random.nextInt() * 0x1p-31;
    }
}
