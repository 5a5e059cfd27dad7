package io.twopoint.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Table;
import io.twopoint.solver.Ask;
import io.twopoint.solver.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Draws problems that are known to have one solution, several, or a family, and checks that the reply says so. Half are
 * solved on a fixed mesh. The system property search.uniqueness sets how many of each kind are drawn.
 */
class UniquenessSearchTest {
    /** A force g(v) in v'' + k g(v) = 0, with g'(0) = 1 and g(v)/v falling, and its potential. */
    private record Force(String text, DoubleUnaryOperator potential) {}

    private static final List<Force> FORCES = List.of(
            new Force("v*(1 - v)", v -> v * v / 2 - v * v * v / 3),
            new Force("(v - v^3)", v -> v * v / 2 - v * v * v * v / 4),
            new Force("sin(v)", v -> 1 - Math.cos(v)));

    static Stream<Long> seeds() {
        return IntStream.range(0, Integer.getInteger("search.uniqueness", 30))
                .mapToObj(k -> SearchTest.SEED * 1_000_003 + k);
    }

    private static Ask onEitherMesh(Draw draw, Ask ask) {
        return draw.chance(0.5) ? ask : ask.by(null, 200 + draw.below(400));
    }

    private static Ask column(Draw draw, String force, double k, String source) {
        String equation = draw.length * draw.length / draw.size + "*u'' + " + k + "*"
                + force.replace("v", "(u/" + draw.size + ")");
        return onEitherMesh(draw, Ask.of(equation + " = " + source).on(draw.start, draw.end));
    }

    private static void assertNotUnique(Ask ask) {
        assertThatThrownBy(ask::solve, "%s", ask)
                .isInstanceOfSatisfying(
                        SolveFailure.class,
                        failure -> assertThat(failure.code())
                                .as("%s", ask)
                                .isEqualTo(SolveFailure.Code.NO_UNIQUE_SOLUTION));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSingularEndThatLeavesAFamilyIsRefused(long seed) {
        Draw draw = new Draw(seed);
        EulerEnd end = new EulerEnd(draw, draw.chance(0.5));
        int kind = draw.below(3);
        // Both powers vanish; or they do so while oscillating; or both are flat.
        String operator = switch (kind) {
            case 0 -> end.operator(draw.between(0.1, 3), draw.between(0.1, 3));
            case 1 -> end.operator(0.5, 0.5) + " - " + draw.decades(-1, 2) + "*u";
            default -> end.operator(0, draw.between(1.1, 4));
        };
        String here = kind == 2 ? "u' = 0" : "0";
        Ask ask = LinearFamily.ask(
                draw, operator, Formula.ZERO, end.left() ? here : draw.size, end.left() ? draw.size : here);
        assertNotUnique(onEitherMesh(draw, ask));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aFamilyOnOneSideOfAKinkIsRefused(long seed) {
        Draw draw = new Draw(seed);
        String excess = "(v - " + draw.between(0.1, 0.9) + ")";
        Ask ask = column(draw, "max(" + excess + ", 0)", -draw.decades(-1, 2), "0")
                .ends("u' = 0", "u' = 0");
        // Newton's method either stops on the kink, or steps into the family and finds its Jacobian singular.
        assertThatThrownBy(ask::solve, "%s", ask)
                .isInstanceOf(SolveFailure.class)
                .hasMessageFindingMatch("family of solutions|may not be unique");
    }

    /** Past k = π² the solution 0 is unstable. The stable one's height m solves ∫ dv/√(2k (G(m) - G(v))) = 1/2 over (0, m). */
    @ParameterizedTest
    @MethodSource("seeds")
    void anUnstableSolutionComesWithAGuessThatLeadsToTheStableOne(long seed) {
        Draw draw = new Draw(seed);
        Force force = FORCES.get(draw.below(FORCES.size()));
        double k = Math.PI * Math.PI * (1 + draw.decades(-1.5, 0.4));
        Ask ask = column(draw, force.text, k, "0");

        List<Warning> warnings = ask.solve().warnings();

        assertThat(warnings).as("%s", ask).extracting(Warning::code).containsExactly(Warning.Code.OTHER_SOLUTIONS);
        String message = warnings.get(0).message();
        double[] values = Arrays.stream(message.substring(message.indexOf('[') + 1, message.indexOf(']'))
                        .split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        double[] x = IntStream.range(0, values.length)
                .mapToDouble(i -> draw.start + draw.length * i / (values.length - 1))
                .toArray();
        Solution other = ask.with("g", Table.of(x, values, Interpolation.LINEAR))
                .guess("g(x)")
                .solve();
        assertThat(other.warnings()).isEmpty();
        double m = Math.max(other.summary().max(), -other.summary().min()) / draw.size;
        Formula speed = new Formula(
                "",
                angle -> m
                        * Math.cos(angle)
                        / Math.sqrt(2
                                * k
                                * (force.potential.applyAsDouble(m)
                                        - force.potential.applyAsDouble(m * Math.sin(angle)))));
        double halfLength = IntStream.range(0, 20)
                .mapToDouble(i -> TrueFigures.gauss(speed, Math.PI * i / 40, Math.PI * (i + 1) / 40))
                .sum();
        assertThat(halfLength).as("%s", ask).isCloseTo(0.5, withinPercentage(0.05));
    }

    /** Below k = π² an odd force has only the solution 0. A force whose slope stays between two eigenvalues has one unstable solution. */
    @ParameterizedTest
    @MethodSource("seeds")
    void aProblemWithOneSolutionGetsNoWarning(long seed) {
        Draw draw = new Draw(seed);
        double between = Math.pow(Math.PI * (1 + draw.below(3) + draw.between(0.3, 0.7)), 2);
        Ask ask = draw.chance(0.5)
                ? column(draw, FORCES.get(1 + draw.below(2)).text, draw.between(1, 9.8), "0")
                : column(draw, "(v + 0.05*tanh(v))", between, Double.toString(draw.between(-50, 50)));
        assertThat(ask.solve().warnings()).as("%s", ask).isEmpty();
    }
}
