package io.twopoint.expression.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Typesets {@link Syntax} as MathML Core. Nothing is simplified or reordered, so the result shows how the text was read.
 * Each method that takes a part of the syntax writes exactly one element.
 */
final class MathMl {
    /** A name with a subscript, as in T_air or k2. */
    private static final Pattern SUBSCRIPTED = Pattern.compile("([^_0-9]+)(?:_(.+)|([0-9]+))");

    private static final Map<String, String> SYMBOLS = Map.of("-", "−", "*", "⋅", "<=", "≤", ">=", "≥");

    /** Sets a word apart from the symbols beside it. */
    private static final String SPACE = "<mspace width=\"0.4em\"></mspace>";

    private final String variable;
    private final Predicate<String> declared;
    private final StringBuilder out = new StringBuilder();

    MathMl(String variable, Predicate<String> declared) {
        this.variable = variable;
        this.declared = declared;
    }

    String of(List<Syntax> sides) {
        out.append("<math xmlns=\"http://www.w3.org/1998/Math/MathML\">");
        separated(sides, "=");
        return out.append("</math>").toString();
    }

    private void write(Syntax syntax) {
        if (syntax instanceof Syntax.Numeral) {
            leaf("mn", syntax.start().text().replace('-', '−'));
        } else if (syntax instanceof Syntax.Name) {
            name(syntax.start().text());
        } else if (syntax instanceof Syntax.Group group) {
            fenced("(", List.of(group.inner()), ")");
        } else if (syntax instanceof Syntax.Prefixed prefixed) {
            prefixed(prefixed);
        } else if (syntax instanceof Syntax.Primed primed) {
            open("msup");
            write(primed.base());
            leaf("mo", "′".repeat(primed.order()));
            close("msup");
        } else if (syntax instanceof Syntax.Call call) {
            call(call);
        } else {
            chain((Syntax.Chain) syntax);
        }
    }

    /** In a place that groups it already, such as an exponent. */
    private void writeBare(Syntax syntax) {
        write(syntax instanceof Syntax.Group group ? group.inner() : syntax);
    }

    private void name(String name) {
        Matcher parts = SUBSCRIPTED.matcher(name);
        if (parts.matches()) {
            open("msub");
            leaf("mi", Names.asGreek(parts.group(1)));
            leaf(parts.group(2) == null ? "mn" : "mi", parts.group(parts.group(2) == null ? 3 : 2));
            close("msub");
        } else {
            leaf("mi", Vocabulary.spellsInfinity(name) && !declared.test(name) ? "∞" : Names.asGreek(name));
        }
    }

    private void prefixed(Syntax.Prefixed prefixed) {
        if (prefixed.start().is("√")) {
            root(prefixed.operand());
            return;
        }
        open("mrow");
        operator(prefixed.start().text());
        write(prefixed.operand());
        close("mrow");
    }

    private void root(Syntax radicand) {
        open("msqrt");
        writeBare(radicand);
        close("msqrt");
    }

    private void chain(Syntax.Chain chain) {
        List<Syntax> operands = chain.operands();
        if (chain.joins("^")) {
            open("msup");
            write(operands.get(0));
            writeBare(operands.get(1));
            close("msup");
        } else if (chain.joins("*", "/")) {
            product(operands, chain.operators());
        } else {
            open("mrow");
            write(operands.get(0));
            for (int k = 1; k < operands.size(); k++) {
                operator(chain.operators().get(k - 1).text());
                write(operands.get(k));
            }
            close("mrow");
        }
    }

    /** A run of factors stands over the run of divisors that follows it, so a long product does not nest. */
    private void product(List<Syntax> signed, List<Token> operators) {
        List<Syntax> operands = new ArrayList<>(signed);
        open("mrow");
        if (operands.get(0) instanceof Syntax.Prefixed first && !first.start().is("√")) {
            operator(first.start().text());
            operands.set(0, first.operand());
        }
        int from = 0;
        while (from < operands.size()) {
            int bar = endOfRun(operators, from + 1, "*");
            int to = endOfRun(operators, bar, "/");
            if (from > 0) {
                operator("*");
            }
            if (bar == to) {
                separated(operands.subList(from, to), "*");
            } else {
                open("mfrac");
                partOfFraction(operands.subList(from, bar));
                partOfFraction(operands.subList(bar, to));
                close("mfrac");
            }
            from = to;
        }
        close("mrow");
    }

    /** The first operand from this one on that does not follow the symbol. */
    private static int endOfRun(List<Token> operators, int operand, String symbol) {
        int end = operand;
        while (end <= operators.size() && operators.get(end - 1).is(symbol)) {
            end++;
        }
        return end;
    }

    private void partOfFraction(List<Syntax> factors) {
        if (factors.size() == 1) {
            writeBare(factors.get(0));
        } else {
            separated(factors, "*");
        }
    }

    private void call(Syntax.Call call) {
        String name = call.start().text();
        List<Syntax> arguments = call.arguments();
        boolean builtIn = call.callee() instanceof Syntax.Name && Functions.has(name) && !declared.test(name);
        switch (builtIn ? name + "/" + arguments.size() : "") {
            case "sqrt/1" -> root(arguments.get(0));
            case "abs/1" -> fenced("|", arguments, "|");
            case "if/3" -> cases(arguments);
            case "integral/1", "integral/3" -> integral(arguments);
            default -> {
                open("mrow");
                if (call.callee() instanceof Syntax.Name && Functions.has(name)) {
                    leaf("mi", name.equals("delta") ? "δ" : name.equals("gamma") ? "Γ" : name);
                } else {
                    write(call.callee());
                }
                fenced("(", arguments, ")");
                close("mrow");
            }
        }
    }

    private void cases(List<Syntax> arguments) {
        out.append("<mrow><mo>{</mo><mtable><mtr><mtd>");
        write(arguments.get(1));
        out.append("</mtd><mtd>");
        word("if");
        write(arguments.get(0));
        out.append("</mtd></mtr><mtr><mtd>");
        write(arguments.get(2));
        out.append("</mtd><mtd>");
        word("otherwise");
        out.append("</mtd></mtr></mtable>" + SPACE + "</mrow>");
    }

    private void integral(List<Syntax> arguments) {
        open("mrow");
        if (arguments.size() == 1) {
            leaf("mo", "∫");
        } else {
            open("msubsup");
            leaf("mo", "∫");
            writeBare(arguments.get(1));
            writeBare(arguments.get(2));
            close("msubsup");
        }
        if (arguments.get(0) instanceof Syntax.Chain sum && sum.joins("+", "-")) {
            fenced("(", List.of(sum), ")");
        } else {
            write(arguments.get(0));
        }
        out.append("<mspace width=\"0.17em\"></mspace><mi mathvariant=\"normal\">d</mi>");
        name(variable);
        close("mrow");
    }

    private void fenced(String opening, List<Syntax> parts, String closing) {
        open("mrow");
        leaf("mo", opening);
        separated(parts, ",");
        leaf("mo", closing);
        close("mrow");
    }

    private void separated(List<Syntax> parts, String symbol) {
        if (parts.size() == 1) {
            write(parts.get(0));
            return;
        }
        open("mrow");
        for (int k = 0; k < parts.size(); k++) {
            if (k > 0) {
                operator(symbol);
            }
            write(parts.get(k));
        }
        close("mrow");
    }

    private void operator(String symbol) {
        if (symbol.equals("and") || symbol.equals("or")) {
            word(symbol);
        } else {
            leaf("mo", SYMBOLS.getOrDefault(symbol, symbol));
        }
    }

    private void word(String word) {
        out.append(SPACE);
        leaf("mtext", word);
        out.append(SPACE);
    }

    /** The only place where the caller's text is written. */
    private void leaf(String element, String text) {
        open(element);
        out.append(text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"));
        close(element);
    }

    private void open(String element) {
        out.append('<').append(element).append('>');
    }

    private void close(String element) {
        out.append("</").append(element).append('>');
    }
}
