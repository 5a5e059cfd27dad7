package io.twopoint.web.reply;

import static io.swagger.v3.oas.annotations.media.Schema.RequiredMode.REQUIRED;

import io.swagger.v3.oas.annotations.media.Schema;
import io.twopoint.core.Warning;
import io.twopoint.solver.Solution;
import io.twopoint.study.branch.BranchDiagram;
import io.twopoint.system.branch.BranchEnd;
import io.twopoint.web.error.ErrorReply;
import java.util.List;
import org.jspecify.annotations.Nullable;

@Schema(name = "Branches", description = "The curves of solutions of one problem as a parameter varies.")
public record BranchesReply(
        @Schema(
                description = "First the branch through the problem's own solution, then those that cross it.",
                requiredMode = REQUIRED)
        List<Branch> branches,

        @Schema(description = "The points where a branch turns back, by rising measure.", requiredMode = REQUIRED)
        List<Point> folds,

        @Schema(description = "The points where another branch crosses, by rising value.", requiredMode = REQUIRED)
        List<Point> crossings,

        @Schema(
                description = "Every solution on the branches at each of `solutionsAt`, by value and then by measure.",
                requiredMode = REQUIRED)
        List<Result> solutions,

        @Schema(description = "Reasons to doubt that the diagram is whole or accurate.", requiredMode = REQUIRED)
        List<WarningReply> warnings) {

    @Schema(name = "Branch", description = "One curve, as points that are close enough to join with lines.")
    public record Branch(
            @Schema(description = "The parameter at each point.", requiredMode = REQUIRED)
            double[] values,

            @Schema(description = "The measure at each point.", requiredMode = REQUIRED)
            double[] measures,

            @Schema(
                    description =
                            "The number of unstable modes at each point, for one second-order equation with a condition at each end.")
            int @Nullable [] unstableModes,

            @Schema(
                    description =
                            "Why the curve stops at its first point and at its last: `RANGE`, `MEASURE_RANGE`, `CLOSED`, `ASYMPTOTE`, `STALLED`, `STEP_LIMIT` or `TIME_LIMIT`. Later releases may add codes.",
                    requiredMode = REQUIRED)
            List<String> ends) {}

    @Schema(name = "BranchPoint", description = "A fold or a crossing.")
    public record Point(
            @Schema(description = "The parameter's value.", requiredMode = REQUIRED)
            double value,

            @Schema(description = "The measure there.", requiredMode = REQUIRED)
            double measure,

            @Schema(description = "An estimate of the value's absolute error.", requiredMode = REQUIRED)
            double error,

            @Schema(description = "The same for the measure.", requiredMode = REQUIRED)
            double measureError) {
        static Point of(BranchDiagram.Mark mark) {
            return new Point(mark.value(), mark.measure(), mark.error(), mark.measureError());
        }
    }

    @Schema(name = "BranchSolution", description = "One of the solutions at a value of the parameter.")
    public record Result(
            @Schema(description = "The parameter's value.", requiredMode = REQUIRED)
            double value,

            @Schema(description = "The measure of this solution.", requiredMode = REQUIRED)
            double measure,

            @Schema(description = "The solution, unless it fails the checks of a single solve, as it does on a fold.")
            @Nullable
            SolutionReply solution,

            @Schema(description = "Why it fails them.") @Nullable
            ErrorReply error) {
        static Result of(BranchDiagram.Sample sample) {
            Solution solution = sample.solution().result();
            return new Result(
                    sample.value(),
                    sample.measure(),
                    solution == null ? null : SolutionReply.of(solution, List.of()),
                    Failures.of(sample.solution()));
        }
    }

    public static BranchesReply of(BranchDiagram diagram, List<Warning> inputWarnings) {
        return new BranchesReply(
                diagram.branches().stream()
                        .map(branch -> new Branch(
                                branch.values(),
                                branch.measures(),
                                branch.unstableModes(),
                                branch.ends().stream().map(BranchEnd::name).toList()))
                        .toList(),
                diagram.folds().stream().map(Point::of).toList(),
                diagram.crossings().stream().map(Point::of).toList(),
                diagram.solutions().stream().map(Result::of).toList(),
                WarningReply.of(inputWarnings, diagram.warnings()));
    }
}
