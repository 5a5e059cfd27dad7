package io.twopoint.web.route;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Phase;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.core.Warning;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Solver;
import io.twopoint.solver.Task;
import io.twopoint.study.eigen.Eigenmode;
import io.twopoint.study.eigen.Eigenvalues;
import io.twopoint.system.eigen.Spectrum;
import io.twopoint.web.Wire;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorCode;
import io.twopoint.web.format.Format;
import io.twopoint.web.metrics.Meters;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Runs the solves of an admitted request within its budget, sends the reply, and records the time of each phase. */
final class AdmittedRequest implements Budget {
    private final Meters meters;
    private final Budget granted;
    private final Map<Phase, Long> nanoseconds = new EnumMap<>(Phase.class);
    private final Set<Warning> countedWarnings = new HashSet<>();
    private final long admitted = System.nanoTime();
    private final long parsing;
    private int largestN = Meters.UNKNOWN_SIZE;

    /** @param parsing the nanoseconds that it took to read and check the request */
    AdmittedRequest(Meters meters, Budget granted, long parsing) {
        this.meters = meters;
        this.granted = granted;
        this.parsing = parsing;
        nanoseconds.put(Phase.PARSE, parsing);
    }

    /** Solves within the given budget, which is this request's own or one derived from it. */
    Solution solve(Task task, Budget budget) {
        long started = System.nanoTime();
        MeshSpec mesh = task.method().mesh();
        try {
            Solution solution = Solver.solve(task, budget);
            solved(solution, System.nanoTime() - started);
            largestN = Math.max(largestN, solution.n());
            return solution;
        } catch (RuntimeException e) {
            meters.failed(
                    mesh == null ? Scheme.ADAPTIVE : task.method().scheme(),
                    mesh == null ? Meters.UNKNOWN_SIZE : mesh.intervals(),
                    codeOf(e),
                    System.nanoTime() - started);
            throw e;
        }
    }

    /** Finds the modes. In the metrics each counts as a solve, with an equal part of the time. */
    Spectrum<Eigenmode> findModes(Eigenvalues.Plan plan) {
        long started = System.nanoTime();
        try {
            Spectrum<Eigenmode> spectrum = Eigenvalues.find(plan, this);
            long spent = System.nanoTime() - started;
            for (Eigenmode mode : spectrum.modes()) {
                solved(mode.solution(), spent / spectrum.modes().size());
            }
            return spectrum;
        } catch (RuntimeException e) {
            meters.failed(Scheme.ADAPTIVE, Meters.UNKNOWN_SIZE, codeOf(e), System.nanoTime() - started);
            throw e;
        }
    }

    private void solved(Solution solution, long spent) {
        meters.solved(solution, spent);
        countedWarnings.addAll(solution.warnings());
    }

    /** Counts the warnings of a request or a study. One that it only passes on from a solve is not counted again. */
    void warned(List<Warning> warnings) {
        meters.warned(warnings.stream()
                .filter(warning -> !countedWarnings.contains(warning))
                .toList());
    }

    <T> void reply(T reply, Format<? super T> format, HttpServletResponse response) throws IOException {
        reply(reply, format, response, Phase.SOLVE);
    }

    /**
     * Headers leave before the body, so {@code Server-Timing} has every phase but the writing.
     *
     * @param rest takes the time since admission that no phase has claimed, so that the phases add up to all the work
     */
    <T> void reply(T reply, Format<? super T> format, HttpServletResponse response, Phase rest) throws IOException {
        long unclaimed = parsing + System.nanoTime() - admitted;
        for (long claimed : nanoseconds.values()) {
            unclaimed -= claimed;
        }
        spent(rest, Math.max(0, unclaimed));
        response.setHeader("Server-Timing", serverTiming());
        long started = System.nanoTime();
        format.write(reply, response);
        spent(Phase.WRITE, System.nanoTime() - started);
        nanoseconds.forEach((phase, spent) -> meters.spent(phase, largestN, spent));
    }

    private String serverTiming() {
        StringJoiner header = new StringJoiner(", ");
        nanoseconds.forEach((phase, spent) -> header.add(
                Wire.word(phase) + ";dur=" + BigDecimal.valueOf(spent / 1000, 3).toPlainString()));
        return header.toString();
    }

    private static String codeOf(RuntimeException e) {
        if (e instanceof SolveFailure failure) {
            return failure.code().name();
        } else if (e instanceof TimeLimitExceeded) {
            return TimeLimitExceeded.CODE;
        } else if (e instanceof ApiException refusal) {
            return refusal.reply().code();
        }
        return (e instanceof InvalidProblem ? ErrorCode.INVALID_REQUEST : ErrorCode.INTERNAL_ERROR).name();
    }

    @Override
    public void check() {
        granted.check();
    }

    @Override
    public void reserve(long bytes) {
        granted.reserve(bytes);
    }

    @Override
    public boolean hasSpareCore() {
        return granted.hasSpareCore();
    }

    @Override
    public void spent(Phase phase, long spent) {
        nanoseconds.merge(phase, spent, Long::sum);
    }
}
