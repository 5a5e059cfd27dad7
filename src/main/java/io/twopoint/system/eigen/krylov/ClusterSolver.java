package io.twopoint.system.eigen.krylov;

import io.twopoint.adaptive.Discretisation;
import io.twopoint.adaptive.HalvingRule;
import io.twopoint.adaptive.Refinement;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Tolerances;
import io.twopoint.core.Vectors;
import io.twopoint.system.Cuts;
import io.twopoint.system.collocation.CollocationMatrix;
import io.twopoint.system.eigen.EigenRequest;
import io.twopoint.system.eigen.ModeEstimate;
import io.twopoint.system.eigen.ModeReader;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Partition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Confirms a cluster of candidates as eigenvalues of the differential problem, and takes it to the tolerance on a mesh
 * of its own. {@link Refinement} drives it: a solution on one mesh is the cluster's invariant {@link Subspace}, and the
 * error is measured by halving every cell. A spurious mode, which belongs to the mesh or to the cut of an infinite
 * interval, does not stay in place when those change, and is given up.
 */
final class ClusterSolver<T> implements Discretisation<Subspace, List<ClusterSolver.Mode<T>>> {
    /** The shift lies this fraction of the gap from the cluster. A smaller one saves steps, and needs a better candidate. */
    private static final double SHIFT = 1e-3;

    /** A cluster that moves by this fraction of the gap may have become its neighbour. */
    private static final double MAX_DRIFT = 0.3;

    /** An eigenvalue is confirmed only if its error is below this fraction of the gap. */
    private static final double MAX_ERROR = 0.02;

    /** Each doubling of the cut must take at least this factor off what is unsettled there. */
    private static final double SETTLING = 0.7;

    private static final int MAX_CELLS = 20_000;

    /** A confirmed mode, which is finished only if it is to be reported. */
    record Mode<T>(Complex value, double error, Supplier<T> result) {}

    /** Ends the refinement of a cluster that is not confirmed. */
    private static final class NotConfirmed extends RuntimeException {
        private static final long serialVersionUID = 1;

        NotConfirmed() {
            super(null, null, false, false);
        }
    }

    private final Pencils pencils;
    private final EigenRequest request;
    private final ModeReader<T> reader;
    private final Candidates.Cluster cluster;
    private final Complex shift;
    private final double gamma;
    private ClusterModes.@Nullable CutError cut;
    private boolean isTooSensitive;

    ClusterSolver(Pencils pencils, EigenRequest request, ModeReader<T> reader, Candidates.Cluster cluster) {
        this.pencils = pencils;
        this.request = request;
        this.reader = reader;
        this.cluster = cluster;
        this.gamma = Math.max(SHIFT * cluster.gap(), 3 * cluster.radius());
        // The conjugate of a real problem's eigenvalue is one too, so a cluster this near the axis lies on it.
        boolean isReal = !pencils.form.isComplex() && Math.abs(cluster.centre().getImaginary()) <= gamma / 3;
        this.shift = (isReal ? new Complex(cluster.centre().getReal()) : cluster.centre()).subtract(gamma);
    }

    /** Empty if the cluster is not confirmed. */
    List<Mode<T>> solve(StateSpace space) {
        try {
            Subspace start = fromRandom(space);
            int maxCells = Math.min(MAX_CELLS, 16 * space.mesh.size() + 400);
            if (pencils.cuts.areNeeded()) {
                start = beyondCuts(start, maxCells);
            }
            return new Refinement<>(this).solve(start, request.tolerance(), Math.max(maxCells, 4 * cells(start)));
        } catch (NotConfirmed notConfirmed) {
            return List.of();
        }
    }

    /** Whether it was rounding that kept the cluster from being confirmed. */
    boolean isTooSensitive() {
        return isTooSensitive;
    }

    private Subspace fromRandom(StateSpace space) {
        ShiftInvert rough = ShiftInvert.of(pencils, space, shift, gamma, null);
        SplittableRandom random = new SplittableRandom(cluster.members().size());
        return iterate(
                space,
                Stream.generate(() -> rough.start(random))
                        .limit(cluster.members().size())
                        .toList());
    }

    private Subspace iterate(StateSpace space, List<StateVector> start) {
        StateVector typical = start.get(0).times(new Complex(1 / space.norm(start.get(0))));
        if (!Double.isFinite(space.norm(typical))) {
            throw new NotConfirmed();
        }
        Subspace found = Subspace.iterate(ShiftInvert.of(pencils, space, shift, gamma, typical), start);
        if (!(found.residual() < 1e-4
                && found.centre().subtract(cluster.centre()).norm() <= MAX_DRIFT * cluster.gap())) {
            isTooSensitive = space.norm(found.operator().rounding(found.images().get(0), 0))
                    > 1e-4 * space.norm(found.images().get(0));
            throw new NotConfirmed();
        }
        return found;
    }

    /** Doubles the cuts until the modes have settled inside them, and the eigenvalues no longer move. */
    private Subspace beyondCuts(Subspace first, int maxCells) {
        Cuts cuts = pencils.cuts;
        double aim = request.tolerance() / 10;
        double needed = cuts.lengthToCover(DoubleStream.of(request.points()), List.of(), 1);
        Subspace current = new Refinement<>(this).refine(first, aim, maxCells);
        double before = Double.POSITIVE_INFINITY;
        while (true) {
            StateSpace space = current.space();
            double length = cuts.length(space.partition.cuts());
            Partition longer = pencils.partition(cuts.doubled(
                    space.partition.cuts(), before <= aim ? Math.max(1, Math.getExponent(needed / length) + 1) : 1));
            int left = cuts.shift(space.partition, longer);
            CellMesh mesh = space.mesh.extended(left, longer.pieces() - space.partition.pieces() - left);
            Subspace next = new Refinement<>(this)
                    .refine(
                            fromRandom(space.on(longer, before <= aim ? mesh : pencils.plan(shift, longer, mesh))),
                            aim,
                            maxCells + mesh.size());
            double change = next.centre().subtract(current.centre()).norm();
            double unsettled = next.basis().stream()
                    .mapToDouble(
                            each -> pencils.unsettled(next.space(), next.space().iterate(each, 0)))
                    .max()
                    .orElseThrow();
            double remaining = Math.max(unsettled, change / Math.max(shift.norm(), cluster.gap()));
            boolean stalled = !(remaining <= SETTLING * before);
            if ((remaining <= aim || (stalled && remaining < 1e-9)) && cuts.length(longer.cuts()) >= needed) {
                cut = new ClusterModes.CutError(
                        2 * change,
                        2 * unsettled,
                        next.space().zero(false).grid().domain());
                return next;
            } else if (stalled && remaining > aim && remaining >= 1e-9) {
                throw new NotConfirmed();
            }
            before = stalled ? Math.min(remaining, aim) : remaining;
            current = next;
        }
    }

    @Override
    public int cells(Subspace solution) {
        return solution.space().mesh.size();
    }

    @Override
    public Subspace split(Subspace solution, IntPredicate marked) {
        StateSpace space = solution.space();
        StateSpace finer = space.divided(marked);
        return iterate(
                finer,
                solution.images().stream()
                        .map(image -> finer.from(space, image))
                        .toList());
    }

    @Override
    public boolean canRefine(Subspace solution, int cell) {
        return solution.space().mesh.cell(cell).canRefine();
    }

    @Override
    public Optional<IntPredicate> unresolved(Subspace solution) {
        return Optional.empty(); // The search has resolved the shapes.
    }

    @Override
    public double[] indicators(Subspace solution) {
        double[] errors = new double[cells(solution)];
        solution.images()
                .forEach(image -> solution.space()
                        .addIndicators(solution.space().iterate(image, 0), solution.residual(), errors));
        return errors;
    }

    @Override
    public Optional<Comparison<List<Mode<T>>>> compare(Subspace coarse, Subspace fine) {
        double worst = Vectors.max(indicators(fine));
        double ratio = worst < Tolerances.TIGHTEST ? 0 : worst / Vectors.max(indicators(coarse));
        double margin = HalvingRule.factor(ratio);
        // Shapes are compared as if they were smooth, so at a singularity the rest of their error is added here.
        double ofSingularity = margin > HalvingRule.factor(0) ? margin * worst : 0;
        ClusterModes.CutError ofCuts = cut != null
                ? cut
                : new ClusterModes.CutError(
                        0, 0, fine.space().zero(false).grid().domain());
        ClusterModes found = new ClusterModes(
                pencils,
                coarse,
                fine,
                margin,
                cluster.gap(),
                new ClusterModes.CutError(ofCuts.ofValue(), ofCuts.ofShape() + ofSingularity, ofCuts.settled()));
        if (!(found.truncation() + found.rounding() <= MAX_ERROR * cluster.gap())) {
            isTooSensitive = found.rounding() > found.truncation() / 16;
            throw new NotConfirmed();
        }
        List<Mode<T>> modes = new ArrayList<>();
        double shortfall = 0;
        for (ModeEstimate mode : found.modes(request.tolerance())) {
            ModeReader.Reading<T> reading = reader.read(mode);
            shortfall = Math.max(shortfall, reading.shortfall());
            modes.add(new Mode<>(mode.value(), mode.error(), reading.result()));
        }
        return Optional.of(new Comparison<>(modes, shortfall * request.tolerance(), 0));
    }

    @Override
    public SolveFailure singular(Subspace solution) {
        return CollocationMatrix.singular();
    }
}
