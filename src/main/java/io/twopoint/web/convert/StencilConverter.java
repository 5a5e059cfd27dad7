package io.twopoint.web.convert;

import static java.util.Objects.requireNonNull;

import io.twopoint.core.Numbers;
import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.ExpressionException;
import io.twopoint.expression.parse.Parser;
import io.twopoint.expression.parse.Scope;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.StencilDto;
import io.twopoint.web.settings.Limits;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Checks the request for a difference formula. */
@Component
public final class StencilConverter {
    private static final int MAX_OFFSETS = 65;
    private static final int MAX_STEPS = 1000;

    /** Wider scales than this make weights that no double holds, and only slow the exact arithmetic down. */
    private static final double MAX_SCALE = 1e30;

    private static final Pattern ADVICE_TO_DECLARE = Pattern.compile("([Gg])ive \\S+ a value in parameters");
    private static final Pattern ADVICE_TO_RENAME = Pattern.compile(" If it should be \\S+, add \"variable\".*");

    /** Has no function if only the formula is wanted. */
    public record CheckedStencil(
            int derivative, double[] offsets, @Nullable Expr function, double x, double[] steps) {}

    private final Scope scope;

    public StencilConverter(Limits limits) {
        scope = new Scope("x", "u", Set.of(), Map.of(), limits.expressionLength(), limits.expressionDepth());
    }

    /** Refuses the request with all its faults, if it has any. */
    public CheckedStencil convert(JsonBody<StencilDto> body) {
        StencilDto dto = body.dto();
        Faults faults = body.faults();
        int derivative = dto.derivative() == null ? 0 : dto.derivative();
        if (derivative < 0 || derivative >= MAX_OFFSETS) {
            faults.at("derivative").add("The derivative has to be from 0 to " + (MAX_OFFSETS - 1) + ".");
            derivative = 0;
        }
        if (dto.offsets() != null) {
            checkOffsets(dto.offsets(), derivative, faults.at("offsets"));
        }
        double[] steps =
                dto.steps() == null ? new double[] {1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8} : dto.steps();
        checkSteps(steps, faults.at("steps"));
        Expr function = function(dto, faults.at("function"));
        faults.throwIfAny();
        return new CheckedStencil(
                derivative, requireNonNull(dto.offsets()), function, dto.x() == null ? 0 : dto.x(), steps);
    }

    private @Nullable Expr function(StencilDto dto, Faults faults) {
        if (dto.function() != null) {
            try {
                return Parser.expression(dto.function(), scope);
            } catch (ExpressionException e) {
                String detail =
                        ADVICE_TO_RENAME.matcher(String.valueOf(e.getMessage())).replaceAll("");
                faults.add(
                        ADVICE_TO_DECLARE
                                .matcher(detail)
                                .replaceAll("$1ive a number in its place, as this route has no parameters"),
                        e.position(),
                        e.name(),
                        e.replacement());
            }
        } else if (dto.x() != null || dto.steps() != null) {
            faults.addIfFirst("x and steps need a function to try the formula on, such as \"exp(x)\".");
        }
        return null;
    }

    private static void checkOffsets(double[] offsets, int derivative, Faults faults) {
        if (offsets.length > MAX_OFFSETS) {
            faults.add("There may be at most " + MAX_OFFSETS + " offsets.");
            return;
        } else if (offsets.length <= derivative) {
            faults.add("A derivative of order " + derivative + " needs at least " + (derivative + 1) + " offsets.");
        }
        Set<Double> seen = new HashSet<>();
        for (int i = 0; i < offsets.length; i++) {
            double size = Math.abs(offsets[i]);
            if (!seen.add(offsets[i] + 0.0)) { // -0 is 0
                faults.at(i).add("The offset " + Numbers.precise(offsets[i]) + " is listed twice. Keep one.");
            } else if (size > MAX_SCALE || (size > 0 && size < 1 / MAX_SCALE)) {
                faults.at(i).add("Offsets are counted in steps, and have to be 0 or from 1e-30 to 1e30 in size.");
            }
        }
    }

    private static void checkSteps(double[] steps, Faults faults) {
        if (steps.length > MAX_STEPS) {
            faults.add("There may be at most " + MAX_STEPS + " steps.");
            return;
        }
        for (int i = 0; i < steps.length; i++) {
            if (steps[i] <= 0) {
                faults.at(i).add("A step has to be positive. For a backward formula, make the offsets negative.");
            }
        }
    }
}
