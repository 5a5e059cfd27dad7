package io.twopoint.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.core.Budget;
import io.twopoint.core.Warning;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.diagnostics.Accuracy;
import io.twopoint.search.Draw;
import io.twopoint.search.End;
import io.twopoint.search.Formula;
import io.twopoint.search.KnownSolution;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The difference schemes on seeded problems with known solutions. */
class SchemesTest {
    private static final Map<Scheme, Integer> ORDERS =
            new EnumMap<>(Map.of(Scheme.CENTRAL, 2, Scheme.UPWIND, 1, Scheme.FITTED, 2, Scheme.ILIN, 2));
    private static final List<Scheme> SCHEMES = List.copyOf(ORDERS.keySet());
    private static final String SAMARSKII = "Pe + 1/(1 + Pe)";

    static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    /** Variable coefficients, either form, any kind of end, in any units. */
    private record Manufactured(Ask ask, Formula solution, Draw draw) {
        static Manufactured of(int seed, double eps) {
            Draw draw = new Draw(seed);
            KnownSolution u = draw.smooth().times(draw.size);
            KnownSolution a = KnownSolution.wave(draw.inside(), draw.length)
                    .times(0.4)
                    .plus(KnownSolution.constant(1))
                    .times(eps * draw.length * draw.length);
            Formula b = draw.variation().times(draw.sign() * draw.length);
            Formula c = draw.variation();
            boolean conservative = draw.chance(0.5);
            Formula diffusion =
                    a.u().times(u.curvature()).plus(conservative ? a.slope().times(u.slope()) : Formula.ZERO);
            Formula f = diffusion.times(-1).plus(b.times(u.slope())).plus(c.times(u.u()));
            String leading = conservative ? "(" + a.u() + "*u')'" : a.u() + "*u''";
            Ask ask = Ask.of("-" + leading + " + " + b + "*u' + " + c + "*u = " + f)
                    .on(draw.start, draw.end)
                    .ends(End.draw(draw, u, true, 0.5), End.draw(draw, u, false, 0.5));
            return new Manufactured(ask.kappa(SAMARSKII), u.u(), draw);
        }

        double error(Solution answer) {
            double[] x = answer.x().toArray();
            double[] u = answer.u().toArray();
            return IntStream.range(0, x.length)
                    .mapToDouble(i -> Math.abs(u[i] - solution.at(x[i])))
                    .max()
                    .orElseThrow();
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void eachSchemeShowsItsOrder(int seed) {
        Manufactured problem = Manufactured.of(seed, 0.3);
        for (Scheme scheme : SCHEMES) {
            Solution coarse = problem.ask.by(scheme, 2000).solve();
            Solution fine = problem.ask.by(scheme, 4000).solve();
            int order = ORDERS.get(scheme);
            assertThat(Math.log(problem.error(coarse) / problem.error(fine)) / Math.log(2))
                    .as("%s", scheme)
                    .isCloseTo(order, within(0.05));
            assertThat(fine.diagnostics().truncation().order()).isEqualTo(order);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theEstimateIsWithinAFactorTwoAndTheBoundHolds(int seed) {
        Draw draw = new Draw(-seed);
        Manufactured problem = Manufactured.of(seed, draw.decades(-6, 0));
        int n = (int) draw.decades(0.4, 4.3);
        double[] nodes = new double[n + 1];
        Arrays.setAll(
                nodes,
                i -> problem.draw.start + problem.draw.length * (i + (i % n == 0 ? 0 : draw.between(-0.3, 0.3))) / n);
        for (Scheme scheme : SCHEMES) {
            MeshSpec mesh =
                    seed % 3 == 0 ? new MeshSpec.Nodes(nodes) : new MeshSpec.Generated(MeshSpec.Family.UNIFORM, n);
            Solution answer = problem.ask.exact(null).by(scheme, mesh).solve();
            Accuracy estimated = answer.diagnostics().error();
            double error = problem.error(answer);
            assertThat(answer.warnings()).extracting(Warning::code).doesNotContain(Warning.Code.ESTIMATE_UNRELIABLE);
            assertThat(estimated.estimate()).as("%s", scheme).isBetween(error / 2, error * 2);
            assertThat(estimated.bound()).isGreaterThanOrEqualTo(error);

            Solution known = problem.ask.exact(problem.solution.text()).solve();
            assertThat(known.diagnostics().error().actual()).isCloseTo(error, withinPercentage(0.1));
            assertThat(known.diagnostics().error().bound()).isGreaterThanOrEqualTo(error);
            assertThat(answer.diagnostics().truncation().max())
                    .isCloseTo(known.diagnostics().truncation().max(), withinPercentage(20));
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void fittedWithOnePlusPeIsUpwindAndWithPeCothPeIsIlin(int seed) {
        Manufactured problem = Manufactured.of(seed, new Draw(-seed).decades(-3, 0));
        double tolerance = 1e-10 * problem.draw.size;
        assertThat(problem.ask.by(Scheme.FITTED, 37).kappa("1 + Pe").solve().u().toArray())
                .containsExactly(problem.ask.by(Scheme.UPWIND, 37).solve().u().toArray(), within(tolerance));
        problem.ask.ends(problem.draw.size, 0);
        assertThat(problem.ask
                        .by(Scheme.FITTED, 37)
                        .kappa("Pe*coth(Pe)")
                        .solve()
                        .u()
                        .toArray())
                .containsExactly(problem.ask.by(Scheme.ILIN, 37).solve().u().toArray(), within(tolerance));
    }

    @ParameterizedTest
    @CsvSource({"1e9, 1", "1e-9, 1", "1, 1e9", "1, 1e-9", "1e-9, 1e9", "1e9, 1e-9"})
    void unitsChangeNothingElse(double length, double size) {
        for (Scheme scheme : Scheme.values()) {
            for (String reaction : List.of("2", "-30")) {
                Solution unit = inUnits(scheme, reaction, 1, 1);
                Solution scaled = inUnits(scheme, reaction, length, size);
                assertThat(Arrays.stream(scaled.u().toArray())
                                .map(u -> u / size)
                                .toArray())
                        .containsExactly(unit.u().toArray(), within(1e-8));
                assertThat(scaled.warnings())
                        .extracting(Warning::code)
                        .isEqualTo(unit.warnings().stream().map(Warning::code).toList());
                if (scheme != Scheme.ADAPTIVE) {
                    assertThat(scaled.diagnostics().error().estimate() / size)
                            .isCloseTo(unit.diagnostics().error().estimate(), withinPercentage(0.01));
                    assertThat(scaled.diagnostics().stability())
                            .usingRecursiveComparison()
                            .ignoringFields("solutionBound")
                            .withEqualsForType(
                                    (a, b) -> a == null ? b == null : Math.abs(a - b) <= 1e-9 * a, Double.class)
                            .isEqualTo(unit.diagnostics().stability());
                }
            }
        }
    }

    private static Solution inUnits(Scheme scheme, String reaction, double length, double size) {
        Ask ask = Ask.of("-0.02*L^2*u'' + L*(1.03 + x/L)*u' + " + reaction + "*u = U*cos(3*x/L)")
                .with("L", length)
                .with("U", size)
                .on(0, length)
                .ends("U", "L*u' + u = U")
                .at(0.3 * length, 0.99 * length)
                .kappa(SAMARSKII);
        if (!reaction.equals("2")) {
            ask.ends(0, 0).with("U", size * 1e-12); // the solution grows a trillion times along the flow
        }
        return scheme == Scheme.ADAPTIVE ? ask.solve() : ask.by(scheme, 20).solve();
    }

    /** The coefficients are no round numbers, so that a/h² ± b/2h is rounded in every row. */
    @ParameterizedTest
    @CsvSource({"CENTRAL, 0, 1000000", "CENTRAL, 3.3, 10000000", "ILIN, 0, 10000000", "CENTRAL, -30.1, 3000000"})
    void refiningNeverSpoilsTheAnswer(Scheme scheme, double c, int n) {
        Solution answer = Ask.of("-0.731*u'' + 1.377*u' + c*u = (0.731*pi^2 + c)*sin(pi*x) + 1.377*pi*cos(pi*x)")
                .with("c", c)
                .by(scheme, n)
                .at(0.25, 0.5)
                .solve();
        assertThat(answer.u().toArray()).containsExactly(new double[] {Math.sqrt(0.5), 1}, within(1e-11));
        assertThat(answer.diagnostics().error().estimate()).isLessThan(1e-11);
    }

    /** For -u'' = f with u = sin πx, τ is -h²/12 u''''. */
    @ParameterizedTest
    @ValueSource(ints = {100, 3000, 30_000, 1_000_000})
    void truncationIsTheTaylorTermAndNeverNoise(int n) {
        Ask ask = Ask.of("-u'' = pi^2*sin(pi*x)").by(Scheme.CENTRAL, n).at(0.5).include(Output.Extra.TRUNCATION);
        double expected = Math.pow(Math.PI, 4) / 12 / n / n;
        for (Solution answer : List.of(ask.solve(), ask.exact("sin(pi*x)").solve())) {
            assertThat(answer.diagnostics().truncation().max()).isCloseTo(expected, withinPercentage(1));
            assertThat(answer.diagnostics().truncation().at()).isCloseTo(0.5, within(0.05));
            assertThat(answer.diagnostics().truncation().values().toArray()[0])
                    .isCloseTo(-expected, withinPercentage(1));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "u'' + u'/x = -cos(x) - sin(x)/x",
                "(x^2*u')'/x^2 = -cos(x) - 2*sin(x)/x",
                "x*u'' + 2*u' = -x*cos(x) - 2*sin(x)",
                "x*u'' + 2*u' - u = -(1 + x)*cos(x) - 2*sin(x)"
            })
    void anAxisKeepsSecondOrder(String equation) {
        Ask ask = Ask.of(equation).ends("u' = 0", "cos(1)");
        double coarse = TrueError.of(ask.by(Scheme.CENTRAL, 400).solve(), Math::cos);
        double fine = TrueError.of(ask.by(Scheme.CENTRAL, 800).solve(), Math::cos);
        assertThat(coarse / fine).isBetween(3.5, 4.2); // the conservative sphere has a logarithm beside h²
    }

    @Test
    void jumpsAndPointSourcesBetweenNodesAreExactAtTheNodes() {
        Solution wall = Ask.of("(if(x < 0.31, 1, if(x < 0.32, 0.01, 4))*u')' = 0")
                .ends(0, 1)
                .by(Scheme.CENTRAL, 10)
                .solve();
        double resistance = 0.31 + 1 + 0.68 / 4;
        assertThat(wall.u().toArray()[3]).isCloseTo(0.3 / resistance, within(1e-14));
        assertThat(wall.summary().rightDerivative()).isCloseTo(0.25 / resistance, within(1e-13));
        assertThat(Ask.of("-u'' = 3*delta(2*x - 0.74)")
                        .by(Scheme.CENTRAL, 10)
                        .solve()
                        .u()
                        .toArray()[2])
                .isCloseTo(1.5 * 0.2 * 0.63, within(1e-14));
    }

    @Test
    void ilinIsExactForConstantDataWithARobinEndAtAnyPecletNumber() {
        for (double eps : new double[] {10, 0.1, 1e-3, 1e-9}) {
            Ask ask = Ask.of("-eps*u'' + u' = 1").with("eps", eps).by(Scheme.ILIN, 8);

            ask.ends("u - u' = exp(-1/eps)*(1 - 1/eps) - 1", "u + eps*u' = 3 + eps");
            assertThat(TrueError.of(ask.solve(), x -> x + Math.exp((x - 1) / eps)))
                    .isLessThan(1e-12);
        }
    }

    @Test
    void theAnswerDoesNotDependOnTheNumberOfCores() {
        Task task = Ask.of("-(1 + x^2)*u'' + 20*(1 + x)*u' + exp(-x)*u = sin(pi*x)")
                .by(Scheme.CENTRAL, 200_001)
                .task();
        Solution one = Solver.solve(task, Budget.UNLIMITED);
        Solution two = Solver.solve(task, new Budget() {
            @Override
            public boolean hasSpareCore() {
                return true;
            }
        });
        assertThat(Arrays.equals(one.u().toArray(), two.u().toArray())).isTrue();
        assertThat(two.summary()).isEqualTo(one.summary());
        assertThat(two.diagnostics()).isEqualTo(one.diagnostics());
    }
}
