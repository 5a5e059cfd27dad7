package io.twopoint.problem.rewrite;

import io.twopoint.core.InvalidProblem;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem in real numbers. A complex problem becomes a real one of twice the size: unknown j becomes unknowns 2j and
 * 2j + 1, and each equation and condition its real and imaginary parts. Nothing need be analytic, so conj and abs are as
 * good as any other function. Parameters stay symbols, so one real form serves a whole sweep.
 *
 * <p>A parameter to be found is complex too, unless it stands where only a real value has a meaning, as a free end does. A
 * condition between real values, such as abs(u(0)) = 1, is one real condition.
 *
 * @param parts splits further expressions of the typed problem, such as outputs, in the same way
 */
public record RealForm(Problem problem, ComplexParts parts) {
    /** Whether an equation or a condition would be complex even if the unknowns were real. */
    public static boolean isComplex(Problem typed) {
        ComplexParts parts = new ComplexParts();
        return residuals(typed).anyMatch(residual -> residual.has(Trait.IMAGINARY) && parts.isComplex(residual));
    }

    /** For a problem whose solution is real. It keeps its size, and only loses re, im, conj and arg. */
    public static RealForm ofReal(Problem typed) {
        ComplexParts parts = new ComplexParts();
        return new RealForm(
                new Problem(
                        typed.start(),
                        typed.end(),
                        typed.unknowns(),
                        typed.equations().stream()
                                .map(equation -> new Equation(
                                        split(parts, equation.residual(), equation.field())
                                                .re(),
                                        equation.field()))
                                .toList(),
                        conditions(typed, parts, false),
                        typed.solveFor(),
                        typed.parameters()),
                parts);
    }

    /**
     * The doubled problem. Throws {@link InvalidProblem} if something in it has no complex meaning.
     *
     * @param alsoComplex parameters that are to have two parts although they are not in {@code solveFor}
     */
    public static RealForm ofComplex(Problem typed, Set<String> alsoComplex) {
        Set<String> complex = new HashSet<>(typed.solveFor());
        complex.removeAll(ComplexParts.realParameters(residuals(typed).toList(), List.of(typed.start(), typed.end())));
        complex.addAll(alsoComplex);
        ComplexParts parts = ComplexParts.doubling(complex);
        Map<String, Double> parameters = new HashMap<>(typed.parameters());
        for (String name : complex) {
            parameters.put(PartNames.re(name), Objects.requireNonNullElse(parameters.remove(name), 0.0));
            parameters.put(PartNames.im(name), 0.0);
        }
        Problem doubled = new Problem(
                typed.start(),
                typed.end(),
                typed.unknowns().stream().flatMap(RealForm::partNames).toList(),
                typed.equations().stream()
                        .flatMap(equation -> doubled(equation, parts))
                        .toList(),
                conditions(typed, parts, true),
                typed.solveFor().stream()
                        .flatMap(name -> complex.contains(name) ? partNames(name) : Stream.of(name))
                        .toList(),
                parameters);
        return new RealForm(doubled, parts);
    }

    /** The parts of an expression, with any fault laid at the given field. */
    public static Complex split(ComplexParts parts, Expr expr, String field) {
        try {
            return parts.of(expr);
        } catch (InvalidProblem invalid) {
            throw new InvalidProblem(field, String.valueOf(invalid.getMessage()));
        }
    }

    /** What to say of a doubled problem with the wrong number of conditions, in the caller's terms. All counts are real ones. */
    static String wrongCount(Problem doubled, int[] orders, int needed, int given) {
        StringJoiner sum = new StringJoiner(" + ");
        for (int j = 0; j < orders.length; j += 2) {
            sum.add(halved(orders[j] + orders[j + 1]) + " for "
                    + PartNames.whole(doubled.unknowns().get(j)));
        }
        doubled.solveFor().stream()
                .filter(name -> !PartNames.isIm(name))
                .forEach(name ->
                        sum.add(PartNames.isRe(name) ? "1 for " + PartNames.whole(name) : "0.5 for the real " + name));
        int implied = IntStream.of(orders).sum() + doubled.solveFor().size() - needed;
        return "The problem needs " + halved(needed) + " complex condition" + (needed == 2 ? "" : "s") + " (" + sum
                + (implied > 0 ? ", less " + halved(implied) + " that the equations themselves fix" : "")
                + "), but has " + halved(given) + ". One between real values, such as abs(u(0)) = 1, counts as 0.5. "
                + (given < needed
                        ? "Add " + halved(needed - given) + "."
                        : "Remove " + halved(given - needed)
                                + ", or name in solveFor a parameter that the extra condition is to fix.");
    }

    private static String halved(int count) {
        return count / 2 + (count % 2 == 0 ? "" : ".5");
    }

    private static Stream<String> partNames(String name) {
        return Stream.of(PartNames.re(name), PartNames.im(name));
    }

    private static Stream<Expr> residuals(Problem problem) {
        return Stream.concat(
                problem.equations().stream().map(Equation::residual),
                problem.conditions().stream()
                        .map(condition -> condition instanceof Condition.AtEnd atEnd
                                ? atEnd.residual()
                                : condition instanceof Condition.Relation relation ? relation.residual() : Expr.ZERO));
    }

    private static Stream<Equation> doubled(Equation equation, ComplexParts parts) {
        Complex residual = split(parts, equation.residual(), equation.field());
        if (!residual.re().has(Trait.UNKNOWN) || !residual.im().has(Trait.UNKNOWN)) {
            throw new InvalidProblem(
                    equation.field(),
                    "The problem is complex, and this equation is only one real relation, which cannot fix both parts of"
                            + " an unknown. Let an unknown stand outside re, im, abs and arg.");
        }
        return Stream.of(new Equation(residual.re(), equation.field()), new Equation(residual.im(), equation.field()));
    }

    private static List<Condition> conditions(Problem typed, ComplexParts parts, boolean doubled) {
        List<Condition> conditions = new ArrayList<>();
        for (Condition condition : typed.conditions()) {
            String field = condition.field();
            if (condition instanceof Condition.AtEnd atEnd) {
                realResiduals(atEnd.residual(), parts, field)
                        .forEach(part -> conditions.add(new Condition.AtEnd(atEnd.side(), part, field)));
            } else if (condition instanceof Condition.Relation relation) {
                realResiduals(relation.residual(), parts, field)
                        .forEach(part -> conditions.add(new Condition.Relation(part, field)));
            } else if (condition instanceof Condition.Bounded bounded) {
                Expr point = split(parts, bounded.point(), field).re();
                IntStream.range(0, doubled ? 2 : 1)
                        .forEach(part -> conditions.add(new Condition.Bounded(point, field, part)));
            } else {
                conditions.add(condition);
            }
        }
        return conditions;
    }

    private static List<Expr> realResiduals(Expr residual, ComplexParts parts, String field) {
        Complex split = split(parts, residual, field);
        List<Expr> both = parts.isComplex(residual) ? List.of(split.re(), split.im()) : List.of(split.re());
        if (residual.has(Trait.SOLUTION)
                && both.stream().anyMatch(part -> !part.has(Trait.SOLUTION) && !part.has(Trait.PARAMETER))) {
            throw new InvalidProblem(
                    field,
                    "The real or the imaginary part of this condition involves no unknown. re, im, abs and arg are real,"
                            + " so what they equal must be real too, and im of a real value is 0.");
        }
        return both;
    }
}
