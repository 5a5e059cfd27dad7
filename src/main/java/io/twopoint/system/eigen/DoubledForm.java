package io.twopoint.system.eigen;

import io.twopoint.expression.Expr;
import io.twopoint.expression.complex.Complex;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.RealForm;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * An eigenvalue problem as a real one of twice the size, since the block engine works in real numbers. A real problem
 * needs this too, wherever its eigenvalue or a shift is complex.
 */
public final class DoubledForm {
    private DoubledForm() {}

    /** The form in real and imaginary parts: function j becomes 2j and 2j + 1, and so does each constant. */
    public static CanonicalForm of(EigenForm eigen) {
        CanonicalForm form = eigen.form();
        ComplexParts parts = new ComplexParts(DoubledForm::partsOf);
        BiFunction<Expr, String, Stream<Expr>> split = (residual, field) -> {
            var both = RealForm.split(parts, residual, field);
            return Stream.of(both.re(), both.im());
        };
        List<Equation> equations = form.equations().stream()
                .flatMap(each ->
                        split.apply(each.residual(), each.field()).map(part -> new Equation(part, each.field())))
                .toList();
        return new CanonicalForm(
                source(eigen).problem(),
                form.functions().stream().flatMap(each -> Stream.of(each, each)).toList(),
                equations,
                Collections.nCopies(2 * form.constants().size(), new CanonicalForm.Constant(Expr.ZERO)),
                form.points(),
                form.conditions().stream()
                        .flatMap(each -> split.apply(each.residual(), each.field())
                                .map(part -> new CanonicalForm.PointCondition(
                                        each.point(), each.fromLeft(), part, each.field())))
                        .toList(),
                form.jumps().stream()
                        .flatMap(jump -> Stream.of(0, 1)
                                .map(part -> new CanonicalForm.Jump(
                                        jump.point(), 2 * jump.function() + part, 2 * jump.constant() + part)))
                        .toList(),
                List.of(),
                List.of());
    }

    private static Optional<Complex> partsOf(Expr leaf) {
        if (leaf instanceof Expr.Unknown u) {
            return Optional.of(new Complex(
                    new Expr.Unknown(2 * u.index(), u.order()), new Expr.Unknown(2 * u.index() + 1, u.order())));
        } else if (leaf instanceof Expr.Placeholder p) {
            return Optional.of(
                    new Complex(new Expr.Placeholder(2 * p.index()), new Expr.Placeholder(2 * p.index() + 1)));
        }
        return Optional.empty();
    }

    /** The caller's problem in real and imaginary parts, with those of the eigenvalue as its two constants. */
    public static RealForm source(EigenForm eigen) {
        String name = eigen.form().source().solveFor().get(0);
        RealForm real = RealForm.ofComplex(eigen.problem(), Set.of(name));
        Problem split = real.problem();
        return new RealForm(
                new Problem(
                        split.start(),
                        split.end(),
                        split.unknowns(),
                        split.equations(),
                        split.conditions(),
                        List.of(PartNames.re(name), PartNames.im(name)),
                        split.parameters()),
                real.parts());
    }
}
