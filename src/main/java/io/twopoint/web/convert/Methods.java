package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Continuation;
import io.twopoint.solver.Method;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ContinuationDto;
import io.twopoint.web.request.ProblemDto;
import org.jspecify.annotations.Nullable;

/** Reads the fields that only some schemes, or only nonlinear problems, use. */
final class Methods {
    private Methods() {}

    static Method read(
            ProblemDto dto, SchemeChoice choice, Declarations names, Coefficients coefficients, Faults faults) {
        return new Method(
                choice.scheme(),
                choice.mesh(),
                upwindFunction(dto.upwindFunction(), choice, names, faults),
                choice.tolerance(),
                dto.guess() == null ? null : coefficients.read("guess", dto.guess(), Expr.ZERO),
                continuation(dto.continuation(), names, faults.at("continuation")));
    }

    private static @Nullable Expr upwindFunction(
            @Nullable String text, SchemeChoice choice, Declarations names, Faults faults) {
        Faults here = faults.at("upwindFunction");
        if (!choice.fitted()) {
            if (text != null && !faults.at("scheme").any()) {
                here.add("Only the scheme fitted uses upwindFunction. Choose that scheme, or remove this field.");
            }
            return null;
        } else if (text == null) {
            here.addIfFirst(
                    "The scheme fitted needs its factor on the diffusion, as an expression in Pe such as \"1 + Pe\".");
            return Expr.ONE;
        }
        Expr kappa = names.parse(text, (source, scope) -> Parser.expression(source, scope.withVariable("Pe")), here);
        return kappa == null ? Expr.ONE : kappa;
    }

    private static @Nullable Continuation continuation(
            @Nullable ContinuationDto dto, Declarations names, Faults faults) {
        if (dto == null) {
            return null;
        } else if (!names.parameters().containsKey(dto.parameter())) {
            faults.at("parameter")
                    .add(Declarations.noSuchParameter(
                            dto.parameter(), names.parameters().keySet()));
            return null;
        }
        return new Continuation(dto.parameter(), dto.from());
    }

    static void refuseNewtonFields(ProblemDto dto, Faults faults) {
        String detail = "The problem is linear, so it is solved directly and would not use this field. Remove it.";
        if (dto.guess() != null) {
            faults.at("guess").add(detail);
        }
        if (dto.continuation() != null) {
            faults.at("continuation").add(detail);
        }
    }
}
