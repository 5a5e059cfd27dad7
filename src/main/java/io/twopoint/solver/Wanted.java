package io.twopoint.solver;

import io.twopoint.expression.Expr;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.system.output.Quantity;
import java.util.ArrayList;
import java.util.List;

/** The quantities that a task's reply is made of, and where each stands in that list. */
public final class Wanted {
    /** What the reply does with a quantity. */
    enum Use {
        /** Reported under its name. */
        NAMED,
        U,
        DERIVATIVE,
        EXACT,
        ACTUAL_ERROR,
        MIN,
        MAX,
        INTEGRAL,
        LEFT_SLOPE,
        RIGHT_SLOPE
    }

    private final List<Quantity> quantities = new ArrayList<>();
    private final List<Use> uses = new ArrayList<>();

    /** @param onlyNamed whether another engine supplies u and all that is said about it */
    public Wanted(Problem problem, Output output, boolean onlyNamed) {
        for (Quantity quantity : Quantity.unknownsOf(problem)) {
            quantities.add(quantity);
            uses.add(quantity.role() == Quantity.Role.UNKNOWN && !output.namedCurves() ? Use.U : Use.NAMED);
        }
        output.outputs().forEach((name, expression) -> {
            quantities.add(new Quantity(name, expression, Quantity.Role.OUTPUT));
            uses.add(Use.NAMED);
        });
        boolean derivatives = output.include().contains(Output.Extra.DERIVATIVE);
        if (output.namedCurves() && derivatives) {
            int[] orders = DifferentialOrder.ofUnknowns(
                    problem.equations().stream().map(Equation::residual).toList(),
                    problem.unknowns().size());
            for (int j = 0; j < orders.length; j++) {
                for (int order = 1; order < orders[j]; order++) {
                    add(problem.unknowns().get(j) + "'".repeat(order), new Expr.Unknown(j, order), Use.NAMED);
                }
            }
        } else if (!output.namedCurves() && !onlyNamed) {
            addFiguresOfU(problem, output, derivatives);
        }
    }

    private void addFiguresOfU(Problem problem, Output output, boolean derivative) {
        Expr u = new Expr.Unknown(0, 0);
        Expr slope = new Expr.Unknown(0, 1);
        if (derivative) {
            add("the derivative", slope, Use.DERIVATIVE);
        }
        Expr exact = output.exact();
        if (exact != null && output.include().contains(Output.Extra.EXACT)) {
            add("exact", exact, Use.EXACT);
        }
        if (exact != null && output.diagnostics()) {
            add("exact", Expr.maximum(u.minus(exact).abs()), Use.ACTUAL_ERROR);
        }
        if (!Problem.isInfinite(problem.start()) && !Problem.isInfinite(problem.end())) {
            add("min", Expr.minimum(u), Use.MIN);
            add("max", Expr.maximum(u), Use.MAX);
            add("integral", Expr.integral(u, problem.start(), problem.end()), Use.INTEGRAL);
            add("leftDerivative", Expr.at(slope, problem.start()), Use.LEFT_SLOPE);
            add("rightDerivative", Expr.at(slope, problem.end()), Use.RIGHT_SLOPE);
        }
    }

    private void add(String name, Expr expression, Use use) {
        quantities.add(new Quantity(name, expression, Quantity.Role.EXTRA));
        uses.add(use);
    }

    public List<Quantity> quantities() {
        return quantities;
    }

    Use use(int k) {
        return uses.get(k);
    }

    /** The place of the one quantity with this use, or -1. */
    int indexOf(Use use) {
        return uses.indexOf(use);
    }
}
