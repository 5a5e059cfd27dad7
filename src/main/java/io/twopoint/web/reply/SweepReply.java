package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import io.twopoint.solver.Solution;
import io.twopoint.study.Attempt;
import io.twopoint.web.error.ErrorReply;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Sweep", description = "The solutions of one problem at several values of a parameter.")
public record SweepReply(
        @Schema(description = "One for each value, in the order asked.", requiredMode = REQUIRED)
        List<Result> results) {

    @Schema(name = "SweepResult", description = "What came of one value: a solution or an error.")
    public record Result(
            @Schema(description = "The parameter's value.", requiredMode = REQUIRED)
            double value,

            @Schema(description = "The solution, if there is one.") @Nullable
            SolutionReply solution,

            @Schema(description = "Why there is none.") @Nullable
            ErrorReply error) {}

    public static SweepReply of(double[] values, List<Attempt<Solution>> attempts, List<Warning> inputWarnings) {
        List<Result> results = new ArrayList<>();
        for (int k = 0; k < values.length; k++) {
            Solution solution = attempts.get(k).result();
            results.add(new Result(
                    values[k],
                    solution == null ? null : SolutionReply.of(solution, inputWarnings),
                    Failures.of(attempts.get(k))));
        }
        return new SweepReply(results);
    }
}
