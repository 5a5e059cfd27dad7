package io.twopoint.scalar.difference;

import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Side;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.MeshSpec;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * Builds the fixed mesh that a caller asks for: uniform, listed, or adapted to the boundary layers in the manner of
 * Shishkin (piecewise uniform) or Bakhvalov (logarithmically graded). See Linß, Layer-Adapted Meshes for
 * Reaction-Convection-Diffusion Problems (2010), chapter 2.
 */
public final class Meshes {
    /** No step is shorter than this many ulps, so that nodes stay distinct. */
    private static final int MIN_STEP_ULPS = 4;

    private Meshes() {}

    /**
     * The caller's nodes, or else the uniform mesh.
     *
     * @throws InvalidProblem if the domain has no room for so many
     */
    public static Mesh plain(MeshSpec spec, Interval domain) {
        if (spec instanceof MeshSpec.Nodes given) {
            return new Mesh.Listed(given.x());
        }
        long maxIntervals = (long) Math.min(domain.width() / (MIN_STEP_ULPS * Math.ulp(domain.magnitude())), 1e18);
        if (spec.intervals() > maxIntervals) {
            throw new InvalidProblem(
                    "n",
                    "Doubles cannot tell so many nodes of this domain apart. Use n ≤ " + maxIntervals
                            + ", or shift the variable so that the domain starts at 0.");
        }
        return new Mesh.Uniform(domain, spec.intervals());
    }

    public static boolean isLayerAdapted(MeshSpec spec) {
        return spec instanceof MeshSpec.Generated generated && generated.family() != MeshSpec.Family.UNIFORM;
    }

    /** The mesh for this problem's layers; the plain one if there are none, or none is asked for. */
    public static Mesh of(MeshSpec spec, LinearProblem problem) {
        Interval domain = problem.domain();
        Mesh plain = plain(spec, domain);
        if (!isLayerAdapted(spec)) {
            return plain;
        }
        int n = spec.intervals();
        boolean shishkin = ((MeshSpec.Generated) spec).family() == MeshSpec.Family.SHISHKIN;
        double reach = shishkin ? 2 * Math.log(n) : 2; // a layer counts if reach × width is under half of its part
        Layers layers = new Layers(problem);
        double[] widths = new double[2];
        for (Side side : Side.values()) {
            double thinnest = n * MIN_STEP_ULPS * Math.ulp(side.of(domain)) / reach;
            widths[side.index()] = Math.max(layers.width(side), thinnest);
        }
        boolean left = reach * widths[0] < domain.width() / 2;
        boolean right = reach * widths[1] < domain.width() / 2;
        double fraction = left && right ? 0.5 : 1;
        if (reach * Math.min(widths[0], widths[1]) >= fraction * domain.width() / 2 || n < 2 / fraction) {
            return plain;
        }

        double[] nodes = new double[n + 1];
        int split = !right ? n : !left ? 0 : n / 2;
        for (Side side : Side.values()) {
            int count = side == Side.LEFT ? split : n - split;
            double length = domain.width() * count / n;
            if (count > 0) {
                double width = widths[side.index()];
                DoubleUnaryOperator distance =
                        shishkin ? shishkin(reach * width, length, count) : bakhvalov(width, length);
                for (int k = 0; k <= count; k++) {
                    nodes[side == Side.LEFT ? k : n - k] =
                            side.of(domain) + side.inward() * distance.applyAsDouble((double) k / count);
                }
            }
        }
        nodes[0] = domain.low();
        nodes[n] = domain.high();
        return new Mesh.Listed(nodes);
    }

    /** Half the intervals within the transition distance, and half beyond it. */
    private static DoubleUnaryOperator shishkin(double transition, double length, int count) {
        double half = Math.floor(count / 2.0) / count;
        double fine = Math.min(transition, half * length);
        return t -> t <= half ? fine * t / half : fine + (length - fine) * (t - half) / (1 - half);
    }

    /** -2 w ln(1 - 2t), up to where its tangent passes through the far end, and that tangent beyond. */
    private static DoubleUnaryOperator bakhvalov(double w, double length) {
        if (4 * w >= length) {
            return t -> length * t;
        }
        // With the tangent at t = 1/2 - gap, solved for log(gap) since the gap is as small as the layer.
        DoubleUnaryOperator miss = log -> 2 * w * (0.5 / Math.exp(log) + 1 - log - Math.log(2)) / length - 1;
        double gap = Math.exp(new BrentSolver(1e-14, 1e-14, 0).findRoot(miss, Math.log(w / length / 2), Math.log(0.5)));
        double turn = -2 * w * Math.log(2 * gap);
        return t ->
                0.5 - t >= gap ? -2 * w * Math.log1p(-2 * t) : turn + (length - turn) * (t - 0.5 + gap) / (0.5 + gap);
    }
}
