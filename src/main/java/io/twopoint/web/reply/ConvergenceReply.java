package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import io.twopoint.study.Convergence;
import io.twopoint.web.Wire;
import io.twopoint.web.error.ErrorReply;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Convergence", description = "How the error falls as the mesh is refined.")
public record ConvergenceReply(
        @Schema(description = "One for each scheme and, within it, each value.", requiredMode = REQUIRED)
        List<Series> series,

        @Schema(
                description = "With `values`: for each scheme, the worst error over them at each n. If that falls too,"
                        + " the scheme converges uniformly in the parameter.")
        @Nullable
        List<Series> uniform,

        @Schema(description = "Reasons to doubt the errors; empty if there are none.", requiredMode = REQUIRED)
        List<WarningReply> warnings) {

    @Schema(name = "ConvergenceSeries", description = "One scheme on all the meshes.")
    public record Series(
            @Schema(description = "The scheme.", requiredMode = REQUIRED)
            String scheme,

            @Schema(description = "The parameter's value, if one is varied.") @Nullable
            Double value,

            @Schema(description = "One for each n, in the order asked.", requiredMode = REQUIRED)
            List<Row> rows) {}

    @Schema(name = "ConvergenceRow", description = "One scheme on one mesh.")
    public record Row(
            @Schema(description = "The number of intervals.", requiredMode = REQUIRED)
            int n,

            @Schema(description = "The largest error at the nodes, against `exact` or else an adaptive solution.")
            @Nullable
            Double error,

            @Schema(description = "The order observed since the row before. Left out where an error is only round-off.")
            @Nullable
            Double order,

            @Schema(description = "The largest truncation error.") @Nullable
            Double truncation,

            @Schema(description = "The largest mesh Péclet number.") @Nullable
            Double maxPeclet,

            @Schema(description = "In place of the figures, if this solve failed.") @Nullable
            ErrorReply failure) {}

    /** Values and {@code uniform} are shown only if the request {@code varies} a parameter. */
    public static ConvergenceReply of(Convergence study, boolean varies, List<Warning> ofRequest) {
        return new ConvergenceReply(
                series(study.series(), varies),
                varies ? series(study.uniform(), false) : null,
                WarningReply.of(ofRequest, study.warnings()));
    }

    private static List<Series> series(List<Convergence.Series> all, boolean withValue) {
        return all.stream()
                .map(one -> new Series(
                        Wire.word(one.scheme()),
                        withValue ? one.value() : null,
                        one.rows().stream().map(ConvergenceReply::row).toList()))
                .toList();
    }

    private static Row row(Convergence.Row row) {
        Convergence.Measure measure = row.measure().result();
        return measure == null
                ? new Row(row.n(), null, null, null, null, Failures.of(row.measure()))
                : new Row(row.n(), measure.error(), row.order(), measure.truncation(), measure.maxPeclet(), null);
    }
}
