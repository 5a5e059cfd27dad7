package io.twopoint.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.scalar.diagnostics.Figures;
import io.twopoint.solver.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/**
 * Looks for an answer that misses its tolerance, or a figure that misses its stated error, among seeded problems with
 * known solutions. Each is solved adaptively and on a fixed mesh. The system properties search.linear and
 * search.nonlinear set how many are drawn.
 */
class SearchTest {
    static final long SEED = Long.getLong("search.seed", 1);

    @Test
    void noLinearAnswerMissesItsErrorAndFewAreRefused() {
        Tally all = search(LinearFamily.values(), Integer.getInteger("search.linear", 720));
        assertThat(all.missed).isEmpty();
        assertThat(all.refusedThoughFine).hasSizeLessThan((int) Math.ceil(0.01 * all.wellConditioned));
    }

    @Test
    void noNonlinearAnswerMissesItsErrorAndNearlyAllSolveWithNoGuess() {
        Tally all = search(NonlinearFamily.values(), Integer.getInteger("search.nonlinear", 140));
        assertThat(all.missed).isEmpty();
        assertThat(all.solved).isGreaterThanOrEqualTo((int) Math.ceil(0.98 * all.drawn));
    }

    private static Tally search(Family[] families, int count) {
        Tally all = new Tally();
        System.out.println("| Family | Drawn | Solved | Well-conditioned | Of those, refused | Worst error / tolerance"
                + " | Solved on a mesh | Figures | Missed |");
        for (Family family : families) {
            Tally tally = new Tally();
            for (int k = 0; k < count / families.length; k++) {
                Draw draw = new Draw((SEED * 1_000_003 + k) * 31 + family.name().hashCode());
                tally.run(family.draw(draw), draw, family.name() + " " + k);
            }
            System.out.println(tally.row(family.name()));
            all.add(tally);
        }
        System.out.println(all.row("all"));
        System.out.printf(
                "Errors overstated: %d. Finite slopes left out: %d. Adaptive slopes beyond 100 times the tolerance: %d."
                        + " Estimates flagged as unreliable, and not judged: %d.%n",
                all.overstated, all.omitted, all.roughSlopes, all.flagged);
        return all;
    }

    private static final class Tally {
        final List<String> missed = new ArrayList<>();
        final List<String> refusedThoughFine = new ArrayList<>();
        int drawn;
        int solved;
        int wellConditioned;
        int solvedOnMesh;
        int flagged;
        int figures;
        int overstated;
        int omitted;
        int roughSlopes;
        double worst;

        void run(Trial trial, Draw draw, String name) {
            drawn++;
            Figures truth = TrueFigures.of(trial.solution(), trial.points());
            solveAdaptively(trial, truth, draw.decades(-12, -3), name);
            double[] at = DoubleStream.generate(() -> draw.start + draw.length * draw.between(0, 1))
                    .limit(20)
                    .toArray();
            solveOnMesh(trial, truth, (int) draw.decades(0.7, 3.3), at, name);
        }

        private void solveAdaptively(Trial trial, Figures truth, double tolerance, String name) {
            double[] expected =
                    Arrays.stream(trial.points()).map(trial.solution().u()::at).toArray();
            double allowed =
                    tolerance * Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            boolean fine = trial.sensitivity() < allowed / 100;
            wellConditioned += fine ? 1 : 0;
            try {
                Solution answer =
                        trial.ask().tolerance(tolerance).at(trial.points()).solve();
                double[] u = answer.u().toArray();
                double error = 0;
                for (int i = 0; i < u.length; i++) {
                    error = Math.max(error, Math.abs(u[i] - expected[i]));
                }
                solved++;
                worst = Math.max(worst, error / allowed);
                if (!(error <= allowed)) {
                    missed.add(name + ": error/tolerance " + error / allowed + " for " + trial.ask());
                }
                roughSlopes += audit(trial, truth, answer, name).slopeError > 100 * tolerance && fine ? 1 : 0;
            } catch (SolveFailure failure) {
                if (fine) {
                    refusedThoughFine.add(name + ": " + failure.getMessage() + " for " + trial.ask());
                }
            }
        }

        private void solveOnMesh(Trial trial, Figures truth, int n, double[] at, String name) {
            try {
                Solution answer = trial.ask().by(null, n).at(at).solve();
                solvedOnMesh++;
                if (answer.warnings().stream()
                        .anyMatch(warning -> warning.code() == Warning.Code.ESTIMATE_UNRELIABLE)) {
                    flagged++;
                } else {
                    audit(trial, truth, answer, name);
                }
            } catch (SolveFailure failure) {
                // A coarse mesh may have no solution, and a refusal misleads nobody.
            }
        }

        private Audit audit(Trial trial, Figures truth, Solution answer, String name) {
            Audit audit = new Audit(trial, truth, answer);
            audit.understated.forEach(miss -> missed.add(name + ": " + miss + " for " + trial.ask()));
            if (answer.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.OTHER_SOLUTIONS)) {
                missed.add(name + ": warns of other solutions, but has only one: " + trial.ask());
            }
            figures += audit.figures;
            overstated += audit.overstated;
            omitted += audit.omitted;
            return audit;
        }

        void add(Tally other) {
            missed.addAll(other.missed);
            refusedThoughFine.addAll(other.refusedThoughFine);
            drawn += other.drawn;
            solved += other.solved;
            wellConditioned += other.wellConditioned;
            solvedOnMesh += other.solvedOnMesh;
            flagged += other.flagged;
            figures += other.figures;
            overstated += other.overstated;
            omitted += other.omitted;
            roughSlopes += other.roughSlopes;
            worst = Math.max(worst, other.worst);
        }

        String row(String name) {
            return String.format(
                    Locale.ROOT,
                    "| %s | %d | %d | %d | %d | %.2f | %d | %d | %d |",
                    name.toLowerCase(Locale.ROOT).replace('_', ' '),
                    drawn,
                    solved,
                    wellConditioned,
                    refusedThoughFine.size(),
                    worst,
                    solvedOnMesh,
                    figures,
                    missed.size());
        }
    }
}
