package io.twopoint.system.output;

import io.twopoint.expression.Expr;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/**
 * Something that is read from a solution.
 *
 * @param expression in the caller's unknowns and parameters
 */
public record Quantity(String name, Expr expression, Role role) {
    public enum Role {
        /** One of the caller's unknown functions, which must meet the tolerance. */
        UNKNOWN,
        /** A parameter to be found or an output, which must meet it too, unless its size is lost to cancellation. */
        OUTPUT,
        /** A derivative or a figure of the summary, which is reported with whatever error it has. */
        EXTRA
    }

    /** The problem's unknowns, followed by its parameters to be found. Every list of quantities starts with these. */
    public static List<Quantity> unknownsOf(Problem problem) {
        List<Quantity> quantities = new ArrayList<>();
        for (String name : problem.unknowns()) {
            quantities.add(new Quantity(name, new Expr.Unknown(quantities.size(), 0), Role.UNKNOWN));
        }
        problem.solveFor().forEach(name -> quantities.add(new Quantity(name, new Expr.Parameter(name), Role.OUTPUT)));
        return quantities;
    }

    /** Where the other part stands, if quantity k is a part of a complex one, and else k. The two share one scale. */
    public static int partner(List<Quantity> quantities, int k) {
        String name = quantities.get(k).name();
        return PartNames.isRe(name) ? k + 1 : PartNames.isIm(name) ? k - 1 : k;
    }

    /** The request field to blame for a fault in it. */
    String field() {
        return role == Role.OUTPUT ? "outputs/" + PartNames.whole(name) : "exact";
    }
}
