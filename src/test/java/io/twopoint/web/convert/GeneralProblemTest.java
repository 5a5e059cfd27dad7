package io.twopoint.web.convert;

import static io.twopoint.web.convert.Converted.faults;
import static io.twopoint.web.convert.Converted.problem;
import static io.twopoint.web.convert.Converted.request;
import static io.twopoint.web.convert.Converted.valueOnExponentials;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.twopoint.Defaults;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Problem;
import io.twopoint.solver.Task;
import io.twopoint.web.error.Fault;
import io.twopoint.web.request.ConvergenceDto;
import io.twopoint.web.request.SweepDto;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How systems, higher orders, conditions, definitions and outputs are read. */
class GeneralProblemTest {
    private static final String ENDS = "`left`: 0, `right`: 1, ";
    private static final String PAIR = "`equations`: [`u' = v`, `v' = u`], `conditions`: [`u(0) = 0`, `v(1) = 1`], ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `equation`: `EI*w'''' = 1`, `parameters`: {`EI`: 1}                          | w
            `equation`: `K/2*(h^2)'' + 1 = 0`, `parameters`: {`K`: 1}                     | h
            `equation`: `(sin(x)*u^2)'' = 1`                                              | u
            `equation`: `θ″ = theta`                                                      | θ
            `equation`: `q' = 1`, `definitions`: {`q`: `-k*T'`, `k`: `1 + T`}             | T
            `equation`: `q'' = 1`, `definitions`: {`q`: `c^2`}                            | c
            `equation`: `h''(x) = y'`, `tables`: {`h`: {`x`: [0, 1], `values`: [0, 1]}}   | y
            `equations`: [`2*F + H' = 0`, `F'' = G`, `G'' = F*H`]                         | H F G
            `equations`: [`2*F + H' = 0`, `F'' = G`, `G'' = F*H`], `unknowns`: [`G`]      | G H F
            `equations`: [`c'' = s`, `s*(1 + s) = c`], `unknowns`: [`c`, `s`]             | c s
            `equations`: [`(p*n)' = 0`, `n' = 1`]                                         | n p
            `equations`: [`dx/dt = y`, `dy/dt = -x`], `variable`: `t`                     | x y
            `equations`: [`θ' = y`, `y' = theta'`]                                        | θ y
            """)
    void unknownsComeInOrderOfAppearance(String fields, String names) {
        assertThat(problem(fields + ", `conditions`: [`periodic`]").unknowns()).containsExactly(names.split(" "));
    }

    /** With u = exp(2x) and v = exp(3x), at x = 0.5. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            v''''''''                | 6561*exp(1.5)
            u(x)*v'(x)                | 3*exp(2.5)
            u'(0) + v''(L)            | 2 + 9*exp(0.75)
            (u*v)'''                  | 125*exp(2.5)
            q                         | -3*exp(1)
            q'                        | -8*exp(1)
            q(1) + q'(0)              | -4*exp(2) - 6
            (k*u')(1)                 | 4*exp(2)
            (u*v)'(0)                 | 5
            k(2*L) + k'               | 2.5
            integral(u)               | (exp(2) - 1)/2
            mean                      | (exp(3) - 1)/3
            integral(v, L, 2*L)       | (exp(1.5) - exp(0.75))/3
            integral(u - u(0))        | (exp(2) - 3)/2
            du/dx(1)                  | 2*exp(2)
            """)
    void anOutputMeansWhatItSays(String text, String closedForm) {
        Task task = request(PAIR + """
                `parameters`: {`L`: 0.25}, `definitions`: {`q`: `-k*u'`, `k`: `1 + x`, `mean`: `integral(v)`},
                `outputs`: {`it`: `%s`}""".formatted(text)).task();
        assertThat(valueOnExponentials(task.output().outputs().get("it"), task.problem(), 0.5))
                .isCloseTo(Parser.constant(closedForm, Defaults.scope()).valueAt(0), withinPercentage(1e-7));
    }

    @Test
    void anIntegralRunsToTheDomainsEndsEvenInADefinitionAndIfTheyAreFree() {
        Problem problem = problem("""
                `equation`: `u'' = 1`, `domain`: [`a`, `R`], `solveFor`: [`R`], `definitions`: {`a`: `-2`, `m`: `integral(u)`},
                `conditions`: [`m = 1`, `u(a) = 0`, `u(R) = 0`]""");
        assertThat(problem.parameters()).isEqualTo(Map.of("R", 1.0));
        assertThat(problem.end()).isEqualTo(new Expr.Parameter("R"));
        Expr integral = ((Condition.Relation) problem.conditions().get(0))
                .residual()
                .operands()
                .get(0);
        assertThat(integral.operands()).containsExactly(new Expr.Unknown(0, 0), Expr.of(-2), problem.end());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `conditions`: [`u(1) = 0`, `u'(0) = 2*u(0)^2`]                                       | true
            `conditions`: [`q(0) = 1`, `q(L) = u(2)`], `domain`: [0, `L`], `definitions`: {`q`: `-u'`, `L`: `2`} | true
            `conditions`: [`u(0) = u(0.1 + 0.2) = 0`], `domain`: [0, 0.3]                        | true
            `left`: `u(0) = 1`, `right`: `u'(1) + u = 0`                                         | true
            `conditions`: [`u(0) = 0`, `u'(0) = 1`]                                              | false
            `conditions`: [`u(0) = 0`, `u(0.5) = 1`]                                             | false
            `conditions`: [`u(0) = u(1)`, `u'(0) = 1`]                                           | false
            `conditions`: [`u(0) = 0`, `u''(1) = 1`]                                             | false
            `conditions`: [`u(0) = 0`, `integral(u) = 1`]                                        | false
            `conditions`: [`periodic`]                                                           | false
            `left`: 1, `right`: `u(inf) = 0`, `domain`: [0, `inf`], `at`: [1e9]                  | false
            """)
    void conditionsThatAmountToLeftAndRightBecomeThose(String fields, boolean single) {
        assertThat(problem("`equation`: `u'' = u`, " + fields).isSingleSecondOrder())
                .isEqualTo(single);
    }

    @Test
    void aPointThatASweepMovesIsAnEndOnlyIfTheEndMovesWithIt() {
        String sweep = """
                `parameter`: `a`, `values`: [1, 0.5],
                `problem`: {`equation`: `u'' = u`, `conditions`: [`u(0) = 0`, `u(a) = 1`], `domain`: [0, `%s`]}""";
        assertThat(Stream.of("1", "a")
                        .map(end -> Converted.STUDIES
                                .sweep(Converted.body(sweep.formatted(end), SweepDto.class))
                                .parsed()
                                .task()
                                .problem()
                                .isSingleSecondOrder()))
                .containsExactly(false, true);
    }

    @Test
    void theCallersNamesWinOverNewWords() {
        Problem problem = problem("""
                `equation`: `u'' = dy/dx + integral*periodic`, `domain`: [0, `inf`], `conditions`: [`u(0) = 0`, `u(inf) = 0`],
                `parameters`: {`inf`: 2, `dy`: 6, `dx`: 3, `integral`: 5, `periodic`: 7}""");
        assertThat(problem.isSingleSecondOrder()).isTrue();
        assertThat(problem.domain().high()).isEqualTo(2);
        assertThat(valueOnExponentials(problem.equations().get(0).residual(), problem, 0))
                .isEqualTo(4 - 2 - 35);
    }

    @Test
    void guessesAndOutputsKeepTheirNames() {
        Task task = request("""
                `equations`: [`u' = v^2`, `v' = u`], `conditions`: [`periodic`], `domain`: [`-1`, 1], `guesses`: {`v`: [1, 3]},
                `outputs`: {`z`: `max(u)`, `a`: `u*v`}""").task();
        assertThat(task.method().guesses().keySet()).containsExactly("v");
        assertThat(task.method().guesses().get("v").valueAt(0)).isEqualTo(2);
        assertThat(task.output().outputs().keySet()).containsExactly("z", "a");
        assertThat(task.output().namedCurves()).isTrue();
        assertThat(request(ENDS + "`equation`: `y'' = y^2`, `guesses`: {`y`: 3}")
                        .task()
                        .method()
                        .guess())
                .isEqualTo(Expr.of(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `equation`: `u''''''''' = 1`, `conditions`: [`periodic`]                 | /equation       | up to order 8
            `equation`: `(u''''')'''' = 1`, `conditions`: [`periodic`]               | /equation       | order 9
            `equation`: `w'''' = 1`, `left`: 0, `right`: 0                           | /conditions     | second-order equation only
            `equation`: `u'' = a`, `solveFor`: [`a`], `left`: 0, `right`: 0           | /conditions     | solveFor
            `equation`: `u'' = 1`, `left`: 0, `conditions`: [`u(1) = 0`]              | /left           | takes the place
            `equation`: `u'' = 1`, `left`: `u(1) = 0`, `right`: 0                     | /left           | Check the point
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `u' = 0`]               | /conditions/1   | Say where
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `u(1) = x`]             | /conditions/1   | Say where
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `u(1)`]                 | /conditions/1   | is an equation
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `1 = 1`]                | /conditions/1   | no unknown
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `u(1)' = 1`]            | /conditions/1   | differentiates a number
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `max(u) = 1`]           | /conditions/1   | only outputs
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `m = 1`], `definitions`: {`m`: `max(u)`} | /conditions/1 | only outputs
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `bounded(0.5)`]         | /conditions/1   | an end
            `equation`: `u'' = 1`, `conditions`: [`periodic`], `domain`: [0, `inf`]   | /conditions/0   | finite domain
            `equation`: `u'' = u(1 - u)`, `left`: 0, `right`: 0                       | /equation       | u*(...)
            `equation`: `u'' = (u + 1)(2 - 1)`, `left`: 0, `right`: 0                 | /equation       | operator is missing
            `equation`: `u'' = Da(1)`, `definitions`: {`Da`: `3`}, `left`: 0, `right`: 0 | /equation    | Da*(...)
            `equation`: `u'' = integral(u, 0, x)`, `left`: 0, `right`: 0              | /equation       | running integral
            `equation`: `u'' = inf`, `left`: 0, `right`: 0                            | /equation       | finite number
            `equations`: [`u' = v'`, `w' = 1`], `conditions`: [`periodic`]            | /equations      | unknowns are u, v, w
            `equations`: [`c'' = s`, `s^3 = c`], `unknowns`: [`s`, `s`], `conditions`: [`periodic`] | /unknowns/1 | already names
            `equations`: [`c'' = s`, `c' = 1`], `conditions`: [`periodic`]            | /equations/0    | entry in unknowns
            `equations`: [`c'' = 1`, `c' = 1`], `unknowns`: [`s`], `conditions`: [`periodic`] | /equations | occurs in no equation
            `equations`: [`c' = s'`, `x = 1`], `conditions`: [`periodic`]             | /equations/1    | no unknown
            `equations`: [`x' = y`, `y' = x`], `conditions`: [`periodic`]             | /variable       | is the unknown
            `equation`: `u'' = 1`, `solveFor`: [`a`], `conditions`: [`periodic`]      | /solveFor/0     | cannot be found
            `equation`: `u'' = 1`, `solveFor`: [`u`], `conditions`: [`periodic`]      | /solveFor/0     | the unknown
            `equation`: `u'' = 1`, `solveFor`: [`R`], `domain`: [1, `R`], `conditions`: [`periodic`] | /domain | better start
            `equation`: `u'' = 1`, `conditions`: [`u(0) = 0`, `u'(0) = 0`], `n`: 4    | /conditions     | Only the adaptive
            `equation`: `u''' = 1`, `conditions`: [`periodic`], `n`: 4                | /equation       | Only the adaptive
            `left`: 0, `right`: 0, `domain`: [0, `inf`], `n`: 4                       | /domain         | Only the adaptive
            `left`: 0, `right`: 0, `outputs`: {`a`: `u(0)`}, `n`: 4                   | /outputs        | Only the adaptive
            `left`: 0, `right`: 0, `domain`: [0, `inf`], `source`: [1, 2]             | /source         | infinite domain
            `left`: 0, `right`: 0, `domain`: [0, `inf`], `at`: [-1]                   | /at/0           | outside
            `left`: 0, `right`: 0, `domain`: [`inf`, 0]                               | /domain         | less than
            `left`: 0, `right`: 0, `domain`: [0, `1/k`], `parameters`: {`k`: 0}       | /domain         | finite number
            `left`: 0, `right`: 0, `source`: `a`, `definitions`: {`a`: `b`, `b`: `2*a`} | /definitions/a | a uses b uses a
            `left`: 0, `right`: 0, `source`: `a`, `definitions`: {`a`: `b`, `b`: `2*`} | /definitions/b | ends too early
            `left`: 0, `right`: 0, `source`: `a`, `definitions`: {`a`: `u`}           | /source         | holds the unknown
            `left`: 0, `right`: 0, `source`: `a'`, `definitions`: {`a`: `step(x - 0.5)`} | /source      | may jump
            `left`: 0, `right`: 0, `definitions`: {`a`: `1`}, `parameters`: {`a`: 1}  | /parameters/a   | a definition
            `left`: 0, `right`: 0, `outputs`: {`u`: `2*u`}                            | /outputs/u      | already names
            `left`: 0, `right`: 0, `outputs`: {`a`: `delta(x)`}                       | /outputs/a      | point source
            `left`: 0, `right`: 0, `equation`: `u'' = u^2`, `guesses`: {`v`: 1}       | /guesses/v      | no unknown
            """)
    void aFaultIsNamedOnceWithItsRemedy(String fields, String pointer, String words) {
        assertOneFault(faults(fields), pointer, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            `guesses`: {`u`: 1}        | /guesses
            `exact`: `x`               | /exact
            `include`: [`truncation`]  | /include
            `equation`: `u'' = 1`      | /equation
            `n`: 4                     | /equations
            """)
    void aFieldThatDoesNotApplyToASystemIsRefused(String field, String pointer) {
        assertOneFault(faults(PAIR + field), pointer, "emove");
    }

    @Test
    void aConvergenceStudyTakesDefinitionsAndConditionsButNoMore() {
        String study =
                "`schemes`: [`central`], `intervals`: [4], `problem`: {`equation`: `q' = 1`, `definitions`: {`q`: `u'`}, `conditions`: [`u(0) = 0`, `q(%s) = 0`]}";
        assertThat(faults(
                        () -> Converted.STUDIES.convergence(Converted.body(study.formatted(1), ConvergenceDto.class))))
                .isEmpty();
        assertOneFault(
                faults(() -> Converted.STUDIES.convergence(Converted.body(study.formatted(0), ConvergenceDto.class))),
                "/problem/conditions",
                "convergence study");
    }

    @Test
    void definitionsThatDoubleAtEachLevelStaySmall() {
        Problem problem = problem(ENDS + "`equation`: `u'' = d199`, `definitions`: {`d0`: `x`, "
                + entries(199, k -> "`d%d`: `(d%d + d%d)/2`".formatted(k + 1, k, k)) + "}");
        Expr residual = problem.equations().get(0).residual();
        assertThat(Trees.nodes(List.of(residual))).hasSizeLessThan(1000);
        assertThat(valueOnExponentials(residual, problem, 0.5)).isEqualTo(4 * Math.exp(1) - 0.5);
    }

    @Test
    void derivativesThatWouldOutgrowTheHeapAreRefused() {
        assertOneFault(
                faults(ENDS + "`source`: `d20`, `definitions`: {`d0`: `sin(x^x)`, "
                        + entries(20, k -> "`d%d`: `sin(d%d'')`".formatted(k + 1, k)) + "}"),
                "/source",
                "million terms");
    }

    @Test
    void listsHaveLimits() {
        String periodic = "], `conditions`: [`periodic`]";
        assertThat(problem("`equations`: [" + entries(50, k -> "`u" + k + "'''' = 1`") + periodic)
                        .unknowns())
                .hasSize(50);
        assertOneFault(
                faults("`equations`: [" + entries(51, k -> "`u" + k + "' = 1`") + periodic),
                "/equations",
                "bvp.limits.equations");
        assertOneFault(
                faults("`equations`: [" + entries(41, k -> "`u" + k + "''''' = 1`") + periodic),
                "/equations",
                "bvp.limits.total-order");
        assertOneFault(
                faults(ENDS + "`definitions`: {" + entries(201, k -> "`d" + k + "`: `1`") + "}"),
                "/definitions",
                "bvp.limits.definitions");
        assertOneFault(
                faults(ENDS + "`outputs`: {" + entries(101, k -> "`d" + k + "`: `1`") + "}"),
                "/outputs",
                "bvp.limits.outputs");
        assertOneFault(
                faults("`conditions`: [`" + "u(0) = ".repeat(251) + "0`]"), "/conditions", "bvp.limits.conditions");
    }

    @Test
    void theTextsTogetherHaveALimit() {
        assertOneFault(
                faults(ENDS + "`definitions`: {" + entries(60, k -> "`d" + k + "`: `" + "x+".repeat(4500) + "x`")
                        + "}"),
                "",
                "characters in all");
    }

    @Test
    void aDefinitionAtAPointWhereItIsZeroOverZeroStaysALimit() {
        Task task = request(
                        ENDS
                                + "`parameters`: {`k`: 1}, `definitions`: {`f`: `x/(exp(x + k) - exp(k))`}, `outputs`: {`a`: `f(0)`, `b`: `f(1)`}")
                .task();
        assertThat(task.output().outputs().values().stream().map(output -> output.has(Trait.FUNCTIONAL)))
                .containsExactly(true, false);
    }

    private static String entries(int count, IntFunction<String> entry) {
        return IntStream.range(0, count).mapToObj(entry).collect(joining(", "));
    }

    private static void assertOneFault(List<Fault> faults, String pointer, String words) {
        assertThat(faults).singleElement().satisfies(fault -> {
            assertThat(fault.pointer()).isEqualTo(pointer);
            assertThat(fault.detail()).contains(words);
        });
    }
}
