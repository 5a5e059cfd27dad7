package io.twopoint.bench;

import io.twopoint.core.Budget;
import io.twopoint.scalar.Scheme;
import io.twopoint.solver.Ask;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Solver;
import io.twopoint.solver.Task;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A whole solve with variable coefficients and full diagnostics, without HTTP, as an idle server runs it. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.SECONDS)
public class SolveBenchmark {
    private static final Budget IDLE = new Budget() {
        @Override
        public boolean hasSpareCore() {
            return true;
        }
    };

    @Param({"100000", "1000000", "10000000"})
    public int n;

    private static Task task(String reaction, int n) {
        return Ask.of("-(1 + x^2)*u'' + 20*(1 + x)*u' + " + reaction + "*u = sin(pi*x)")
                .by(Scheme.CENTRAL, n)
                .task();
    }

    @Benchmark
    public Solution solve() {
        return Solver.solve(task("exp(-x)", n), IDLE);
    }

    /** Solves once with this reaction and n, so that a caller can find the least heap that will do. */
    public static void main(String[] args) {
        System.out.println(
                Solver.solve(task(args[0], Integer.parseInt(args[1])), IDLE).summary());
    }
}
