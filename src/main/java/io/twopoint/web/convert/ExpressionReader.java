package io.twopoint.web.convert;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.parse.ExpressionException;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import io.twopoint.web.error.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Parses the texts of one request, in the names that it declares. Each method returns null if its text has a fault, and
 * notes that fault. The reader remembers what it has read, and so can tell which inputs were never used.
 */
final class ExpressionReader {
    private final Declarations names;
    private final Expansion expansion;
    private final List<String> seen = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();
    private final List<Expr> parsed = new ArrayList<>();

    ExpressionReader(Declarations names) {
        this.names = names;
        this.expansion = new Expansion(names.parameters());
    }

    Declarations names() {
        return names;
    }

    /** Parses a text that holds no unknown. */
    @Nullable
    Expr parse(String text, BiFunction<String, Scope, Expr> grammar, Faults faults) {
        return expand(parseUnexpanded(text, grammar, faults), expansion::ofKnownFunction, faults);
    }

    /** Parses a text that holds no unknown and has to be real. */
    @Nullable
    Expr parseReal(String text, BiFunction<String, Scope, Expr> grammar, Faults faults) {
        return RealTask.real(parse(text, grammar, faults), new ComplexParts(), faults);
    }

    /** Parses an equation, or the condition at an end. */
    @Nullable
    Expr parseResidual(String text, BiFunction<String, Scope, Expr> grammar, Faults faults) {
        return expandResidual(parseUnexpanded(text, grammar, faults), faults);
    }

    @Nullable
    Expr parseOutput(String text, Faults faults) {
        return expand(parseUnexpanded(text, Parser::output, faults), expr -> expansion.ofSolution(expr, true), faults);
    }

    /** Parses a text that may give several expressions. The caller passes each to {@link #expandResidual}. */
    <T> @Nullable T parseUnexpanded(String text, BiFunction<String, Scope, T> grammar, Faults faults) {
        seen.add(text);
        try {
            if (!names.definitions().anyFaultyIn(text)) {
                return grammar.apply(text, names.scope());
            }
        } catch (ExpressionException fault) {
            faults.add(fault);
        }
        unreadable.add(text);
        return null;
    }

    @Nullable
    Expr expandResidual(@Nullable Expr residual, Faults faults) {
        return expand(residual, expr -> expansion.ofSolution(expr, false), faults);
    }

    private @Nullable Expr expand(@Nullable Expr expr, UnaryOperator<Expr> step, Faults faults) {
        if (expr == null) {
            return null;
        }
        parsed.add(expr);
        try {
            Expr expanded = step.apply(expr);
            // A complex argument to a real function fails here, while the text's own field is still known.
            var unused = new ComplexParts().of(expanded);
            return expanded;
        } catch (InvalidProblem invalid) {
            faults.add(String.valueOf(invalid.getMessage()));
            return null;
        }
    }

    /** Whether any text so far holds i, re, im, conj or arg. */
    boolean holdsComplex() {
        return Trees.anyHas(parsed, Trait.COMPLEX);
    }

    /** Whether any text so far depends on the parameter, or has a fault and might. */
    boolean mayUse(String parameter) {
        return unreadable.stream()
                        .anyMatch(text ->
                                text.contains(parameter) || names.definitions().anyFaultyIn(text))
                || Trees.nodes(parsed, Trait.PARAMETER).contains(new Expr.Parameter(parameter));
    }

    /** Returns a warning for each input that the texts so far leave unused, if that suggests a mistake. */
    List<Warning> unusedInputs() {
        return UnusedInputs.among(names, seen);
    }
}
