package io.twopoint.web.convert;

import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Table;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.Method;
import io.twopoint.solver.Output;
import io.twopoint.solver.Task;
import io.twopoint.web.error.Faults;
import java.util.Map;

/**
 * The parts of a request that have to agree with its domain, up to round-off: tables, nodes and points to report at.
 * They are checked again at each value of a parameter that moves the domain.
 *
 * @param tables those given for a coefficient, by field
 */
record DomainCheck(Domain domain, Map<String, Table> tables) {
    /** Notes what does not agree, and returns the task with its end nodes and any points just outside moved onto the ends. */
    Task apply(Task task, Faults faults) {
        Interval span = domain.at(task.problem().parameters(), faults.at("domain"));
        if (span == null || domain.isFree()) { // The place of a free end is known only after the solve.
            return task;
        }
        tables.forEach((field, table) -> {
            if (!(domain.isInfinite() && field.startsWith("guess"))) { // A guess keeps its last value.
                checkCover(table, span, faults.atPath(field));
            }
        });
        Method method = task.method();
        if (method.mesh() instanceof MeshSpec.Nodes nodes && !domain.isInfinite()) {
            method = method.withMesh(new MeshSpec.Nodes(snapNodes(nodes.x(), span, faults.at("mesh"))));
        }
        Output output = task.output();
        if (output.at() != null) {
            double[] at = snapPoints(output.at(), span, faults.at("at"));
            output = output.withPoints(at);
        }
        return new Task(task.problem(), method, output);
    }

    private static void checkCover(Table table, Interval span, Faults faults) {
        if (table.reach().low() > span.low() || table.reach().high() < span.high()) {
            faults.add("The table covers " + shown(table.span()) + ", but the domain is " + shown(span)
                    + ". Add rows, or change domain; nothing is extrapolated.");
        }
    }

    private static double[] snapNodes(double[] x, Interval span, Faults faults) {
        int last = x.length - 1;
        if (x[0] == span.low() && x[last] == span.high()) {
            return x;
        }
        if (Math.abs(x[0] - span.low()) > span.roundOff()
                || Math.abs(x[last] - span.high()) > span.roundOff()
                || x[1] <= span.low()
                || x[last - 1] >= span.high()) {
            faults.add("The nodes span " + Domain.shown(x[0], x[last]) + ", but the domain is " + shown(span)
                    + ". Set domain to the first and last node.");
            return x;
        }
        double[] snapped = x.clone();
        snapped[0] = span.low();
        snapped[last] = span.high();
        return snapped;
    }

    private static double[] snapPoints(double[] at, Interval span, Faults faults) {
        double[] snapped = at;
        for (int i = 0; i < at.length; i++) {
            double inside = span.nearest(at[i]);
            if (Math.abs(inside - at[i]) > Domain.roundOff(span)) {
                faults.at(i).add(Numbers.precise(at[i]) + " is outside the domain " + shown(span) + ".");
                break; // A wrong domain would otherwise fill the list.
            } else if (inside != at[i]) {
                snapped = snapped == at ? at.clone() : snapped;
                snapped[i] = inside;
            }
        }
        return snapped;
    }

    private static String shown(Interval span) {
        return Domain.shown(span.low(), span.high());
    }
}
