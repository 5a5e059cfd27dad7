package io.twopoint.expression.parse;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Reads the kinds of text that a problem is made of: the {@link Lexer} cuts a text into tokens, the {@link Grammar} finds
 * their structure, and the {@link Interpreter} gives that its meaning. Every method throws {@link ExpressionException} at a
 * fault.
 */
public final class Parser {
    /** The highest derivative of an unknown. */
    public static final int MAX_ORDER = 8;

    /** A suggested text has up to this many further slips mended, such as the second product of 2x + 3k. Each costs a parse. */
    private static final int MAX_CORRECTIONS = 10;

    private final String text;
    private final Scope scope;
    private final Grammar grammar;
    private final Interpreter interpreter;

    private Parser(String text, Scope scope, Role role) {
        if (text.length() > scope.maxLength()) {
            throw new ExpressionException(
                    "The expression has " + text.length() + " characters and the limit is " + scope.maxLength()
                            + " (bvp.limits.expression-length); send long data as a table.",
                    scope.maxLength());
        }
        Vocabulary vocabulary = new Vocabulary(text, scope, role);
        this.text = text;
        this.scope = scope;
        this.grammar = new Grammar(text, vocabulary.tokens(), scope.maxDepth());
        this.interpreter = new Interpreter(text, vocabulary, scope, role);
    }

    /** A function of the variable. */
    public static Expr expression(String text, Scope scope) {
        return read(text, scope, Role.FUNCTION, Parser::whole);
    }

    /** A number, written with parameters but without the variable. */
    public static Expr constant(String text, Scope scope) {
        return read(text, scope, Role.CONSTANT, Parser::whole);
    }

    /** The same, or {@code inf} or {@code -inf}, which are infinite constants. A formula that overflows is NaN. */
    public static Expr point(String text, Scope scope) {
        return read(
                text,
                scope,
                Role.CONSTANT,
                parser -> parser.interpreter.point(parser.grammar.sides(0).get(0)));
    }

    /** A function of the variable that may hold {@code delta}. */
    public static Expr source(String text, Scope scope) {
        return read(text, scope, Role.SOURCE, Parser::whole);
    }

    /** A named part of a formula, which may hold anything that some field takes. */
    public static Expr definition(String text, Scope scope) {
        return read(text, scope, Role.DEFINITION, Parser::whole);
    }

    /** A curve or a number that is worked out from the solution. */
    public static Expr output(String text, Scope scope) {
        return read(text, scope, Role.OUTPUT, Parser::whole);
    }

    /** An equation, as its left side minus its right. */
    public static Expr equation(String text, Scope scope) {
        return read(text, scope, Role.EQUATION, Parser::asEquation);
    }

    /** The value or condition of {@code left} or {@code right}, as an expression in u and u' that is zero there. */
    public static Expr condition(String text, Scope scope) {
        return read(text, scope, Role.END, Parser::asEndCondition);
    }

    /** An entry of {@code conditions}, which names the points at which it holds. */
    public static ParsedCondition sideCondition(String text, Scope scope) {
        return read(text, scope, Role.CONDITION, Parser::asSideCondition);
    }

    /** The condition u = value. */
    public static Expr value(Expr value) {
        return new Expr.Unknown(0, 0).minus(value);
    }

    private static <T> T read(String text, Scope scope, Role role, Function<Parser, T> reading) {
        try {
            return reading.apply(new Parser(text, scope, role));
        } catch (ExpressionException fault) {
            String corrected = fault.replacement();
            for (int k = 0; corrected != null && k < MAX_CORRECTIONS; k++) {
                try {
                    var unused = reading.apply(new Parser(corrected, scope, role));
                    break;
                } catch (ExpressionException further) {
                    if (further.replacement() == null || further.name() != null) {
                        break; // a guess at a name is only made where the caller is told of it
                    }
                    corrected = further.replacement();
                }
            }
            throw fault.correctedTo(corrected);
        }
    }

    private Expr whole() {
        return interpreter.number(grammar.sides(0).get(0));
    }

    private List<Expr> numbers(List<Syntax> sides) {
        List<Expr> numbers = new ArrayList<>();
        for (Syntax side : sides) {
            numbers.add(interpreter.number(side));
        }
        return numbers;
    }

    private Expr asEquation() {
        List<Expr> sides = numbers(grammar.sides(1));
        if (sides.size() == 1) {
            throw new ExpressionException("An equation needs =; add \" = 0\" if that is meant.", text.length())
                    .correctedTo(text.stripTrailing() + " = 0");
        }
        return sides.get(0).minus(sides.get(1));
    }

    private Expr asEndCondition() {
        List<Expr> sides = numbers(grammar.sides(1));
        String u = scope.unknown();
        if (sides.size() == 1) {
            if (sides.get(0).has(Trait.SOLUTION)) {
                throw new ExpressionException("A condition on " + u + " needs =, as in " + u + "' = 0.", text.length());
            }
            return value(sides.get(0));
        }
        Expr residual = sides.get(0).minus(sides.get(1));
        if (!residual.has(Trait.SOLUTION)) {
            throw new ExpressionException(
                    "The condition does not involve " + u + " or " + u + "'; write it as in " + u + " = 1 or " + u
                            + "' = 0.",
                    0);
        }
        return residual;
    }

    private ParsedCondition asSideCondition() {
        List<Syntax> sides = grammar.sides(Integer.MAX_VALUE);
        if (sides.size() == 1) {
            return asWord(sides.get(0));
        }
        List<Expr> values = numbers(sides);
        for (int k = 0; k < values.size(); k++) {
            requireNumber(values.get(k), sides.get(k));
        }
        Expr last = values.get(values.size() - 1);
        List<Expr> residuals = new ArrayList<>();
        for (int k = 0; k + 1 < values.size(); k++) {
            residuals.add(values.get(k).minus(last));
        }
        return new ParsedCondition.Equalities(residuals);
    }

    private ParsedCondition asWord(Syntax word) {
        if (word instanceof Syntax.Name && word.start().is("periodic")) {
            return new ParsedCondition.Periodicity();
        } else if (word instanceof Syntax.Call call
                && call.callee() instanceof Syntax.Name
                && word.start().is("bounded")
                && call.arguments().size() == 1) {
            Syntax point = call.arguments().get(0);
            return new ParsedCondition.Boundedness(requireNumber(interpreter.point(point), point));
        }
        throw new ExpressionException(
                "A condition is an equation, such as " + scope.unknown()
                        + "(0) = 1; or the word periodic; or bounded(0), with a singular end as its point.",
                text.length());
    }

    private Expr requireNumber(Expr value, Syntax syntax) {
        if (value.has(Trait.UNKNOWN) || value.has(Trait.COORDINATE)) {
            String u = scope.unknown();
            throw syntax.start()
                    .fault("This depends on " + scope.variable()
                            + ", and a condition relates numbers. Say where each value is taken, as in " + u + "(0) or "
                            + u + "'(1).");
        }
        return value;
    }
}
