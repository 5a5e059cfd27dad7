package io.twopoint.system.collocation;

import static io.twopoint.core.Tolerances.UNIT_ROUNDOFF;
import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.newton.Magnitudes;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Variables;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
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
    private final CollocationEquations problem;
    private final Variables variables;

    public Perturbations(CollocationMatrix matrix) {
        this.matrix = matrix;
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
        CollocationEquations.Defects defects = problem.noDefects(y.cells());
        CompiledResiduals equations = problem.equations;
        for (int k = 0; k < equations.entries.length; k++) {
            CompiledResiduals.Entry entry = equations.entries[k];
            double[] factor = matrix.ofEquations[equations.entryRow(k)];
            double[] defect = defects.stages()[variables.highest(entry.residual())];
            double systematic = weight(random);
            for (int i = 0; i < defect.length; i++) {
                double value = entry.ofConstant() ? y.constants()[entry.column()] : y.stages(entry.column())[i];
                defect[i] += UNIT_ROUNDOFF * factor[i] * value * (systematic + noise(random));
            }
        }
        for (int e = 0; e < equations.count; e++) {
            double[] defect = defects.stages()[variables.highest(e)];
            double[] shift = matrix.ofEquations[equations.shiftRow(e)];
            double systematic = weight(random) / 2;
            for (int i = 0; i < defect.length; i++) {
                defect[i] += Double.isFinite(shift[i]) ? UNIT_ROUNDOFF * shift[i] * (systematic + noise(random)) : 0;
                defect[i] += evaluation == null ? 0 : evaluation[i / STAGES][e] * noise(random) / 2;
            }
        }
        for (int m = 0; m < variables.nodalCount(); m++) {
            int v = variables.nodal(m);
            Arrays.setAll(defects.cells()[v], cell -> UNIT_ROUNDOFF * y.size(v, cell) * noise(random));
        }
        Arrays.setAll(defects.conditions(), k -> UNIT_ROUNDOFF * weight(random) * conditionTerms(k, y, (v, cell) -> 0));
        Iterate change = matrix.solve(defects);
        for (int v = 0; v < variables.count(); v++) { // and the values themselves are rounded
            for (int i = 0; i < change.stages(v).length; i++) {
                change.stages(v)[i] += UNIT_ROUNDOFF * y.stages(v)[i] * noise(random);
            }
        }
        return change;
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
        CollocationEquations.Defects defects = problem.noDefects(y.cells());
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
        return new Magnitudes(IntStream.range(0, variables.functions())
                .mapToDouble(j -> y.size(variables.of(j, 0)))
                .toArray());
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
        Iterate y = given != null
                ? given
                : new Iterate(variables, base.partition(), base.mesh(), new double[variables.constants()]);
        double length = base.grid().domain().width();
        double[][] floors = Vectors.zeros(variables.count(), y.cells());
        for (int v = 0; v < floors.length; v++) {
            for (int cell = 0; cell < y.cells(); cell++) {
                floors[v][cell] = variables.derivativeOf(v) > 0
                        ? floors[v - 1][cell] / length
                        : given == null ? 1 : y.size(v, cell);
            }
        }
        SplittableRandom random = new SplittableRandom(given == null ? 1 : 2);
        CollocationEquations.Defects defects = problem.noDefects(y.cells());
        CompiledResiduals equations = problem.equations;
        for (int k = 0; k < equations.entries.length; k++) {
            CompiledResiduals.Entry entry = equations.entries[k];
            double[] factor = matrix.ofEquations[equations.entryRow(k)];
            double[] defect = defects.stages()[variables.highest(entry.residual())];
            double weight = weight(random);
            for (int i = 0; i < defect.length; i++) {
                double term = entry.ofConstant() ? y.constants()[entry.column()] : y.stages(entry.column())[i];
                // The factor of the highest derivative says how strong a source the equation can take, even at a
                // singular end.
                double least = entry.ofConstant() || variables.isNodal(entry.column())
                        ? 0
                        : floors[entry.column()][i / STAGES];
                defect[i] += weight
                        * (factor[i] * term
                                + Math.abs(factor[i])
                                        * least
                                        * (1 + base.mesh().cell(i / STAGES).before()));
            }
        }
        Arrays.setAll(defects.conditions(), k -> weight(random) * conditionTerms(k, y, (v, cell) -> floors[v][cell]));
        return matrix.solve(defects);
    }

    private double conditionTerms(int k, Iterate y, Floor floor) {
        CompiledResiduals condition = problem.conditions.get(k);
        int node = problem.nodeOf(problem.form().conditions().get(k).point(), y);
        double terms = 0;
        for (int n = 0; n < condition.entries.length; n++) {
            CompiledResiduals.Entry entry = condition.entries[n];
            double size = entry.ofConstant()
                    ? Math.abs(y.constants()[entry.column()])
                    : Math.abs(y.nodes(entry.column())[node]) + floor.of(entry.column(), Math.min(node, y.cells() - 1));
            terms += Math.abs(matrix.ofConditions[k][condition.entryRow(n)]) * size;
        }
        return terms;
    }

    /** Of either sign, and never near 0. */
    private static double weight(SplittableRandom random) {
        double noise = noise(random);
        return (noise + Math.copySign(0.5, noise)) / 1.5;
    }

    private static double noise(SplittableRandom random) {
        return 2 * random.nextDouble() - 1;
    }
}
