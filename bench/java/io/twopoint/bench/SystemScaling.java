package io.twopoint.bench;

import io.twopoint.core.Budget;
import io.twopoint.solver.Posted;
import io.twopoint.solver.Task;
import io.twopoint.solver.Wanted;
import io.twopoint.system.SystemRequest;
import io.twopoint.system.SystemSolution;
import io.twopoint.system.SystemSolver;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;

/** The block engine on a ring of two coupled wave equations, with so many waves that the cells are all of its work. */
public final class SystemScaling {
    private static final int WARM_UP_ROUNDS = 9;
    private static final int ROUNDS = 31;

    private SystemScaling() {}

    private static SystemSolution solve(double wavenumber) {
        Task task = Posted.task("""
                {"equations": ["u'' + k^2*u = k*v", "v'' + k^2*v/2 = k*u"], "parameters": {"k": %s},
                 "conditions": ["u(0) = u(1) + 1", "u'(0) = u'(1)", "v(0) = v(1)", "v'(0) = v'(1) + k"]}""".formatted(wavenumber));
        var quantities = new Wanted(task.problem(), task.output(), true).quantities();
        return SystemSolver.solve(
                new SystemRequest(task.problem(), quantities, 1e-5, Map.of(), null, null, new double[0]),
                Budget.UNLIMITED);
    }

    private static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    /**
     * For each of two wavenumbers, prints the cells, the seconds of a solve, and the bytes that the solution and its factors
     * hold. The sizes take turns, and the round with the median ratio counts. The smaller is repeated until the turns hold
     * equal work, since a short turn would seldom meet a garbage collection or a slow spell of the machine.
     */
    public static void main(String[] args) {
        double[] wavenumbers = {Double.parseDouble(args[0]), Double.parseDouble(args[1])};
        int repeats = (int) Math.round(wavenumbers[1] / wavenumbers[0]);
        double[][] rounds = new double[ROUNDS][];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            rounds[Math.max(0, round)] =
                    new double[] {meanSeconds(wavenumbers[0], repeats), meanSeconds(wavenumbers[1], 1)};
        }
        Arrays.sort(rounds, Comparator.comparingDouble(seconds -> seconds[1] / seconds[0]));
        for (int k = 0; k < wavenumbers.length; k++) {
            long[] measured = cellsAndBytes(wavenumbers[k]);
            System.out.println(measured[0] + " " + rounds[ROUNDS / 2][k] + " " + measured[1]);
        }
    }

    private static double meanSeconds(double wavenumber, int repeats) {
        long start = System.nanoTime();
        for (int k = 0; k < repeats; k++) {
            solve(wavenumber);
        }
        return (System.nanoTime() - start) / 1e9 / repeats;
    }

    private static long[] cellsAndBytes(double wavenumber) {
        long before = liveBytes();
        SystemSolution solution = solve(wavenumber);
        long bytes = liveBytes() - before;
        return new long[] {solution.measured().solution().cells(), bytes};
    }
}
