package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.twopoint.core.Warning;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.MeshSpec.Family;
import io.twopoint.scalar.Scheme;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class LayerMeshTest {
    /** The layer exp(-(1 - x)(3 + x)/(2ε)) solves the equation with no source, so the source has no layer of its own. */
    private static double worstError(Scheme scheme, Family family, int n) {
        String layer = "exp(-(1 - x)*(3 + x)/(2*eps))";
        return IntStream.rangeClosed(0, 20)
                .mapToDouble(k -> Math.pow(10, -k / 2.0))
                .map(eps -> TrueError.of(
                        Ask.of("-eps*u'' + (1 + x)*u' + u = (1 + eps)*cos(x) - (1 + x)*sin(x)")
                                .with("eps", eps)
                                .ends("cos(x) + " + layer, "cos(x) + " + layer)
                                .by(scheme, new MeshSpec.Generated(family, n))
                                .solve(),
                        x -> Math.cos(x) + Math.exp(-(1 - x) * (3 + x) / (2 * eps))))
                .max()
                .orElseThrow();
    }

    /** Going from n = 64 to 1024 gains 16 at first order, and 9.6 with Shishkin's factor ln n. */
    @ParameterizedTest
    @CsvSource({"ILIN, UNIFORM, 14", "UPWIND, SHISHKIN, 8", "UPWIND, BAKHVALOV, 13", "ILIN, SHISHKIN, 12"})
    void convergesUniformlyFromEpsilonOneToTenToTheMinusTen(Scheme scheme, Family family, double gain) {
        double coarse = worstError(scheme, family, 64);
        assertThat(coarse).isLessThan(0.1);
        assertThat(worstError(scheme, family, 1024)).isLessThan(coarse / gain);
    }

    @Test
    void upwindOnAUniformMeshDoesNot() {
        assertThat(worstError(Scheme.UPWIND, Family.UNIFORM, 1024)).isGreaterThan(0.1);
    }

    private static double[] nodes(String equation, Family family) {
        return Ask.of(equation)
                .by(Scheme.UPWIND, new MeshSpec.Generated(family, 16))
                .solve()
                .x()
                .toArray();
    }

    @Test
    void aShishkinMeshFindsTheSideAndTheWidth() {
        double reach = 2 * Math.log(16);
        assertThat(nodes("-1e-4*u'' + 2*u' = 1", Family.SHISHKIN)[8]).isCloseTo(1 - reach * 5e-5, within(1e-15));
        assertThat(nodes("1e-4*u'' + 2*u' = 1", Family.SHISHKIN)[8]).isCloseTo(reach * 5e-5, within(1e-15));
        double[] both = nodes("-1e-6*u'' + 4*u = 1", Family.SHISHKIN);
        assertThat(new double[] {both[4], both[8], both[12]})
                .containsExactly(new double[] {reach * 5e-4, 0.5, 1 - reach * 5e-4}, within(1e-15));
    }

    @Test
    void aBakhvalovMeshIsGradedByTheLogarithm() {
        assertThat(nodes("1e-4*u'' + u' = 1", Family.BAKHVALOV)[2])
                .isCloseTo(-2e-4 * Math.log(1 - 0.25), within(1e-18));
    }

    @ParameterizedTest
    @EnumSource(names = {"SHISHKIN", "BAKHVALOV"})
    void withNoBoundaryLayerTheMeshIsUniformAndAnInteriorOneIsFlagged(Family family) {
        assertThat(nodes("-u'' + u' + u = 1", family)).containsExactly(nodes("u'' = 1", Family.UNIFORM));
        Ask interior =
                Ask.of("1e-6*u'' + (x - 0.4)*u' = 0").ends(0, 1).by(Scheme.UPWIND, new MeshSpec.Generated(family, 64));
        assertThat(interior.solve().warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.LAYER_UNRESOLVED);
        assertThat(interior.withoutDiagnostics().solve().warnings())
                .extracting(Warning::code)
                .containsExactly(Warning.Code.LAYER_UNRESOLVED);
    }

    @ParameterizedTest
    @CsvSource({"UNIFORM, true", "SHISHKIN, false", "BAKHVALOV, false"})
    void aBoundaryLayerIsFlaggedOnlyWhereItFallsBetweenNodes(Family family, boolean flagged) {
        Solution answer = Ask.of("-1e-6*u'' + u' = 1")
                .by(Scheme.UPWIND, new MeshSpec.Generated(family, 64))
                .solve();
        assertThat(answer.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.LAYER_UNRESOLVED))
                .isEqualTo(flagged);
    }
}
