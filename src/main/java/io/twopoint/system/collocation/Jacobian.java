package io.twopoint.system.collocation;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Vectors;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Motion;

/**
 * The partial derivatives of the collocation equations at one iterate. A {@link CollocationMatrix} holds their factors.
 *
 * @param ofEquations the results of {@link CompiledResiduals#linearisation} at the stages
 * @param ofConditions the same for each condition
 */
record Jacobian(CollocationEquations problem, Iterate at, double[][] ofEquations, double[][] ofConditions) {
    static Jacobian of(CollocationEquations problem, Iterate at) {
        return new Jacobian(
                problem,
                at,
                problem.equationsAt(at, problem.equations.linearisation),
                problem.conditionsAt(at, compiled -> compiled.linearisation));
    }

    /** One partial derivative of an equation, at every stage. */
    double[] factor(CompiledResiduals.Entry entry) {
        return ofEquations[entry.row()];
    }

    /** The defects of the iterate itself. */
    Defects defects() {
        return problem.defects(at, ofEquations, ofConditions);
    }

    /** The change of the defects for a change of the iterate, whose mesh stretches with the constants. */
    Defects times(Iterate change) {
        double[][] equations = Vectors.zeros(problem.equations.count, STAGES * at.cells());
        for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
            Vectors.addProducts(factor(entry), change.stages(entry.column()), equations[entry.residual()]);
        }
        for (CompiledResiduals.Entry entry : problem.equations.ofConstants) {
            double constant = change.constants()[entry.column()];
            if (constant != 0) {
                Vectors.add(constant, factor(entry), equations[entry.residual()]);
            }
        }
        Motion motion = Motion.of(at, change.constants());
        double[] conditions = new double[ofConditions.length];
        for (int k = 0; k < conditions.length; k++) {
            conditions[k] = ofCondition(k, change, motion);
        }
        Defects defects = problem.withIntegration(equations, conditions, change, at.grid());
        if (!motion.isAtRest()) {
            addMotion(motion, defects);
        }
        return defects;
    }

    private double ofCondition(int k, Iterate change, Motion motion) {
        CompiledResiduals condition = problem.conditions.get(k);
        int point = problem.form().conditions().get(k).point();
        double velocity = motion.boundaries()[at.partition().boundaryOf(point)];
        double sum = velocity == 0 ? 0 : velocity * ofConditions[k][condition.slopeRow(0)];
        for (CompiledResiduals.Entry entry : condition.ofVariables) {
            sum += ofConditions[k][entry.row()] * change.nodes(entry.column())[problem.nodeOf(point, at)];
        }
        for (CompiledResiduals.Entry entry : condition.ofConstants) {
            sum += ofConditions[k][entry.row()] * change.constants()[entry.column()];
        }
        return sum;
    }

    /** The cells widen, and their stages move to where the coefficients are different. */
    private void addMotion(Motion motion, Defects defects) {
        for (int cell = 0; cell < at.cells(); cell++) {
            int first = STAGES * cell;
            double widening = motion.widening(cell);
            for (int m = 0; m < defects.stages().length && widening != 0; m++) {
                double[] slopes = at.stages(problem.variables().nodal(m) + 1);
                double[] defect = defects.stages()[m];
                defects.ends()[m][cell] -= GaussRule.integrate(slopes, first, widening, 0, defect, defect);
                for (int i = first; i < first + STAGES; i++) {
                    defect[i] = -defect[i];
                }
            }
            for (int q = 0; q < STAGES; q++) {
                double velocity = motion.velocity(cell, GaussRule.point(q));
                for (int e = 0; e < problem.equations.count && velocity != 0; e++) {
                    defects.equations()[e][first + q] +=
                            velocity * ofEquations[problem.equations.slopeRow(e)][first + q];
                }
            }
        }
    }
}
