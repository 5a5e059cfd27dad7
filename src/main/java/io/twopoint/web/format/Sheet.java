package io.twopoint.web.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.core.Column;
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
    static Sheet of(SolutionReply solution) {
        Map<String, @Nullable Column> named = new LinkedHashMap<>();
        Map<String, Column> curves = solution.curves() == null ? Map.of() : solution.curves();
        named.put(curves.containsKey("x") ? "(variable)" : "x", solution.x());
        named.put("u", solution.u());
        named.put("derivative", solution.derivative());
        named.put("exact", solution.exact());
        named.values().removeIf(Objects::isNull);
        named.putAll(curves);
        return new Sheet(
                List.copyOf(named.keySet()),
                List.copyOf(named.values()),
                solution.warnings().stream().map(WarningReply::code).distinct().collect(Collectors.joining(", ")));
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
