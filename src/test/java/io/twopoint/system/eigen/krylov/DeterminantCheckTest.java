package io.twopoint.system.eigen.krylov;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Budget;
import io.twopoint.core.Side;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.system.eigen.EigenForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeterminantCheckTest {
    /** u'' + z u = 0 with u(0) = u(π) = 0, whose eigenvalues are the squares. */
    private final Pencils pencils = new Pencils(EigenForm.of(string(), "z"), Budget.UNLIMITED);

    private final Candidates found =
            new RitzSearch(pencils, Complex.ZERO).search(pencils.partition(new double[0]), 6, 1);

    private static Problem string() {
        Expr u = new Expr.Unknown(0, 0);
        return new Problem(
                Expr.ZERO,
                Expr.of(Math.PI),
                List.of("u"),
                List.of(new Equation(new Expr.Unknown(0, 2).plus(new Expr.Parameter("z").times(u)), "equation")),
                List.of(new Condition.AtEnd(Side.LEFT, u, "left"), new Condition.AtEnd(Side.RIGHT, u, "right")),
                List.of(),
                Map.of());
    }

    @Test
    void aFullListPasses() {
        assertThat(DeterminantCheck.isComplete(pencils, found, 36)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3, 5})
    void aValueThatIsSkippedOrRepeatedShows(int index) {
        List<Arnoldi.Ritz> skipped = new ArrayList<>(found.all());
        List<Arnoldi.Ritz> repeated = new ArrayList<>(found.all());
        repeated.add(skipped.remove(index));
        assertThat(DeterminantCheck.isComplete(pencils, new Candidates(found.arnoldi(), skipped, found.reach()), 36))
                .isFalse();
        assertThat(DeterminantCheck.isComplete(pencils, new Candidates(found.arnoldi(), repeated, found.reach()), 36))
                .isFalse();
    }
}
