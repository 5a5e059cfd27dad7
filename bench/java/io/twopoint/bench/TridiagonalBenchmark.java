package io.twopoint.bench;

import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.linear.tridiagonal.TwoSidedElimination;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernel on stored bands: central differences for -u'' + u' = f with u = sin πx, as dgtsv is given them. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.SECONDS)
public class TridiagonalBenchmark {
    private static final int N = 1_000_000;

    @Param({"true", "false"})
    public boolean twoCores;

    private final TridiagonalRows.Block bands = TridiagonalRows.Block.of(N + 1);

    @Setup
    public void assemble() {
        bands.sum()[0] = 1;
        bands.sum()[N] = 1;
        for (int i = 1; i < N; i++) {
            double angle = Math.PI * i / N;
            bands.left()[i] = (double) N * N + N / 2.0;
            bands.right()[i] = (double) N * N - N / 2.0;
            bands.rhs()[i] = Math.PI * (Math.PI * Math.sin(angle) + Math.cos(angle));
        }
    }

    @Benchmark
    public double[] solve() {
        return TwoSidedElimination.solve(TridiagonalRows.of(bands), null, twoCores)
                .orElseThrow()
                .u();
    }

    /** Prints the largest error against sin πx. */
    public static void main(String[] args) {
        TridiagonalBenchmark benchmark = new TridiagonalBenchmark();
        benchmark.assemble();
        double[] u = benchmark.solve();
        double error = 0;
        for (int i = 0; i <= N; i++) {
            error = Math.max(error, Math.abs(u[i] - Math.sin(Math.PI * i / N)));
        }
        System.out.println(error);
    }
}
