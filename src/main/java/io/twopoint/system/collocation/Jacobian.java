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
        Motion motion = Motion.of(at, change.constants());
        Defects sources = ofConstants(change.constants(), motion);
        for (CompiledResiduals.Entry entry : problem.equations.ofVariables) {
            Vectors.addProducts(factor(entry), change.stages(entry.column()), sources.equations()[entry.residual()]);
        }
        for (int k = 0; k < ofConditions.length; k++) {
            int node = problem.nodeOfCondition(k, at);
            for (CompiledResiduals.Entry entry : problem.conditions[k].ofVariables) {
                sources.conditions()[k] += ofConditions[k][entry.row()] * change.nodes(entry.column())[node];
            }
        }
        Defects defects = problem.withIntegration(sources.equations(), sources.conditions(), change, at.grid());
        if (!motion.isAtRest()) {
            addMotion(motion, defects);
        }
        return defects;
    }

    /** The same for a change of the constants alone. */
    Defects times(double[] constants) {
        Motion motion = Motion.of(at, constants);
        Defects defects = ofConstants(constants, motion);
        problem.subtractJumps(constants, at, defects.ends());
        if (!motion.isAtRest()) {
            double[][] stages = Vectors.zeros(defects.ends().length, STAGES * at.cells());
            defects = new Defects(defects.equations(), stages, defects.ends(), defects.conditions());
            addMotion(motion, defects);
        }
        return defects;
    }

    /** What the constants change in the equations and conditions themselves. */
    private Defects ofConstants(double[] constants, Motion motion) {
        Defects defects = problem.noSources(at.cells());
        for (CompiledResiduals.Entry entry : problem.equations.ofConstants) {
            if (constants[entry.column()] != 0) {
                Vectors.add(constants[entry.column()], factor(entry), defects.equations()[entry.residual()]);
            }
        }
        for (int k = 0; k < ofConditions.length; k++) {
            CompiledResiduals condition = problem.conditions[k];
            double velocity = motion.boundaries()[problem.boundaryOfCondition(k, at)];
            defects.conditions()[k] = velocity == 0 ? 0 : velocity * ofConditions[k][condition.slopeRow(0)];
            for (CompiledResiduals.Entry entry : condition.ofConstants) {
                defects.conditions()[k] += ofConditions[k][entry.row()] * constants[entry.column()];
            }
        }
        return defects;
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
