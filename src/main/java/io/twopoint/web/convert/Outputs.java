package io.twopoint.web.convert;

import io.twopoint.expression.Expr;
import io.twopoint.expression.parse.Names;
import io.twopoint.expression.parse.Parser;
import io.twopoint.solver.Output;
import io.twopoint.web.Wire;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads what is to be reported. */
final class Outputs {
    private Outputs() {}

    static Output read(
            ProblemDto dto, boolean adaptive, boolean toFile, ExpressionReader reader, Limits limits, Faults faults) {
        Expr exact = dto.exact() == null ? null : reader.parse(dto.exact(), Parser::expression, faults.at("exact"));
        if (dto.exact() != null && dto.equations() != null) {
            faults.at("exact")
                    .add(
                            "exact goes with equation. With equations, remove it and ask for an output such as \"max(abs(u - sin(x)))\".");
        }
        boolean diagnostics = !Boolean.FALSE.equals(dto.diagnostics());
        if (dto.at() != null) {
            MeshFields.fits(dto.at().length, "points", limits, faults.at("at"));
        }
        Set<Output.Extra> include = EnumSet.noneOf(Output.Extra.class);
        List<String> words = dto.include() == null ? List.of() : dto.include();
        for (int i = 0; i < words.size(); i++) {
            Faults here = faults.at("include").at(i);
            Output.Extra extra = Words.read(words.get(i), Output.Extra.class, "array", here);
            if (toFile && (extra == Output.Extra.TRUNCATION || extra == Output.Extra.MATRIX)) {
                here.add("A file holds only curves, such as x, u, derivative and exact. Ask /api/v1/solve for "
                        + Wire.word(extra) + ".");
            } else if (extra == Output.Extra.TRUNCATION && !diagnostics) {
                here.add("truncation is part of the diagnostics. Remove it, or remove \"diagnostics\": false.");
            } else if (extra == Output.Extra.MATRIX && adaptive) {
                here.add("Only a fixed mesh has a matrix to show. Give n, or remove matrix.");
            } else if (extra == Output.Extra.EXACT && exact == null) {
                if (!faults.at("exact").any()) {
                    here.add("There is no exact solution to include. Give one in the field exact.");
                }
            } else if (extra != null) {
                include.add(extra);
            }
        }
        return new Output(
                exact,
                dto.at(),
                include,
                diagnostics,
                outputs(dto, toFile, reader, faults.at("outputs")),
                dto.equations() != null,
                sensitivities(dto, adaptive, toFile, reader.names(), limits, faults),
                null,
                Map.of());
    }

    private static List<String> sensitivities(
            ProblemDto dto, boolean adaptive, boolean toFile, Declarations names, Limits limits, Faults all) {
        List<String> given = dto.sensitivities();
        Faults faults = all.at("sensitivities");
        List<String> parameters = new ArrayList<>();
        if (given == null) {
            return parameters;
        } else if (given.size() > limits.outputs()) {
            faults.add("There are " + given.size() + " parameters, and the limit is " + limits.outputs()
                    + " (bvp.limits.outputs).");
            return parameters;
        } else if (toFile) {
            faults.add("A file holds only the solution's curves. Ask /api/v1/solve for sensitivities.");
        } else if (!adaptive && !all.at("scheme").any()) {
            faults.add(
                    "Only the adaptive scheme works out sensitivities. Remove them, or solve without scheme, n and mesh.");
        }
        for (int k = 0; k < given.size(); k++) {
            String name = names.givenParameter(given.get(k), faults.at(k));
            if (name != null && parameters.contains(name)) {
                faults.at(k).add("The name is listed twice. Keep one.");
            } else if (name != null) {
                parameters.add(name);
            }
        }
        return parameters;
    }

    private static Map<String, Expr> outputs(ProblemDto dto, boolean toFile, ExpressionReader reader, Faults faults) {
        Map<String, Expr> outputs = new LinkedHashMap<>();
        if (dto.outputs() == null) {
            return outputs;
        }
        Set<String> reported = new HashSet<>(reader.names().unknowns());
        reported.addAll(reader.names().solveFor());
        if (toFile) {
            reported.addAll(dto.equations() == null ? List.of("x", "u", "derivative", "exact") : List.of("x"));
        }
        dto.outputs().forEach((name, text) -> {
            Names.fault(name).ifPresent(faults.at(name)::add);
            if (reported.contains(name)) {
                faults.at(name).add(Echo.quote(name) + " already names a part of the answer. Choose another name.");
            }
            Expr output = text == null ? null : reader.parseOutput(text, faults.at(name));
            if (output != null) {
                outputs.put(name, output);
            }
        });
        return outputs;
    }
}
