package io.twopoint.system.eigen.krylov;

import static io.twopoint.polynomial.GaussRule.STAGES;

import io.twopoint.core.Interval;
import io.twopoint.core.Tolerances;
import io.twopoint.problem.Problem;
import io.twopoint.system.eigen.ModeEstimate;
import io.twopoint.system.eigen.Peak;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The single modes of a cluster, as the Rayleigh–Ritz pairs of its invariant subspace. Their truncation error comes
 * from the same subspace on the coarse mesh, and their rounding error from random perturbations of it. Eigenvalues that
 * agree within their errors are reported as one multiple eigenvalue, with orthonormal modes unless it is defective.
 */
final class ClusterModes {
    /** Three times the largest of three random samples very seldom falls short. */
    private static final int ROUNDING_SAMPLES = 3;

    private static final double ROUNDING_MARGIN = 3;

    /** Eigenvalues that agree to this fraction are one multiple eigenvalue, whatever their errors. */
    private static final double SAME = 1e-12;

    /** What the cuts of an infinite interval add to the errors of the eigenvalues and of the shapes. */
    record CutError(double ofValue, double ofShape, Interval settled) {}

    private final Pencils pencils;
    private final Subspace fine;
    private final StateSpace space;
    private final List<Subspace.Eigenpair> pairs;

    /** The pairs on the coarse mesh, and then as rounding might have made them; all on the fine mesh. */
    private final List<List<Subspace.Eigenpair>> variants = new ArrayList<>();

    private final List<List<StateVector>> variantSpans = new ArrayList<>();
    private final double truncation;
    private final double rounding;
    private final double gap;
    private final CutError cut;

    /** @param margin the error left, as a multiple of the change from the coarse mesh */
    ClusterModes(Pencils pencils, Subspace coarse, Subspace fine, double margin, double gap, CutError cut) {
        this.pencils = pencils;
        this.fine = fine;
        this.space = fine.space();
        this.pairs = fine.pairs();
        this.gap = gap;
        this.cut = cut;
        variants.add(coarse.pairs().stream()
                .map(pair -> new Subspace.Eigenpair(pair.value(), space.from(coarse.space(), pair.vector())))
                .toList());
        variantSpans.add(coarse.images().stream()
                .map(image -> space.from(coarse.space(), image))
                .toList());
        for (int seed = 1; seed <= ROUNDING_SAMPLES; seed++) {
            Subspace noisy = fine.perturbed(seed);
            variants.add(noisy.pairs());
            variantSpans.add(noisy.images());
        }
        this.truncation = margin * change(variants.get(0)) + cut.ofValue();
        Complex centre = fine.centre();
        this.rounding = ROUNDING_MARGIN
                        * variants.stream()
                                .skip(1)
                                .mapToDouble(this::change)
                                .max()
                                .orElseThrow()
                + 8 * Tolerances.UNIT_ROUNDOFF * centre.norm()
                + (fine.residual() + 8 * Tolerances.UNIT_ROUNDOFF)
                        * fine.operator().gamma();
    }

    /** The Hausdorff distance between two sets of eigenvalues. */
    private double change(List<Subspace.Eigenpair> others) {
        return Math.max(
                pairs.stream()
                        .mapToDouble(pair -> nearest(others, pair.value()))
                        .max()
                        .orElseThrow(),
                others.stream()
                        .mapToDouble(pair -> nearest(pairs, pair.value()))
                        .max()
                        .orElseThrow());
    }

    private static double nearest(List<Subspace.Eigenpair> pairs, Complex value) {
        return pairs.stream()
                .mapToDouble(pair -> pair.value().subtract(value).norm())
                .min()
                .orElseThrow();
    }

    double truncation() {
        return truncation;
    }

    double rounding() {
        return rounding;
    }

    List<ModeEstimate> modes(double tolerance) {
        return IntStream.range(0, pairs.size())
                .mapToObj(k -> mode(k, tolerance))
                .toList();
    }

    private ModeEstimate mode(int k, double tolerance) {
        Complex found = pairs.get(k).value();
        double scale = Math.max(found.norm(), gap);
        double error = truncation + rounding;
        double same = Math.max(4 * error, SAME * scale);
        List<Complex> copies = pairs.stream()
                .map(Subspace.Eigenpair::value)
                .filter(value -> value.subtract(found).norm() <= same)
                .toList();
        Disc disc = Disc.around(copies);
        Complex mean = disc.centre();
        // A part that is within the error of 0 is 0, or noise would decide between the roots of μ.
        Complex value = new Complex(
                Math.abs(mean.getReal()) <= error ? 0 : mean.getReal(),
                Math.abs(mean.getImaginary()) <= error ? 0 : mean.getImaginary());
        boolean fillsCluster = copies.size() == pairs.size();
        boolean isSemisimple = fillsCluster && fine.spread() <= 4 * same;
        StateVector own = isSemisimple
                ? space.orthonormal(fine.images()).get(k)
                : pairs.get(k).vector();
        boolean isReal = !pencils.isComplexAt(value);
        List<StateVector> vectors = new ArrayList<>(List.of(own));
        for (int r = 0; r < variants.size(); r++) {
            List<Subspace.Eigenpair> variant = variants.get(r);
            double within = Math.max(copies.size() > 1 ? same : 0, nearest(variant, found));
            vectors.add(projection(
                    own,
                    fillsCluster
                            ? variantSpans.get(r)
                            : variant.stream()
                                    .filter(pair -> pair.value().subtract(found).norm() <= within)
                                    .map(Subspace.Eigenpair::vector)
                                    .toList()));
        }
        List<Iterate> shapes = scaled(vectors, isReal, tolerance);
        Iterate y = shapes.get(0);
        return new ModeEstimate(
                value,
                truncation,
                rounding + disc.radius() + value.subtract(mean).norm(),
                scale,
                null,
                y,
                shapes.get(1),
                shapes.stream().skip(2).map(shape -> shape.plus(-1, y)).toList(),
                cut.ofShape() + fine.residual() + (copies.size() > 1 && !isSemisimple ? 10 * same / gap : 0),
                cut.settled(),
                !isReal);
    }

    private StateVector projection(StateVector vector, List<StateVector> span) {
        List<StateVector> basis = space.orthonormal(span);
        return StateVector.combination(
                basis, basis.stream().map(each -> space.dot(each, vector)).toArray(Complex[]::new));
    }

    /** Each version of a mode, with the largest size 1 in the first unknown that is not zero, and a positive start. */
    private List<Iterate> scaled(List<StateVector> versions, boolean isReal, double tolerance) {
        Iterate y = space.iterate(versions.get(0), 0);
        Iterate difference =
                space.iterate(StateVector.combination(versions, new Complex[] {Complex.ONE, Complex.MINUS_ONE}), 0);
        int lead = IntStream.range(0, space.scales.length)
                .filter(j -> space.size(y, j) > 1e-11 * space.scales[j] * space.size(y)
                        && (space.size(y, j) > 10 * space.size(difference, j)
                                || space.size(y, j) >= space.scales[j] * space.size(y) / 2))
                .findFirst()
                .orElse(0);
        // A phase has to be read where the mode is large, to be accurate. A sign has not.
        Function<Iterate, Complex> start = start(y, lead, isReal ? Math.max(1e-6, tolerance) : 0.1);
        List<Iterate> shapes = new ArrayList<>();
        for (StateVector version : versions) {
            Complex phase = start.apply(space.iterate(version, 0));
            StateVector turned = new StateVector(space.length(), !isReal);
            turned.add(phase.conjugate().divide(phase.norm()), version);
            Iterate shape = space.iterate(turned, 0);
            shapes.add(shape.times(1 / Peak.of(shape, space.parts(shape, lead, 0))));
        }
        return shapes;
    }

    /** Reads the lowest derivative that is not negligible at the left end, or else the first such value. */
    private Function<Iterate, Complex> start(Iterate y, int unknown, double negligible) {
        int order = pencils.variables(false).order(unknown);
        for (int derivative = 0;
                derivative < order && !Problem.isInfinite(pencils.form.problem().start());
                derivative++) {
            int d = derivative;
            Function<Iterate, Complex> atEnd = each -> read(space.parts(each, unknown, d), v -> each.nodes(v)[0]);
            double size = Math.max(
                    IntStream.of(space.parts(y, unknown, d))
                            .mapToDouble(y::size)
                            .max()
                            .orElseThrow(),
                    space.size(y, unknown) / Math.pow(y.grid().domain().width(), d));
            if (atEnd.apply(y).norm() > negligible * size) {
                return atEnd;
            }
        }
        double least = negligible * space.size(y, unknown);
        int first = IntStream.range(0, STAGES * y.cells())
                .filter(i ->
                        read(space.parts(y, unknown, 0), v -> y.stages(v)[i]).norm() > least)
                .findFirst()
                .orElse(0);
        return each -> read(space.parts(each, unknown, 0), v -> each.stages(v)[first]);
    }

    private static Complex read(int[] parts, IntToDoubleFunction value) {
        return new Complex(value.applyAsDouble(parts[0]), parts.length > 1 ? value.applyAsDouble(parts[1]) : 0);
    }
}
