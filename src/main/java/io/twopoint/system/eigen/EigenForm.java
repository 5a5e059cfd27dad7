package io.twopoint.system.eigen;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Tolerances;
import io.twopoint.expression.ComplexOperator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.expression.complex.ComplexParts;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.RealForm;
import io.twopoint.problem.rewrite.Rewriting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.ArithmeticUtils;

/**
 * An eigenvalue problem P(μ) y = 0 in canonical form, where μ is the highest power of the caller's eigenvalue in which the
 * problem is still a polynomial: k² for u'' + k² u = 0. Constant 0 is μ. One condition holds nothing else, and
 * is a stand-in that keeps the count of conditions right.
 *
 * @param problem as the caller stated it
 * @param power the exponent that makes μ of the caller's eigenvalue
 * @param degree of P in μ
 * @param isComplex whether the form holds the imaginary unit
 */
public record EigenForm(Problem problem, CanonicalForm form, int power, int degree, boolean isComplex) {
    public static final Expr.Placeholder EIGENVALUE = new Expr.Placeholder(0);

    /** Throws {@link InvalidProblem} unless the problem is linear, homogeneous, and polynomial in the name. */
    public static EigenForm of(Problem typed, String name) {
        boolean isComplex = RealForm.isComplex(typed);
        Problem problem = isComplex ? typed : RealForm.ofReal(typed).problem();
        checkLinear(problem);
        CanonicalForm form = rewritten(problem, name);
        if (Trees.anyHas(form.points(), Trait.PLACEHOLDER)) {
            throw new InvalidProblem(
                    "domain",
                    "The eigenvalue cannot stand in the domain or in a point. Scale the variable so"
                            + " that the domain is fixed, which moves the length into the equation.");
        }
        int power = 0;
        int highest = 0;
        for (Equation part : parts(form)) {
            checkHomogeneous(part);
            List<Expr> coefficients = Powers.of(part.residual(), part.field());
            for (int k = 1; k < coefficients.size(); k++) {
                if (!coefficients.get(k).is(0)) {
                    power = ArithmeticUtils.gcd(power, k);
                    highest = Math.max(highest, k);
                }
            }
        }
        if (power == 0) {
            throw new InvalidProblem(
                    problem.equations().get(0).field(),
                    "Neither the equations nor the conditions depend on the"
                            + " eigenvalue. Check its name, and the parameters that are 0.");
        }
        return new EigenForm(problem, power == 1 ? form : inPower(form, power), power, highest / power, isComplex);
    }

    private static void checkLinear(Problem problem) {
        List<Equation> parts = new ArrayList<>(problem.equations());
        for (Condition condition : problem.conditions()) {
            if (condition instanceof Condition.AtEnd atEnd) {
                parts.add(new Equation(atEnd.residual(), atEnd.field()));
            } else if (condition instanceof Condition.Relation relation) {
                parts.add(new Equation(relation.residual(), relation.field()));
            }
        }
        for (Equation part : parts) {
            if (!part.residual().isAffineIn(Trait.SOLUTION)
                    || !part.residual().has(Trait.SOLUTION)
                    || Trees.nodes(List.of(part.residual()), Trait.SOLUTION).stream()
                            .anyMatch(node -> node instanceof Operation call
                                    && call.operator() instanceof ComplexOperator own
                                    && own != ComplexOperator.TIMES_I)) {
                throw new InvalidProblem(
                        part.field(),
                        "An eigenvalue problem must be linear in its unknowns, and this is not."
                                + " Linearise it, or name the eigenvalue in solveFor on /api/v1/solve, with a condition for the amplitude.");
            }
        }
    }

    /** With the eigenvalue as a constant to be found, which keeps it a symbol through every rewriting. */
    private static CanonicalForm rewritten(Problem problem, String name) {
        List<Condition> conditions = new ArrayList<>(problem.conditions());
        conditions.add(new Condition.Relation(new Expr.Parameter(name), "conditions"));
        Problem generic = problem.withParameter(name, Math.E);
        try {
            return Rewriting.of(new Problem(
                    problem.start(),
                    problem.end(),
                    problem.unknowns(),
                    problem.equations(),
                    conditions,
                    List.of(name),
                    generic.parameters()));
        } catch (InvalidProblem invalid) {
            var unused = Rewriting.of(generic); // its fault does not count the stand-in among the conditions
            throw invalid;
        }
    }

    /** The equations and the conditions, less the stand-in. */
    private static List<Equation> parts(CanonicalForm form) {
        return Stream.concat(
                        form.equations().stream(),
                        form.conditions().stream()
                                .filter(condition -> !isStandIn(condition))
                                .map(condition -> new Equation(condition.residual(), condition.field())))
                .toList();
    }

    private static boolean isStandIn(CanonicalForm.PointCondition condition) {
        return condition.residual() instanceof Expr.Placeholder constant && constant.index() == 0;
    }

    private static void checkHomogeneous(Equation part) {
        Expr source = Trees.rewrite(
                Trees.substitute(List.of(part.residual()), leaf -> Expr.ZERO).get(0),
                Trait.PLACEHOLDER,
                node -> node instanceof Expr.Placeholder constant && constant.index() > 0 ? Expr.ZERO : node);
        var parts = RealForm.split(new ComplexParts(leaf -> Optional.empty()), source, part.field());
        if (!parts.re().is(0) || !parts.im().is(0)) {
            throw new InvalidProblem(
                    part.field(),
                    "An eigenvalue problem must be homogeneous, but this has a term without any"
                            + " unknown. Remove the source, or make the boundary value 0; the modes are scaled for you.");
        }
    }

    private static CanonicalForm inPower(CanonicalForm form, int power) {
        UnaryOperator<Expr> rule = residual -> {
            List<Expr> coefficients = Powers.of(residual, "equation");
            Expr sum = Expr.ZERO;
            for (int k = (coefficients.size() - 1) / power; k >= 0; k--) {
                sum = sum.times(EIGENVALUE).plus(coefficients.get(k * power));
            }
            return sum;
        };
        return new CanonicalForm(
                form.source(),
                form.functions(),
                form.equations().stream()
                        .map(each -> new Equation(rule.apply(each.residual()), each.field()))
                        .toList(),
                form.constants(),
                form.points(),
                form.conditions().stream()
                        .map(each -> isStandIn(each)
                                ? each
                                : new CanonicalForm.PointCondition(
                                        each.point(), each.fromLeft(), rule.apply(each.residual()), each.field()))
                        .toList(),
                form.jumps(),
                form.typed(),
                form.roots());
    }

    /** The form in real and imaginary parts: function j becomes 2j and 2j + 1, and so does each constant. */
    public CanonicalForm doubled() {
        ComplexParts parts = new ComplexParts(leaf -> leaf instanceof Expr.Unknown u
                ? Optional.of(new io.twopoint.expression.complex.Complex(
                        new Expr.Unknown(2 * u.index(), u.order()), new Expr.Unknown(2 * u.index() + 1, u.order())))
                : leaf instanceof Expr.Placeholder p
                        ? Optional.of(new io.twopoint.expression.complex.Complex(
                                new Expr.Placeholder(2 * p.index()), new Expr.Placeholder(2 * p.index() + 1)))
                        : Optional.empty());
        BiFunction<Expr, String, Stream<Expr>> split = (residual, field) -> {
            var both = RealForm.split(parts, residual, field);
            return Stream.of(both.re(), both.im());
        };
        List<Equation> equations = form.equations().stream()
                .flatMap(each ->
                        split.apply(each.residual(), each.field()).map(part -> new Equation(part, each.field())))
                .toList();
        return new CanonicalForm(
                doubledSource().problem(),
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

    /** The caller's problem in real and imaginary parts, with those of the eigenvalue as its two constants. */
    public RealForm doubledSource() {
        String name = form.source().solveFor().get(0);
        RealForm real = RealForm.ofComplex(problem, Set.of(name));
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

    /** The μ of a value of the caller's eigenvalue. */
    public Complex raised(Complex value) {
        Complex result = value;
        for (int k = 1; k < power; k++) {
            result = result.multiply(value);
        }
        return result;
    }

    /** The caller's eigenvalue: the principal root of μ. */
    public Complex root(Complex mu) {
        if (power == 1) {
            return mu;
        }
        double size = Math.pow(mu.norm(), 1.0 / power);
        double angle = Math.atan2(mu.getImaginary() + 0.0, mu.getReal() + 0.0) / power;
        return new Complex(angle == Math.PI / 2 ? 0 : size * Math.cos(angle), size * Math.sin(angle));
    }

    /** The error of that root. Near 0 it is the root of the error of μ. */
    public double rootError(Complex mu, double error) {
        double size = mu.norm();
        if (power == 1) {
            return error;
        }
        return size <= 2 * error
                ? 2 * Math.pow(size + error, 1.0 / power)
                : Math.pow(size, 1.0 / power) * (error / (power * (size - error)) + 4 * Tolerances.UNIT_ROUNDOFF);
    }
}
