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
import java.util.Map;

/** The block engine on a ring of two coupled wave equations, with so many waves that the cells are all of its work. */
public final class SystemScaling {
    private static final int ROUNDS = 9;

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

    /** For each wavenumber, prints the cells, the median seconds, and the bytes that the solution and its factors hold. */
    public static void main(String[] args) {
        double[][] seconds = new double[args.length][ROUNDS];
        for (int round = -ROUNDS; round < ROUNDS; round++) { // the first half warms up
            for (int k = 0; k < args.length; k++) {
                long start = System.nanoTime();
                solve(Double.parseDouble(args[k]));
                seconds[k][Math.max(0, round)] = (System.nanoTime() - start) / 1e9;
            }
        }
        for (int k = 0; k < args.length; k++) {
            Arrays.sort(seconds[k]);
            long[] measured = cellsAndBytes(Double.parseDouble(args[k]));
            System.out.println(measured[0] + " " + seconds[k][ROUNDS / 2] + " " + measured[1]);
        }
    }

    private static long[] cellsAndBytes(double wavenumber) {
        long before = liveBytes();
        SystemSolution solution = solve(wavenumber);
        long bytes = liveBytes() - before;
        return new long[] {solution.measured().solution().cells(), bytes};
    }
}
