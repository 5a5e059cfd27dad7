package io.twopoint.system.output;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.analysis.TableUse;
import io.twopoint.problem.TableCoverage;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import java.util.List;

/** Checks that no table is needed beyond its rows along a solution. */
final class TableReach {
    private TableReach() {}

    /** @param slack the relative error of the solution, by which an argument that depends on it may overstep the rows */
    static void checkAlong(
            List<Expr> expressions, Iterate y, double[] constants, Interval where, double slack, Budget budget) {
        for (TableUse use : TableUse.in(expressions)) {
            SolutionProgram argument = SolutionProgram.of(use.argument());
            Interval needed =
                    Interval.of(argument.limitsAt(y, constants, List.of(y.grid().locate(where.high())), budget)[0]);
            double[] samples = argument.samples(y, constants, budget);
            for (int i = 0; i < samples.length; i++) {
                double x =
                        y.grid().x(i / SolutionProgram.SAMPLES, SolutionProgram.sampleTau(i % SolutionProgram.SAMPLES));
                needed = where.width() > 0 && where.contains(x) ? needed.hull(samples[i]) : needed;
            }
            Interval reach = use.table().reach();
            double margin = use.argument().has(Trait.UNKNOWN) ? slack * Math.max(reach.magnitude(), reach.width()) : 0;
            if (needed.low() < reach.low() - margin || needed.high() > reach.high() + margin) {
                throw TableCoverage.outside(
                        use.table(), needed.low() < reach.low() - margin ? needed.low() : needed.high());
            }
        }
    }
}
