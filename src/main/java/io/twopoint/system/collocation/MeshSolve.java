package io.twopoint.system.collocation;

import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The solution of the linearised problem on one mesh, with its factors. It makes no claim about its error. */
public final class MeshSolve {
    /** A linear problem's solution is refined until a correction falls below this fraction of it. */
    private static final double REFINED = 1e-7;

    private static final int MAX_REFINEMENTS = 3;

    /**
     * An unknown that a Newton step reduces to this fraction is set to zero. Relative to its own size it would never converge
     * to a solution that is zero, and if it is only small, the next step restores it.
     */
    private static final double CANCELLED = 1e-10;

    private final CollocationEquations problem;
    private @Nullable CollocationMatrix matrix;
    private final Iterate solution;
    private @Nullable Iterate noise;
    private @Nullable Iterate nextCorrection;
    private double @Nullable [] noiseLevels;
    private Perturbations.@Nullable ConditionEstimate conditioning;

    /** Takes one Newton step from the base. For a linear problem, iterative refinement follows. */
    public MeshSolve(CollocationEquations problem, Iterate base) {
        this(problem, base, null);
    }

    /** The same with the last equation of a problem that is one condition short. */
    MeshSolve(CollocationEquations problem, Iterate base, @Nullable Border border) {
        this.problem = problem;
        matrix = new CollocationMatrix(problem, base, border);
        Iterate correction = matrix.correction();
        Iterate y = base.plus(1, correction);
        for (int k = 0; k < MAX_REFINEMENTS && problem.isLinear() && y.isFinite() && !isSmall(correction, y); k++) {
            correction = matrix.correction(y);
            y = y.plus(1, correction);
        }
        if (!y.isFinite()) {
            throw matrix.breakdown();
        }
        solution = problem.isLinear() ? y : y.withoutRemnants(base, CANCELLED);
    }

    /** A solution that was found in another way, with a sample of its rounding error. It is factored only on demand. */
    public MeshSolve(Iterate solution, Iterate noise, CollocationEquations problem) {
        this.problem = problem;
        this.solution = solution;
        this.noise = noise;
    }

    private static boolean isSmall(Iterate correction, Iterate y) {
        for (int j = 0; j < y.variables().functions(); j++) {
            int v = y.variables().of(j, 0);
            if (!(correction.size(v) <= REFINED * y.size(v))) {
                return false;
            }
        }
        return true;
    }

    public CollocationMatrix matrix() {
        if (matrix == null) {
            matrix = new CollocationMatrix(problem, solution);
        }
        return matrix;
    }

    /** The simplified Newton correction at the solution, which is its residual in its own units. */
    public Iterate nextCorrection() {
        if (nextCorrection == null) {
            nextCorrection = matrix().correction(solution);
        }
        return nextCorrection;
    }

    public Iterate solution() {
        return solution;
    }

    /** One sample of the error that rounding causes. */
    public Iterate noise() {
        if (noise == null) {
            noise = new Perturbations(matrix()).rounding(solution, 0, null);
        }
        return noise;
    }

    /** Samples that count the cancellation within each equation too. One of them serves as {@link #noise} from here on. */
    List<Iterate> roundings(int count) {
        Perturbations perturbations = new Perturbations(matrix());
        double[][] evaluation = perturbations.evaluationErrors(solution);
        List<Iterate> samples = new ArrayList<>();
        for (int seed = 1; seed <= count; seed++) {
            samples.add(perturbations.rounding(solution, seed, evaluation));
        }
        noise = samples.get(0);
        noiseLevels = null;
        return samples;
    }

    /** The size of the {@link #noise}, for each variable. */
    public double[] noiseLevels() {
        if (noiseLevels == null) {
            noiseLevels = new double[solution.variables().count()];
            Arrays.setAll(noiseLevels, noise()::size);
        }
        return noiseLevels;
    }

    Perturbations.ConditionEstimate conditioning() {
        if (conditioning == null) {
            conditioning = new Perturbations(matrix()).conditioning();
        }
        return conditioning;
    }
}
