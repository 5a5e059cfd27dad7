package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.NameIndex;
import io.twopoint.expression.parse.Names;
import io.twopoint.expression.parse.Parser;
import io.twopoint.problem.Continuation;
import io.twopoint.solver.Method;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ContinuationDto;
import io.twopoint.web.request.ProblemDto;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the fields that only some schemes, or only nonlinear problems, use. */
final class Methods {
    private Methods() {}

    static Method read(
            ProblemDto dto, SchemeChoice choice, ExpressionReader reader, Coefficients coefficients, Faults faults) {
        Declarations names = reader.names();
        Map<String, Expr> guesses = guesses(dto, names, coefficients, faults);
        boolean single = names.unknowns().size() == 1;
        return new Method(
                choice.scheme(),
                choice.mesh(),
                upwindFunction(dto.upwindFunction(), choice, reader, faults),
                choice.tolerance(),
                single ? guesses.get(names.unknowns().get(0)) : null,
                continuation(dto.continuation(), names, faults.at("continuation")),
                single ? Map.of() : guesses);
    }

    private static Map<String, Expr> guesses(
            ProblemDto dto, Declarations names, Coefficients coefficients, Faults faults) {
        Map<String, Expr> guesses = new LinkedHashMap<>();
        if (dto.guess() != null && (dto.guesses() != null || names.unknowns().size() > 1)) {
            faults.at("guess").add("Give each unknown's guess under its name in guesses, and remove guess.");
        } else if (dto.guess() != null) {
            guesses.put(names.unknowns().get(0), coefficients.read("guess", dto.guess(), Expr.ZERO));
        }
        if (dto.guesses() != null) {
            NameIndex unknowns = new NameIndex(names.unknowns());
            dto.guesses().forEach((name, given) -> {
                Optional<String> unknown = Names.fault(name).isPresent() ? Optional.empty() : unknowns.find(name);
                if (unknown.isEmpty()) {
                    faults.at("guesses")
                            .at(name)
                            .add(
                                    names.solveFor().contains(name)
                                            ? "A name of solveFor starts from its value in parameters. Move this guess there."
                                            : "There is no unknown " + Echo.quote(name) + ". "
                                                    + Echo.suggest(name, names.unknowns()));
                } else if (guesses.put(unknown.get(), coefficients.read("guesses/" + name, given, Expr.ZERO)) != null) {
                    faults.at("guesses").at(name).add("This unknown has a guess under another spelling. Keep one.");
                }
            });
        }
        return guesses;
    }

    private static @Nullable Expr upwindFunction(
            @Nullable String text, SchemeChoice choice, ExpressionReader reader, Faults faults) {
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
        Expr kappa =
                reader.parseReal(text, (source, scope) -> Parser.expression(source, scope.withVariable("Pe")), here);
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
        } else if (names.solveFor().contains(dto.parameter())) {
            faults.at("parameter").add("This parameter is to be found, so it cannot be stepped. Choose another.");
            return null;
        }
        return new Continuation(dto.parameter(), dto.from());
    }

    static void refuseNewtonFields(ProblemDto dto, Faults faults) {
        String detail = "The problem is linear, so it is solved directly and would not use this field. Remove it.";
        faults.at("guess").addIfGiven(dto.guess(), detail);
        faults.at("guesses").addIfGiven(dto.guesses(), detail);
        faults.at("continuation").addIfGiven(dto.continuation(), detail);
    }
}
