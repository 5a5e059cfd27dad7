package io.twopoint.scalar;

import static io.twopoint.scalar.SecondOrderEquation.CURVATURE;
import static io.twopoint.scalar.SecondOrderEquation.SLOPE;
import static io.twopoint.scalar.SecondOrderEquation.U;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Interval;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Program;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A parameter that has no value yet is not mistaken for a stand-in. */
class PlaceholdersTest {
    private static final Expr K = new Expr.Parameter("k");

    /** At u = 2, u' = 3, u'' = 5 and k = 7. */
    private static double value(Expr expr) {
        return Program.of(List.of(expr), List.of(U, SLOPE, CURVATURE, K)).at(0, new double[] {2, 3, 5, 7})[0];
    }

    @Test
    void aParameterSurvivesTheFluxForm() {
        FluxForm form = FluxForm.of(Expr.prime(K.times(SLOPE)).plus(K.times(U)));
        assertThat(value(form.flux())).isEqualTo(7 * 3);
        assertThat(value(form.balance())).isEqualTo(5 + 7 * 2);
    }

    @Test
    void aParameterSurvivesTheRemovalOfPointSources() {
        Expr source = Operation.of(Construct.DELTA, Expr.X.minus(Expr.of(0.5)));
        Deltas split = Deltas.split(CURVATURE.plus(K.times(U)).plus(source), new Interval(0, 1), "equation");
        assertThat(value(split.rest())).isEqualTo(5 + 7 * 2);
    }
}
