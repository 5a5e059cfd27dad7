package io.twopoint.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Budget;
import io.twopoint.core.SolveFailure;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Solver;
import io.twopoint.solver.SystemReport;
import io.twopoint.solver.Task;
import io.twopoint.solver.Wanted;
import io.twopoint.system.SystemRequest;
import io.twopoint.system.SystemSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Sends the search's second-order problems through the block engine, which shares no discretisation with the tridiagonal one. */
class EnginesAgreeTest {
    @Test
    void whereBothEnginesAnswerTheyAgreeWithinTheirTolerances() {
        List<Family> families = Stream.<Family>concat(
                        Stream.of(LinearFamily.values()), Stream.of(NonlinearFamily.values()))
                .toList();
        int each = Integer.getInteger("search.engines", 100) / families.size();
        int compared = 0;
        List<String> refused = new ArrayList<>();
        List<String> apart = new ArrayList<>();
        for (Family family : families) {
            for (int k = 0; k < each; k++) {
                Draw draw = new Draw((Long.getLong("search.seed", 1) * 1_000_003 + k) * 31
                        + family.name().hashCode());
                Trial trial = family.draw(draw);
                double tolerance = draw.decades(-11, -3);
                Task task = trial.ask().tolerance(tolerance).at(trial.points()).task();
                double[] u;
                try {
                    u = Solver.solve(task, Budget.UNLIMITED).u().toArray();
                } catch (SolveFailure failure) {
                    continue;
                }
                try {
                    Solution block = throughBlockEngine(task);
                    double[] v = block.u().toArray();
                    double size = DoubleStream.of(u).map(Math::abs).max().orElseThrow();
                    double difference = IntStream.range(0, u.length)
                            .mapToDouble(i -> Math.abs(u[i] - v[i]))
                            .max()
                            .orElseThrow();
                    if (!(difference
                            <= tolerance * size + block.named().accuracy().estimate())) {
                        apart.add(family.name() + " " + k + " by " + difference / size + ": " + trial.ask());
                    }
                    compared++;
                } catch (SolveFailure failure) {
                    refused.add(family.name() + " " + k + ": " + failure.getMessage());
                }
            }
        }
        System.out.printf(
                "Compared: %d. Apart: %d. Refused by the block engine alone: %d.%n",
                compared, apart.size(), refused.size());
        assertThat(apart).isEmpty();
        assertThat(refused).hasSizeLessThan(compared / 10);
    }

    private static Solution throughBlockEngine(Task task) {
        Wanted wanted = new Wanted(task.problem(), task.output(), false);
        SystemRequest request = new SystemRequest(
                task.problem(), wanted.quantities(), task.method().tolerance(), Map.of(), null, null, new double[0]);
        return new SystemReport(
                        SystemSolver.solve(request, Budget.UNLIMITED),
                        wanted,
                        task.output(),
                        task.output().at(),
                        Budget.UNLIMITED)
                .solution();
    }
}
