package io.twopoint.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Interpolation;
import io.twopoint.expression.Program;
import io.twopoint.expression.Table;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.parse.ExpressionException;
import io.twopoint.expression.parse.Mention;
import io.twopoint.expression.parse.ParsedCondition;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Any text is either parsed, or refused with a message and a position inside it. A parsed function can be
 * differentiated, and has the same values in a block as point by point.
 */
public final class ExpressionTarget {
    private static final Map<String, Double> PARAMETERS = Map.of("k", 2.5, "ε", 1e-3);
    private static final Table TABLE = Table.of(new double[] {0, 0.5, 1}, new double[] {1, 3, 2}, Interpolation.PCHIP);
    private static final Scope SCOPE = new Scope("x", "u", PARAMETERS.keySet(), Map.of("t", TABLE), 10_000, 200);
    private static final Scope SYSTEM = new Scope(
            "x",
            List.of("u", "v"),
            PARAMETERS.keySet(),
            SCOPE.tables(),
            Map.of("q", Expr.X.times(new Expr.Unknown(0, 1))),
            Expr.ZERO,
            Expr.ONE,
            10_000,
            200);
    private static final double[] POINTS = {-1, 0, 0.3, 1, 700};

    private ExpressionTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        parse(text, () -> Parser.expression(text, SCOPE), ExpressionTarget::evaluateParts);
        parse(text, () -> Parser.constant(text, SCOPE), ExpressionTarget::evaluate);
        parse(text, () -> Parser.source(text, SCOPE), parsed -> {});
        parse(text, () -> Parser.condition(text, SCOPE), parsed -> {});
        parse(text, () -> Parser.point(text, SCOPE), parsed -> {});
        parse(text, () -> Parser.equation(text, SYSTEM), DifferentialOrder::expandedSize);
        parse(text, () -> Parser.output(text, SYSTEM), DifferentialOrder::highest);
        parse(
                text,
                () -> Parser.sideCondition(text, SYSTEM) instanceof ParsedCondition.Equalities all
                        ? all.residuals().get(0)
                        : Expr.ZERO,
                residual -> assertThat(residual.has(Trait.UNKNOWN) || residual.has(Trait.COORDINATE))
                        .isFalse());
        assertThat(Mention.in(text, "x", PARAMETERS::containsKey)).allMatch(mention -> text.contains(mention.name()));
    }

    private static void parse(String text, Supplier<Expr> parser, Consumer<Expr> use) {
        Expr parsed;
        try {
            parsed = parser.get();
        } catch (ExpressionException refusal) {
            assertThat(refusal.position()).isBetween(0, text.length());
            assertThat(refusal.getMessage()).isNotBlank();
            return;
        }
        use.accept(Trees.bind(parsed, PARAMETERS));
    }

    private static void evaluateParts(Expr function) {
        Complex parts;
        try {
            parts = new ComplexParts().of(function);
        } catch (InvalidProblem noComplexMeaning) {
            assertThat(function.has(Trait.IMAGINARY)).isTrue();
            return;
        }
        assertThat(Trees.anyHas(List.of(parts.re(), parts.im()), Trait.COMPLEX)).isFalse();
        evaluate(parts.re());
        evaluate(parts.im());
    }

    private static void evaluate(Expr function) {
        Program program = Program.of(function, Derivative.of(function, Expr.X));
        Evaluator block = program.evaluator(POINTS.length);
        System.arraycopy(POINTS, 0, block.points(), 0, POINTS.length);
        block.run(POINTS.length);
        for (int i = 0; i < POINTS.length; i++) {
            assertThat(new double[] {block.values(0)[i], block.values(1)[i]}).isEqualTo(program.at(POINTS[i]));
        }
    }
}
