package io.twopoint.scalar.difference;

import io.twopoint.core.BothCores;
import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.expression.Evaluator;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Program;
import io.twopoint.linear.tridiagonal.SignPattern;
import io.twopoint.linear.tridiagonal.TridiagonalRows;
import io.twopoint.scalar.LinearProblem;
import java.util.OptionalLong;

/** The mesh Péclet numbers of a problem, Pe = |b| max(h-, h+) / (2a) at the inner nodes. */
public final class Peclet {
    /** Up to this n, every node of a trial mesh is looked at; beyond it, only those near the peak and the ends. */
    private static final int SMALL = 2048;

    private static final int ATTEMPTS = 200;

    /** The largest Péclet number, and where it is. */
    public record Peak(double value, double at) {
        public boolean meetsCondition() {
            return value <= 1 + SignPattern.ROUND_OFF;
        }
    }

    private final Interval domain;
    private final Expr ratio;
    private final Program program;
    private final Budget budget;

    public Peclet(LinearProblem problem, Budget budget) {
        this.domain = problem.domain();
        this.ratio = problem.advection().over(problem.diffusion());
        this.program = Program.of(ratio);
        this.budget = budget;
    }

    public Peak on(Mesh mesh) {
        if (ratio instanceof Expr.Constant constant && mesh instanceof Mesh.Uniform) {
            return new Peak(Math.abs(constant.value()) * mesh.width(0) / 2, mesh.node(1));
        }
        int n = mesh.intervals();
        Peak[] halves = new Peak[2];
        BothCores.run(
                n >= BothCores.WORTHWHILE && budget.hasSpareCore(),
                () -> halves[0] = scan(mesh, 1, n / 2),
                () -> halves[1] = scan(mesh, n / 2, n));
        return halves[1].value > halves[0].value ? halves[1] : halves[0];
    }

    private Peak scan(Mesh mesh, int first, int end) {
        Evaluator evaluator = program.evaluator(Math.max(1, Math.min(TridiagonalRows.BLOCK, end - first)));
        double[] ratios = evaluator.values(0);
        boolean uniform = mesh instanceof Mesh.Uniform;
        double h = mesh.width(0);
        double largest = 0;
        int where = first;
        for (int from = first; from < end; from += TridiagonalRows.BLOCK) {
            budget.check();
            int count = Math.min(TridiagonalRows.BLOCK, end - from);
            mesh.read(from, count, evaluator.points());
            evaluator.run(count);
            for (int k = 0; k < count; k++) {
                double twice =
                        Math.abs(ratios[k]) * (uniform ? h : Math.max(mesh.width(from + k - 1), mesh.width(from + k)));
                if (twice > largest) {
                    largest = twice;
                    where = from + k;
                }
            }
        }
        return new Peak(Math.min(largest / 2, Double.MAX_VALUE), mesh.node(where));
    }

    /**
     * The n at which a uniform mesh comes to meet the condition: n does and n - 1 does not. There is none if b/a is
     * too singular at an end, as with 3/x.
     *
     * @param known the peak on the mesh in use, which may have seen what coarser meshes miss
     */
    public OptionalLong intervalsNeeded(Peak known) {
        double steepest = Math.abs(program.at(known.at)[0]);
        double n = Math.max(2, Math.ceil(domain.width() * steepest / 2 * (1 - SignPattern.ROUND_OFF)));
        double peak = known.at;
        for (int attempt = 0; attempt < ATTEMPTS && n < 0x1p53; attempt++) {
            Peak trial = onUniform(n, peak);
            if (trial.meetsCondition()) {
                for (int lowered = 0;
                        n > 2 && lowered < ATTEMPTS && onUniform(n - 1, peak).meetsCondition();
                        lowered++) {
                    n--;
                }
                return OptionalLong.of((long) n);
            }
            peak = trial.at;
            n = Math.max(n + 1, Math.floor(n * trial.value));
        }
        return OptionalLong.empty();
    }

    private Peak onUniform(double n, double near) {
        if (n <= SMALL) {
            return on(new Mesh.Uniform(domain, (int) n));
        }
        // Climb from the last peak in shrinking strides, which finds the top of a smooth hill or the end of a slope.
        double best = Math.max(1, Math.min(n - 1, Math.rint((near - domain.low()) / domain.width() * n)));
        for (double index : new double[] {1, n - 1}) {
            best = ratioAt(index, n) > ratioAt(best, n) ? index : best;
        }
        for (double stride = Math.ceil(n / 16); stride >= 1; stride = stride == 1 ? 0 : Math.ceil(stride / 2)) {
            for (double index : new double[] {best - stride, best + stride}) {
                best = index >= 1 && index < n && ratioAt(index, n) > ratioAt(best, n) ? index : best;
            }
        }
        return new Peak(ratioAt(best, n) * domain.width() / n / 2, domain.low() + domain.width() * best / n);
    }

    private double ratioAt(double index, double n) {
        return Math.abs(program.at(domain.low() + domain.width() * index / n)[0]);
    }
}
