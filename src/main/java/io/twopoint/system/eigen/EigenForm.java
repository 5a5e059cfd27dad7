package io.twopoint.system.eigen;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Tolerances;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Condition;
import io.twopoint.problem.Equation;
import io.twopoint.problem.Problem;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.problem.rewrite.RealForm;
import io.twopoint.problem.rewrite.Rewriting;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.ArithmeticUtils;

/**
 * An eigenvalue problem P(μ) y = 0 in canonical form, where P is a polynomial and μ is the highest power of the
 * caller's eigenvalue in which it still is one: k² for u'' + k² u = 0. Constant 0 of the form is μ. Rewriting asks for
 * a condition for each constant, so the form has the stand-in condition μ = 0, which only keeps their count right.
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
        EigenChecks.checkLinear(problem);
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
            EigenChecks.checkHomogeneous(part);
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

    /** With the eigenvalue as a constant to be found, which keeps it a symbol through every rewriting. */
    private static CanonicalForm rewritten(Problem problem, String name) {
        Condition standIn = new Condition.Relation(new Expr.Parameter(name), "conditions");
        Problem generic = problem.withParameter(name, Math.E);
        try {
            return Rewriting.of(generic.withUnknownParameter(name, standIn));
        } catch (InvalidProblem invalid) {
            // The fault of the problem as it was given is preferred, as it does not count the stand-in as a condition.
            var unused = Rewriting.of(generic);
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

    /** The form with μ in place of this power of the eigenvalue. */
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
