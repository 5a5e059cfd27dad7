package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.core.Warning;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.diagnostics.Stability;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StabilityTest {
    /** The matrix is assembled here a second time, densely and straight from the schemes' formulas. */
    @Test
    void theFlagsAndTheConstantAgreeWithADenseInverse() {
        Set<List<Boolean>> kindsSeen = new HashSet<>();
        for (int seed = 0; seed < 400; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(2, 25);
            double a = Math.pow(10, random.nextDouble(-2, 0));
            double b0 = random.nextDouble(-2, 2);
            double b1 = random.nextDouble(-2, 2);
            double c = random.nextBoolean() ? random.nextDouble(0.1, 3) : -a * Math.pow(10, random.nextDouble(0, 3));
            double left = random.nextDouble(-1, 1);
            Scheme scheme = List.of(Scheme.CENTRAL, Scheme.UPWIND, Scheme.ILIN).get(seed % 3);
            Solution answer = Ask.of("-" + a + "*u'' + (" + b0 + " + " + b1 + "*x)*u' + " + c + "*u = -x^2")
                    .ends(left, 0.2)
                    .by(scheme, n)
                    .solve();
            Stability stability = answer.diagnostics().stability();

            RealMatrix rows = assemble(scheme, n, a, x -> b0 + b1 * x, c);
            RealMatrix matrix = rows.getSubMatrix(0, n - 2, 1, n - 1);
            RealMatrix inverse = new QRDecomposition(matrix).getSolver().getInverse();
            boolean mMatrix = offDiagonalsNonpositive(matrix, 0)
                    && Arrays.stream(inverse.getData())
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(entry -> entry >= -1e-13 * inverse.getNormInfty());
            boolean dominant = true;
            for (int i = 0; i < n - 1; i++) {
                dominant &= 2 * Math.abs(matrix.getEntry(i, i))
                        >= matrix.getRowVector(i).getL1Norm();
            }
            boolean principle = offDiagonalsNonpositive(rows, 1) && c >= 0;
            List<Boolean> expected = List.of(mMatrix, dominant, principle);
            assertThat(List.of(stability.mMatrix(), stability.diagonallyDominant(), stability.maximumPrinciple()))
                    .as("seed %d", seed)
                    .isEqualTo(expected);
            assertThat(stability.constant())
                    .as("seed %d", seed)
                    .isCloseTo(inverse.getNormInfty(), withinPercentage(1e-3));
            if (principle) { // f ≤ 0
                assertThat(answer.summary().max()).isLessThanOrEqualTo(Math.max(left, 0.2));
                assertThat(-answer.summary().min()).isLessThanOrEqualTo(stability.solutionBound());
            }
            kindsSeen.add(expected);
        }
        assertThat(kindsSeen).hasSizeGreaterThanOrEqualTo(4);
    }

    /**
     * The response to f = 1 is x (1 - x) / 2 between given values and (1 - x²) / 2 from a given slope, and central
     * differences are exact for both. The sizes put the end rows at each place in a block.
     */
    @ParameterizedTest
    @ValueSource(ints = {2, 4, 1022, 1024, 1026, 2048, 1_000_000})
    void theConstantIsThatOfTheParabolaOnAnyNumberOfBlocks(int n) {
        Ask ask = Ask.of("-u'' = 8*x*(1 - x)").by(Scheme.CENTRAL, n);

        Stability given = ask.ends(-30, 5).solve().diagnostics().stability();
        assertThat(given.constant()).isCloseTo(0.125, withinPercentage(1e-9));
        assertThat(given.solutionBound()).isCloseTo(30 + 0.125 * 2, withinPercentage(1e-9));
        for (String[] ends : new String[][] {{"u' = 3", "5"}, {"5", "u' = 3"}}) {
            assertThat(ask.ends(ends[0], ends[1])
                            .solve()
                            .diagnostics()
                            .stability()
                            .constant())
                    .isCloseTo(0.5, withinPercentage(1e-9));
        }
    }

    /** At its solution u = 0, the Jacobian is -u'' + u, whose response to f = 1 peaks at 1 - sech ½. */
    @Test
    void aNonlinearProblemHasTheConstantOfItsJacobian() {
        Solution answer = Ask.of("-u'' + sinh(u) = 0").by(Scheme.CENTRAL, 2000).solve();

        assertThat(answer.diagnostics().stability().constant())
                .isCloseTo(1 - 1 / Math.cosh(0.5), withinPercentage(1e-4));
    }

    /** The inner nodes' rows, with a column for every node. */
    private static RealMatrix assemble(Scheme scheme, int n, double a, DoubleUnaryOperator advection, double c) {
        RealMatrix rows = new Array2DRowRealMatrix(n - 1, n + 1);
        for (int i = 1; i < n; i++) {
            double b = advection.applyAsDouble((double) i / n);
            double peclet = Math.abs(b) / n / (2 * a);
            double kappa =
                    scheme == Scheme.CENTRAL ? 1 : scheme == Scheme.UPWIND ? 1 + peclet : peclet / Math.tanh(peclet);
            double diffusion = a * kappa * n * n;
            rows.setEntry(i - 1, i - 1, -diffusion - b * n / 2);
            rows.setEntry(i - 1, i, 2 * diffusion + c);
            rows.setEntry(i - 1, i + 1, -diffusion + b * n / 2);
        }
        return rows;
    }

    private static boolean offDiagonalsNonpositive(RealMatrix matrix, int shift) {
        boolean all = true;
        for (int i = 0; i < matrix.getRowDimension(); i++) {
            for (int j = 0; j < matrix.getColumnDimension(); j++) {
                all &= j == i + shift || matrix.getEntry(i, j) <= 1e-12;
            }
        }
        return all;
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1", "0.013, 1 + x", "0.002, sin(7*x)", "1e-4, 1 + x^2", "3e-6, exp(-30*(x - 0.4)^2)", "1, 2/x"})
    void theAdvisedNIsWhereThePecletConditionStartsToHold(String a, String b) {
        Ask ask = Ask.of("-" + a + "*u'' + (" + b + ")*u' + u = 1");
        int advised = Math.toIntExact(
                ask.by(Scheme.CENTRAL, 10).solve().diagnostics().stability().intervalsForPeclet());
        assertThat(ask.by(null, advised).solve().scheme()).isEqualTo(Scheme.CENTRAL);
        if (advised > 2) {
            assertThat(ask.by(null, advised - 1).solve().scheme()).isEqualTo(Scheme.ILIN);
        }
    }

    @Test
    void warningsSayWhatToChangeEvenWithoutDiagnostics() {
        List<Warning> warnings = Ask.of("-0.01*u'' + u' = 1")
                .by(Scheme.CENTRAL, 10)
                .withoutDiagnostics()
                .solve()
                .warnings();
        assertThat(warnings)
                .extracting(Warning::code)
                .containsExactly(Warning.Code.PECLET_EXCEEDED, Warning.Code.OSCILLATING);
        assertThat(warnings.get(0).message()).contains("central needs n ≥ 50 here, or use ilin");
    }

    @Test
    void aResonanceThatTheMeshMissesIsFlagged() {
        assertThat(Ask.of("u'' + pi^2*u = 1").by(Scheme.CENTRAL, 50).solve().warnings())
                .extracting(Warning::code)
                .contains(Warning.Code.ILL_CONDITIONED, Warning.Code.ESTIMATE_UNRELIABLE);
    }

    @Test
    void aSourceThatFallsBetweenTheNodesIsFlagged() {
        assertThat(Ask.of("u'' = exp(-((x - 0.3719)/1e-5)^2)")
                        .by(Scheme.CENTRAL, 100)
                        .solve()
                        .warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.LAYER_UNRESOLVED);
    }

    @Test
    void aWrongExactSolutionIsFlagged() {
        Ask ask = Ask.of("-u'' = 2").exact("x*(1 - x)*1.0001");
        assertThat(ask.solve().warnings()).extracting(Warning::code).containsExactly(Warning.Code.EXACT_MISMATCH);
        assertThat(ask.by(Scheme.CENTRAL, 10).solve().warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.EXACT_MISMATCH);
        assertThat(ask.exact("x*(1 - x)").solve().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        u'' + u'/x = 1                          | 5    | 0 | is an axis
        u'' + 2*u'/x = 6                        | 0.1  | 1 | is an axis
        ((1 - x)*u')' = 1                       | 0    | 3 | right end is an axis
        (if(sin(1e6*x) > 0, 1, 100)*u')' = 0    | 0    | 1 | jumps too often
        """)
    void aProblemThatNoMeshCanShowIsFlaggedEvenWithoutDiagnostics(
            String equation, double left, double right, String words) {
        Solution answer = Ask.of(equation)
                .ends(left, right)
                .by(Scheme.CENTRAL, 100)
                .withoutDiagnostics()
                .solve();

        assertThat(answer.warnings())
                .anySatisfy(warning -> assertThat(warning.message()).contains(words));
    }

    /** Each is solved by x². */
    @ParameterizedTest
    @ValueSource(strings = {"u'' + u'/x = 4", "(x^2*u')' = 6*x^2", "x^2*u'' + x*u' = 4*u"})
    void theBoundedSolutionsOwnValueOnAnAxisIsNotFlagged(String equation) {
        assertThat(Ask.of(equation)
                        .ends(0, 1)
                        .by(Scheme.CENTRAL, 100)
                        .withoutDiagnostics()
                        .solve()
                        .warnings())
                .isEmpty();
    }
}
