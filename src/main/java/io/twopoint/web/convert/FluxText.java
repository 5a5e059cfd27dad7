package io.twopoint.web.convert;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.parse.ExpressionException;
import io.twopoint.expression.parse.NameIndex;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.Brackets;
import io.twopoint.web.request.Coefficient;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.TextValue;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The flux of one second-order equation, as the text of an output: -k*T' for (k*T')' = f, whichever way that is signed. */
final class FluxText {
    private static final Expr.Unknown SLOPE = new Expr.Unknown(0, 1);

    /** Each costs a parse. An equation with more differentiated terms than this has no one flux. */
    private static final int MAX_PARTS = 8;

    private FluxText() {}

    /** Empty if the second derivative comes from several terms, or the diffusion from unnamed data. */
    static Optional<String> of(ProblemDto dto, StatedProblem stated, TypedFields fields) {
        Scope scope = stated.reader().names().scope();
        List<String> parts = dto.equation() == null && dto.equations() == null
                ? ofDiffusion(dto.diffusion(), scope.unknown() + "'")
                : fields.at(dto.equations() == null ? "/equation" : "/equations/0")
                        .map(typed -> typed.differentiatedParts(new NameIndex(scope.unknowns())::has))
                        .orElse(List.of());
        if (parts.size() > MAX_PARTS) {
            return Optional.empty();
        }
        try {
            List<String> leading = parts.stream()
                    .filter(part -> DifferentialOrder.highest(Parser.output(part, scope)) == 1)
                    .toList();
            return leading.size() == 1 ? Optional.of(downTheGradient(leading.get(0), stated)) : Optional.empty();
        } catch (ExpressionException | InvalidProblem noOutput) {
            return Optional.empty();
        }
    }

    private static List<String> ofDiffusion(@Nullable Coefficient diffusion, String slope) {
        if (diffusion instanceof TextValue text) {
            return List.of(asFactor(text.text().strip()) + "*" + slope);
        } else if (diffusion instanceof NumberValue number) {
            return List.of(Math.abs(number.value()) + "*" + slope);
        }
        return diffusion == null ? List.of(slope) : List.of();
    }

    /** The sign is that of the factor of u', read inside the domain with u and u' both 1. */
    private static String downTheGradient(String part, StatedProblem stated) {
        Problem problem = stated.problem();
        Expr expr = Brackets.expanded(
                Trees.rewrite(
                        Parser.output(part, stated.reader().names().scope()),
                        Trait.FUNCTIONAL,
                        node -> node instanceof Operation operation && operation.isFunctional() ? Expr.ONE : node),
                "equation");
        Expr factor = Trees.substitute(
                        List.of(Derivative.of(new ComplexParts().of(expr).re(), SLOPE)), leaf -> Expr.ONE)
                .get(0);
        Interval domain = problem.domain();
        double inside = Double.isFinite(domain.width())
                ? domain.low() + domain.width() / 2
                : Double.isFinite(domain.low()) ? domain.low() + 1 : Math.min(domain.high() - 1, 0);
        return problem.bind(factor).valueAt(inside) < 0 ? part : "-" + asFactor(part);
    }

    /** In brackets, unless it is plainly a product. */
    private static String asFactor(String text) {
        return text.chars().allMatch(c -> Character.isLetterOrDigit(c) || "_.*/^'(), ".indexOf(c) >= 0)
                ? text
                : "(" + text + ")";
    }
}
