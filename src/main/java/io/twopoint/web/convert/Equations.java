package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Equation;
import io.twopoint.scalar.SecondOrderEquation;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.Coefficient;
import io.twopoint.web.request.NumberValue;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.Scalar;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.request.TextValue;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the equation, typed whole or given by its coefficients, and the conditions at the ends. */
final class Equations {
    private static final Pattern PLAIN_WITHOUT_PRIMES = Pattern.compile("[\\p{ASCII}&&[^'\"]]++");

    private enum Form {
        STANDARD,
        CONSERVATIVE
    }

    private Equations() {}

    /** At a fault, which is noted, a harmless part stands in. */
    static Equation equation(ProblemDto dto, Declarations names, Coefficients coefficients, Faults faults) {
        if (dto.equation() == null) {
            return SecondOrderEquation.ofCoefficients(
                    coefficients.read("diffusion", dto.diffusion(), Expr.ONE),
                    coefficients.read("advection", dto.advection(), Expr.ZERO),
                    coefficients.read("reaction", dto.reaction(), Expr.ZERO),
                    coefficients.read("source", dto.source(), Expr.ZERO),
                    Words.read(dto.form(), Form.class, "form", faults.at("form")) == Form.CONSERVATIVE);
        }
        refuseBesideEquation(dto.diffusion(), faults.at("diffusion"));
        refuseBesideEquation(dto.advection(), faults.at("advection"));
        refuseBesideEquation(dto.reaction(), faults.at("reaction"));
        refuseBesideEquation(dto.source(), faults.at("source"));
        if (dto.form() != null) {
            faults.at("form")
                    .add("form applies to coefficients only. Remove it, and write (k*u')' for the conservative form.");
        }
        if (PLAIN_WITHOUT_PRIMES.matcher(dto.equation()).matches()) {
            faults.at("equation")
                    .add(
                            "The equation has no second derivative, written u''. If you did write one, a shell may have dropped the"
                                    + " apostrophes inside '...'. Send the body from a file (curl -d @FILE) or a here-document.");
        }
        Expr residual = names.parse(dto.equation(), Parser::equation, faults.at("equation"));
        return residual == null
                ? SecondOrderEquation.ofCoefficients(Expr.ONE, Expr.ZERO, Expr.ZERO, Expr.ZERO, false)
                : new Equation(residual, "equation");
    }

    private static void refuseBesideEquation(@Nullable Coefficient given, Faults faults) {
        if (given != null) {
            faults.add("equation takes the place of the coefficients. Write this term into it, or remove equation."
                    + (given instanceof TableDto ? " Data go in tables, and are called as k(x)." : ""));
        }
    }

    static Expr condition(@Nullable Scalar given, Declarations names, Faults faults) {
        Expr condition = null;
        if (given instanceof NumberValue number) {
            condition = Parser.value(Expr.of(number.value()));
        } else if (given instanceof TextValue text) {
            condition = names.parse(text.text(), Parser::condition, faults);
        } else {
            faults.advise("This end needs a value of u, such as 0, or a condition, such as \"u' = 0\".");
        }
        return condition == null ? Parser.value(Expr.ZERO) : condition;
    }
}
