package io.twopoint.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.SolveFailure;
import io.twopoint.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/**
 * Looks for an answer that misses its tolerance, among seeded problems with known solutions. The system properties
 * search.linear and search.nonlinear set how many are drawn.
 */
class SearchTest {
    private static final long SEED = Long.getLong("search.seed", 1);

    @Test
    void noLinearAnswerMissesItsToleranceAndFewAreRefused() {
        Tally all = search(LinearFamily.values(), Integer.getInteger("search.linear", 660));
        assertThat(all.missed).isEmpty();
        assertThat(all.refusedThoughFine).hasSizeLessThan((int) Math.ceil(0.01 * all.wellConditioned));
    }

    @Test
    void noNonlinearAnswerMissesItsToleranceAndNearlyAllSolveWithNoGuess() {
        Tally all = search(NonlinearFamily.values(), Integer.getInteger("search.nonlinear", 140));
        assertThat(all.missed).isEmpty();
        assertThat(all.solved).isGreaterThanOrEqualTo((int) Math.ceil(0.98 * all.drawn));
    }

    private static Tally search(Family[] families, int count) {
        Tally all = new Tally();
        System.out.println(
                "| Family | Drawn | Solved | Missed | Well-conditioned | Of those, refused | Worst error / tolerance |");
        for (Family family : families) {
            Tally tally = new Tally();
            for (int k = 0; k < count / families.length; k++) {
                long seed = (SEED * 1_000_003 + k) * 31 + family.name().hashCode();
                Draw draw = new Draw(seed);
                Trial trial = family.draw(draw);
                double tolerance = draw.decades(-12, -3);
                Outcome outcome = Outcome.of(trial, tolerance, family.name() + " " + k);
                tally.add(outcome);
                all.add(outcome);
            }
            System.out.println(tally.row(family.name()));
        }
        System.out.println(all.row("all"));
        return all;
    }

    /** @param share the error over what the tolerance allows; NaN for a refusal */
    private record Outcome(double share, boolean wellConditioned, String account) {
        static Outcome of(Trial trial, double tolerance, String name) {
            double[] expected =
                    Arrays.stream(trial.points()).map(trial.solution()::at).toArray();
            double allowed =
                    tolerance * Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            boolean wellConditioned = trial.sensitivity() < allowed / 100;
            String account = name + ", sensitivity/tolerance " + trial.sensitivity() / allowed + ": ";
            try {
                Solution solution =
                        trial.ask().tolerance(tolerance).at(trial.points()).solve();
                double[] u = solution.u().toArray();
                assertThat(DoubleStream.concat(Arrays.stream(u), Arrays.stream(expected))
                                .allMatch(Double::isFinite))
                        .as(account + trial.ask())
                        .isTrue();
                double error = 0;
                for (int i = 0; i < u.length; i++) {
                    error = Math.max(error, Math.abs(u[i] - expected[i]));
                }
                return new Outcome(
                        error / allowed,
                        wellConditioned,
                        account + "error/tolerance " + error / allowed + ", n " + solution.n() + " for " + trial.ask());
            } catch (SolveFailure failure) {
                return new Outcome(Double.NaN, wellConditioned, account + failure.getMessage() + " for " + trial.ask());
            }
        }
    }

    private static final class Tally {
        final List<String> missed = new ArrayList<>();
        final List<String> refusedThoughFine = new ArrayList<>();
        int drawn;
        int solved;
        int wellConditioned;
        double worst;

        void add(Outcome outcome) {
            drawn++;
            wellConditioned += outcome.wellConditioned ? 1 : 0;
            if (!Double.isNaN(outcome.share)) {
                solved++;
                worst = Math.max(worst, outcome.share);
            } else if (outcome.wellConditioned) {
                refusedThoughFine.add(outcome.account);
            }
            if (outcome.share > 1) {
                missed.add(outcome.account);
            }
        }

        String row(String name) {
            return String.format(
                    Locale.ROOT,
                    "| %s | %d | %d | %d | %d | %d | %.2f |",
                    name.toLowerCase(Locale.ROOT).replace('_', ' '),
                    drawn,
                    solved,
                    missed.size(),
                    wellConditioned,
                    refusedThoughFine.size(),
                    worst);
        }
    }
}
