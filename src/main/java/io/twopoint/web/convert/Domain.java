package io.twopoint.web.convert;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Problem;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.Scalar;
import io.twopoint.web.request.TextValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ends of the interval, as expressions in the parameters that a study or a continuation varies. */
record Domain(Expr start, Expr end) {
    static final Domain UNIT = new Domain(Expr.ZERO, Expr.ONE);

    /** A fault is noted, and the unit interval then stands in. Ends that move are checked later, value by value. */
    static Domain read(@Nullable List<Scalar> ends, Declarations names, Set<String> varied, Faults faults) {
        if (ends == null) {
            return UNIT;
        } else if (ends.size() != 2) {
            faults.add("Give exactly two ends, such as [0, 1].");
            return UNIT;
        }
        Expr start = end(ends.get(0), names, faults.at(0));
        Expr end = end(ends.get(1), names, faults.at(1));
        if (start == null || end == null) {
            return UNIT;
        }
        Map<String, Double> fixed = new HashMap<>(names.parameters());
        fixed.keySet().removeAll(varied);
        Domain domain = new Domain(Trees.bind(start, fixed), Trees.bind(end, fixed));
        return domain.moves() || domain.at(Map.of(), faults) != null ? domain : UNIT;
    }

    private static @Nullable Expr end(Scalar end, Declarations names, Faults faults) {
        return end instanceof TextValue text
                ? names.parse(text.text(), Parser::constant, faults)
                : Expr.of(((NumberValue) end).value());
    }

    boolean moves() {
        return start.has(Trait.PARAMETER) || end.has(Trait.PARAMETER);
    }

    /** Null if the ends make no interval at these values, which is then noted. */
    @Nullable
    Interval at(Map<String, Double> parameters, Faults faults) {
        try {
            return Problem.domain(
                    Trees.bind(start, parameters).valueAt(0),
                    Trees.bind(end, parameters).valueAt(0));
        } catch (InvalidProblem invalid) {
            faults.add(String.valueOf(invalid.getMessage()));
            return null;
        }
    }

    static String shown(double low, double high) {
        return "[" + Numbers.precise(low) + ", " + Numbers.precise(high) + "]";
    }
}
