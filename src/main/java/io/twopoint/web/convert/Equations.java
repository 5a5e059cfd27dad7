package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.expression.analysis.DifferentialOrder;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Equation;
import io.twopoint.scalar.SecondOrderEquation;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.Coefficient;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a request, typed or given by coefficients.
 *
 * @param orders the highest derivative of each unknown
 * @param isSound false if there is a fault, which was noted, and a harmless equation stands in
 */
record Equations(List<Equation> list, List<Integer> orders, boolean isSound) {
    private static final Pattern PLAIN_WITHOUT_PRIMES = Pattern.compile("[\\p{ASCII}&&[^'\"]]++");

    private static final Equations STAND_IN = new Equations(
            List.of(SecondOrderEquation.ofCoefficients(Expr.ONE, Expr.ZERO, Expr.ZERO, Expr.ZERO, false)),
            List.of(2),
            false);

    private enum Form {
        STANDARD,
        CONSERVATIVE
    }

    static Equations read(
            ProblemDto dto, ExpressionReader reader, Coefficients coefficients, Limits limits, Faults faults) {
        if (dto.equation() == null && dto.equations() == null) {
            Equation equation = SecondOrderEquation.ofCoefficients(
                    coefficients.read("diffusion", dto.diffusion(), Expr.ONE),
                    coefficients.read("advection", dto.advection(), Expr.ZERO),
                    coefficients.read("reaction", dto.reaction(), Expr.ZERO),
                    coefficients.read("source", dto.source(), Expr.ZERO),
                    Words.read(dto.form(), Form.class, "form", faults.at("form")) == Form.CONSERVATIVE);
            return faults.at("equation").any() || faults.at("equations").any()
                    ? STAND_IN
                    : new Equations(List.of(equation), List.of(2), true);
        }
        refuseOtherForms(dto, faults);
        String field = dto.equations() == null ? "equation" : "equations";
        List<String> texts =
                dto.equations() == null ? List.of(Objects.requireNonNull(dto.equation())) : dto.equations();
        List<Equation> list = new ArrayList<>();
        for (int k = 0; k < texts.size(); k++) {
            String place = dto.equations() == null ? field : field + "/" + k;
            Expr residual = reader.parseResidual(texts.get(k), Parser::equation, faults.atPath(place));
            if (residual != null) {
                list.add(new Equation(residual, place));
            }
        }
        List<String> unknowns = reader.names().unknowns();
        int[] orders = DifferentialOrder.ofUnknowns(Equation.residuals(list), unknowns.size());
        boolean allRead = list.size() == texts.size();
        List<Integer> listed = new ArrayList<>();
        for (int order : orders) {
            listed.add(order);
        }
        if (Collections.max(listed) < 1 && (allRead || mayHaveLostPrimes(texts, dto))) {
            faults.at(field)
                    .add("There is no derivative here, such as u''."
                            + (mayHaveLostPrimes(texts, dto)
                                    ? " If you did write one, a shell may have dropped the apostrophes inside '...'. Send the body"
                                            + " from a file (curl -d @FILE) or a here-document."
                                    : " A differential equation needs one, with a factor that is not zero."));
        } else if (allRead) {
            checkCounts(list, orders, unknowns, limits, field, faults);
        }
        return allRead && !faults.at(field).any() ? new Equations(list, listed, true) : STAND_IN;
    }

    /** Whether there is one equation, and it is of second order. */
    boolean isOneOfSecondOrder() {
        return orders.equals(List.of(2));
    }

    private static boolean mayHaveLostPrimes(List<String> texts, ProblemDto dto) {
        return dto.definitions() == null
                && texts.stream()
                        .allMatch(text -> PLAIN_WITHOUT_PRIMES.matcher(text).matches()
                                && !text.replace(" ", "").contains("/d"));
    }

    private static void checkCounts(
            List<Equation> list, int[] orders, List<String> unknowns, Limits limits, String field, Faults faults) {
        for (Equation equation : list) {
            if (!equation.residual().has(Trait.UNKNOWN)) {
                faults.atPath(equation.field())
                        .add("This holds no unknown function. A relation between numbers goes in conditions.");
            }
        }
        int total = 0;
        for (int k = 0; k < orders.length; k++) {
            total += orders[k];
            if (orders[k] == DifferentialOrder.ABSENT) {
                faults.at(field)
                        .add("The unknown " + Echo.quote(unknowns.get(k))
                                + " occurs in no equation. Use it, or remove it from unknowns.");
            }
        }

        if (unknowns.size() != list.size()) {
            faults.at(field)
                    .addIfFirst("Give one equation for each unknown. There are " + list.size()
                            + " equations, and the unknowns are " + String.join(", ", unknowns) + ".");
        } else if (total > limits.totalOrder()) {
            faults.at(field)
                    .add("The orders add up to " + total + ", and the limit is " + limits.totalOrder()
                            + " (bvp.limits.total-order).");
        }
    }

    private static void refuseOtherForms(ProblemDto dto, Faults faults) {
        refuseBesideEquation(dto.diffusion(), faults.at("diffusion"));
        refuseBesideEquation(dto.advection(), faults.at("advection"));
        refuseBesideEquation(dto.reaction(), faults.at("reaction"));
        refuseBesideEquation(dto.source(), faults.at("source"));
        if (dto.form() != null) {
            faults.at("form")
                    .add("form applies to coefficients only. Remove it, and write (k*u')' for the conservative form.");
        }
        if (dto.equation() != null && dto.equations() != null) {
            faults.at("equation")
                    .add("equations takes the place of equation. Move this one into that list, or remove it.");
        }
    }

    private static void refuseBesideEquation(@Nullable Coefficient given, Faults faults) {
        if (given != null) {
            faults.add("equation takes the place of the coefficients. Write this term into it, or remove equation."
                    + (given instanceof TableDto ? " Data go in tables, and are called as k(x)." : ""));
        }
    }
}
