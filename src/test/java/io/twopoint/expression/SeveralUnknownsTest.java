package io.twopoint.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SeveralUnknownsTest {
    private static final Expr.Unknown U = new Expr.Unknown(0, 0);
    private static final Expr.Unknown V = new Expr.Unknown(1, 0);
    private static final Expr.Unknown W = new Expr.Unknown(2, 0);
    private static final Expr K = new Expr.Parameter("k");

    @Test
    void everyDerivativeOfEveryUnknownIsToldFromEveryOther() {
        List<Expr.Unknown> leaves = new ArrayList<>();
        for (int index : new int[] {0, 1, 2, 400}) {
            for (int order = 0; order <= 40; order++) {
                leaves.add(new Expr.Unknown(index, order));
            }
        }
        for (Expr.Unknown leaf : leaves) {
            Expr square = leaf.times(leaf);
            assertThat(leaves.stream().filter(square::mentions)).containsExactly(leaf);
            assertThat(leaves.stream().filter(other -> !square.isAffineIn(other)))
                    .containsExactly(leaf);
            assertThat(square.has(Trait.COORDINATE) || square.has(Trait.PARAMETER))
                    .isFalse();
        }
    }

    @Test
    void aProductOfUnknownsIsAffineInEachButNotInAll() {
        Expr product = U.times(V).times(W);
        assertThat(List.of(U, V, W)).allMatch(product::isAffineIn);
        assertThat(product.isAffineIn(Trait.UNKNOWN)).isFalse();
        assertThat(V.over(W).isAffineIn(V)).isTrue();
        assertThat(V.over(W).isAffineIn(W)).isFalse();
    }

    @Test
    void substitutionGoesByUnknown() {
        List<Expr> difference = List.of(U.minus(V.times(U)));
        assertThat(Trees.unknowns(difference)).containsExactly(U, V);
        assertThat(Trees.substitute(difference, leaf -> Expr.of(2 + leaf.index())))
                .containsExactly(Expr.of(-4));
        assertThatIllegalArgumentException().isThrownBy(() -> Trees.substitute(difference, List.of(Expr.ONE)));
    }

    @Test
    void aProgramTakesLeavesAsInputs() {
        List<Expr> residuals = List.of(V.times(V).times(W).plus(K.times(Expr.X)), W);
        List<Expr> all = new ArrayList<>(residuals);
        all.addAll(Derivative.of(residuals, V));
        Program program = Program.of(all, List.of(U, V, W, K));
        assertThat(program.at(10, new double[] {99, 2, 3, 5})).containsExactly(62, 3, 12, 0);

        Evaluator evaluator = program.evaluator(1);
        evaluator.points()[0] = 10;
        double[] inputs = {99, 2, 3, 5};
        for (int k = 0; k < inputs.length; k++) {
            evaluator.input(k)[0] = inputs[k];
        }
        evaluator.run(1);
        evaluator.run(1);
        assertThat(List.of(0, 1, 2, 3).stream().map(k -> evaluator.values(k)[0]))
                .containsExactly(62.0, 3.0, 12.0, 0.0);
    }

    @Test
    void aFunctionalBindsTheVariableButNotParameters() {
        Expr integral = Expr.integral(Expr.prime(U.abs().times(Expr.X)).times(K), Expr.ZERO, Expr.ONE);
        assertThat(List.of(Trait.COORDINATE, Trait.UNKNOWN, Trait.PRIME, Trait.BREAK))
                .noneMatch(integral::has);
        assertThat(Derivative.total(integral.times(Expr.X))).isSameAs(integral);
        assertThat(Trees.bind(integral, Map.of("k", 2.0)).has(Trait.PARAMETER)).isFalse();
        assertThat(Expr.at(Expr.ONE, Expr.ZERO).has(Trait.FUNCTIONAL)).isTrue();
    }

    @Test
    void linearityCountsFunctionals() {
        Expr start = Expr.at(U, Expr.ZERO);
        assertThat(start.plus(Expr.integral(V.times(Expr.X), Expr.ZERO, K)).isAffineIn(Trait.SOLUTION))
                .isTrue();
        assertThat(List.of(start.times(U), Expr.at(U.times(U), K), Expr.at(U, start), Expr.maximum(U)))
                .noneMatch(expr -> expr.isAffineIn(Trait.SOLUTION));
        assertThat(Expr.at(U.times(U), K).times(U).isAffineIn(Trait.UNKNOWN)).isTrue();
    }

    @Test
    void rewritingMeetsInnerFunctionalsFirst() {
        Expr nested = Expr.integral(U.minus(Expr.at(U, Expr.ZERO)), Expr.ZERO, Expr.ONE);
        List<Operator> met = new ArrayList<>();
        Trees.rewrite(nested, Trait.FUNCTIONAL, node -> {
            if (node instanceof Operation operation && operation.isFunctional()) {
                met.add(operation.operator());
                return new Expr.Placeholder(met.size());
            }
            return node;
        });
        assertThat(met).containsExactly(Construct.AT, Construct.INTEGRAL);
    }
}
