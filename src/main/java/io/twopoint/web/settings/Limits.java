package io.twopoint.web.settings;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * The most that one request may ask for.
 *
 * @param intervals of one solve
 * @param body the size of a request's body
 * @param expressionLength in characters
 * @param expressionDepth of nested brackets and calls
 * @param equations of one problem
 * @param totalOrder the sum of the orders of all unknowns
 * @param conditions of one problem
 * @param definitions of one problem
 * @param outputs of one problem
 * @param time spent computing; a bare number means seconds
 */
@ConfigurationProperties("bvp.limits")
public record Limits(
        @DefaultValue("10000000") int intervals,
        @DefaultValue("128MB") DataSize body,
        @DefaultValue("10000") int expressionLength,
        @DefaultValue("200") int expressionDepth,
        @DefaultValue("50") int equations,
        @DefaultValue("200") int totalOrder,
        @DefaultValue("250") int conditions,
        @DefaultValue("200") int definitions,
        @DefaultValue("100") int outputs,

        @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
        Duration time) {

    /** Keeps the indices of a mesh, and of the finer ones that check it, inside an int. */
    private static final int MAX_INTERVALS = 500_000_000;

    private static final int SOLVES_PER_STUDY = 10;

    public Limits {
        require(intervals >= 2 && intervals <= MAX_INTERVALS, "intervals must be from 2 to " + MAX_INTERVALS);
        require(body.toBytes() > 0, "body must be positive, such as 128MB");
        require(expressionLength > 0, "expression-length must be positive");
        require(expressionDepth > 0, "expression-depth must be positive");
        require(equations > 0, "equations must be positive");
        require(totalOrder >= 2, "total-order must be 2 or more");
        require(conditions > 0, "conditions must be positive");
        require(definitions >= 0, "definitions may not be negative");
        require(outputs >= 0, "outputs may not be negative");
        require(time.compareTo(Duration.ZERO) > 0, "time must be positive, such as 30s");
    }

    /** The intervals of all the solves of a study or sweep together. */
    public long studyIntervals() {
        return (long) SOLVES_PER_STUDY * intervals;
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new IllegalArgumentException("bvp.limits." + rule);
        }
    }
}
