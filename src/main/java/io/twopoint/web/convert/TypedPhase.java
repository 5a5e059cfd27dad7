package io.twopoint.web.convert;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.complex.PartNames;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An output that is a fixed multiple of the argument of a curve, such as arg(u)*180/pi. */
record TypedPhase(Expr factor, Expr curve) {
    /** @param solveFor the parameters whose values are not known beforehand */
    static Optional<TypedPhase> of(Expr output, List<String> solveFor) {
        Set<String> sought = solveFor.stream().map(PartNames::whole).collect(Collectors.toSet());
        Expr factor = Expr.ONE;
        Expr rest = output;
        while (rest instanceof Operation node && node.operator() != ComplexOperator.ARG) {
            boolean firstIsFactor = node.operator() == Arithmetic.MULTIPLY && node.b.has(Trait.COMPLEX);
            if (node.operator() == Elementary.NEGATE) {
                factor = factor.negate();
            } else if (node.operator() == Arithmetic.MULTIPLY) {
                factor = factor.times(firstIsFactor ? node.a : node.b);
            } else if (node.operator() == Arithmetic.DIVIDE) {
                factor = factor.over(node.b);
            } else {
                return Optional.empty();
            }
            rest = firstIsFactor ? node.b : node.a;
        }
        boolean isFixed = Stream.of(Trait.COORDINATE, Trait.SOLUTION, Trait.FUNCTIONAL, Trait.PRIME, Trait.COMPLEX)
                        .noneMatch(factor::has)
                && Trees.nodes(List.of(factor), Trait.PARAMETER).stream()
                        .noneMatch(
                                node -> node instanceof Expr.Parameter parameter && sought.contains(parameter.name()));
        return isFixed && rest instanceof Operation arg && arg.a.has(Trait.UNKNOWN)
                ? Optional.of(new TypedPhase(factor, arg.a))
                : Optional.empty();
    }
}
