package io.twopoint.system;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Condition;
import io.twopoint.problem.rewrite.CanonicalForm;
import java.util.List;

/** What to tell a caller who looks for a periodic orbit of unknown period, and gets none. */
final class PeriodicOrbits {
    static final String ADVICE =
            "Give guesses that go once round the orbit, such as 2*cos(2*pi*t/T), and a start for the period in parameters."
                    + " Fix the phase by a value that the orbit passes and no equilibrium has, such as u(0) = 2."
                    + " To see a stable orbit's size and period, first solve from initial values over a long domain.";

    private PeriodicOrbits() {}

    static boolean hasFreePeriod(CanonicalForm form) {
        List<Expr> points = form.points();
        return form.source().conditions().stream().anyMatch(Condition.Periodic.class::isInstance)
                && Trees.anyHas(List.of(points.get(0), points.get(points.size() - 1)), Trait.PLACEHOLDER);
    }
}
