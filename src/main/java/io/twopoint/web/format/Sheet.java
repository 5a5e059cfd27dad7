package io.twopoint.web.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.core.Column;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.web.reply.ImaginaryReply;
import io.twopoint.web.reply.SolutionReply;
import io.twopoint.web.reply.WarningReply;
import jakarta.servlet.http.HttpServletResponse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.util.UriUtils;

/** The columns of a solution that a file holds, side by side. */
record Sheet(List<String> names, List<Column> columns, String warningCodes) {
    private static final ImaginaryReply ALL_REAL = new ImaginaryReply(null, null, null, null, null, null);

    static Sheet of(SolutionReply solution) {
        Map<String, Column> named = new LinkedHashMap<>();
        Map<String, Column> curves = solution.curves() == null ? Map.of() : solution.curves();
        ImaginaryReply imaginary = Objects.requireNonNullElse(solution.imaginary(), ALL_REAL);
        Map<String, Column> imaginaryCurves = imaginary.curves() == null ? Map.of() : imaginary.curves();
        named.put(curves.containsKey("x") ? "(variable)" : "x", solution.x());
        add("u", solution.u(), imaginary.u(), named);
        add("derivative", solution.derivative(), imaginary.derivative(), named);
        add("exact", solution.exact(), imaginary.exact(), named);
        curves.forEach((name, curve) -> add(name, curve, imaginaryCurves.get(name), named));
        return new Sheet(
                List.copyOf(named.keySet()),
                List.copyOf(named.values()),
                solution.warnings().stream().map(WarningReply::code).distinct().collect(Collectors.joining(", ")));
    }

    private static void add(String name, @Nullable Column real, @Nullable Column imaginary, Map<String, Column> named) {
        if (real != null && imaginary != null) {
            named.put(PartNames.re(name), real);
            named.put(PartNames.im(name), imaginary);
        } else if (real != null) {
            named.put(name, real);
        }
    }

    int rows() {
        return columns.get(0).size();
    }

    /** A file has no place for warnings, so their codes travel beside it. */
    void describe(HttpServletResponse response, String contentType, String fileName) {
        response.setContentType(contentType);
        response.setHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + '"');
        // A header holds only ASCII, and a name may be Greek.
        response.setHeader(
                "Bvp-Columns",
                names.stream()
                        .map(name -> UriUtils.encodePathSegment(name, UTF_8))
                        .collect(Collectors.joining(", ")));
        if (!warningCodes.isEmpty()) {
            response.setHeader("Bvp-Warnings", warningCodes);
        }
    }
}
