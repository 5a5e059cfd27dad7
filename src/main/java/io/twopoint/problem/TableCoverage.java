package io.twopoint.problem;

import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Table;
import io.twopoint.expression.analysis.TableUse;
import java.util.List;

/** Tables are never extrapolated, so a problem that needs one beyond its rows is refused. */
public final class TableCoverage {
    private TableCoverage() {}

    /** Checks expressions in x that are needed at one point only. */
    public static void checkAt(List<Expr> expressions, double x) {
        for (TableUse use : TableUse.in(expressions)) {
            check(use.table(), use.argument().valueAt(x));
        }
    }

    public static void check(Table table, double needed) {
        if (table.lacks(needed)) {
            throw outside(table, needed);
        }
    }

    public static SolveFailure outside(Table table, double needed) {
        Interval span = table.span();
        return new SolveFailure(
                SolveFailure.Code.OUTSIDE_TABLE,
                "A table that runs from " + Numbers.precise(span.low()) + " to " + Numbers.precise(span.high())
                        + " is needed at " + Numbers.precise(needed)
                        + ". Add rows to cover that value; tables are not extrapolated.");
    }
}
