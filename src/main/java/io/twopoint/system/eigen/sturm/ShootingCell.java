package io.twopoint.system.eigen.sturm;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.eigen.sturm.SturmEquation.A;
import static io.twopoint.system.eigen.sturm.SturmEquation.B;
import static io.twopoint.system.eigen.sturm.SturmEquation.C;
import static io.twopoint.system.eigen.sturm.SturmEquation.D;
import static io.twopoint.system.eigen.sturm.SturmEquation.LOG_SLOPE;
import static io.twopoint.system.eigen.sturm.SturmEquation.W;

import io.twopoint.core.GoldenSection;
import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Tails;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A cell in a tree of bisections, with the coefficients of {@link SturmEquation} at its Gauss points. Every trial
 * eigenvalue takes its own mesh from that tree, so what does not depend on the eigenvalue is worked out once, when it
 * is first needed.
 *
 * <p>With the coefficients frozen at a point, solutions are exponentials with the rates a + δ ± √(δ² + b (c - ν w)),
 * where δ = (d + b'/b - a) / 2 is the drift. Those frozen roots decide how wide a cell may be, and whether solutions
 * can oscillate in it.
 */
final class ShootingCell {
    /** A coefficient that is not resolved may stay so if it changes a solution by less than this. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A singular coefficient is integrable if the thinnest cell holds less than this fraction of its piece's integral. */
    private static final double INTEGRABLE = 1e-9;

    /** A potential whose series ends above this fraction of its size may dip between the outer stages and a cell's end. */
    private static final double ROUGHLY_RESOLVED = 1e-4;

    /** These narrow the search for the bottom of a well to 1e-8 of a cell. */
    private static final int SECTIONS = 36;

    private static final int[] COEFFICIENTS = {A, B, C, W, D};

    final CellMesh.Span span;
    final double width;

    private final SturmDomain domain;
    private final ShootingCell root;
    private final boolean isPiece;
    private @Nullable Profile profile;
    private @Nullable List<ShootingCell> parts;
    private @Nullable List<ShootingCell> halves;
    private @Nullable Propagator propagator;
    private double floor = Double.NaN;

    /** For each coefficient its largest size, and the size of the end of its Legendre series beyond the noise. */
    private record Profile(double[][] values, double[] noise, double[] sizes, double[] tails, boolean isFinite) {}

    ShootingCell(SturmDomain domain, CellMesh.Span span, @Nullable ShootingCell parent) {
        this.domain = domain;
        this.span = span;
        this.width = span.width() * domain.length(span.piece());
        this.isPiece = parent == null;
        this.root = parent == null ? this : parent.root;
    }

    private Profile profile() {
        if (profile == null) {
            SturmDomain.Samples samples = domain.sample(span);
            double[] sizes = new double[LOG_SLOPE + 1];
            double[] tails = new double[LOG_SLOPE + 1];
            double[] series = new double[GaussRule.TERMS];
            boolean isFinite = true;
            for (int k : COEFFICIENTS) {
                for (double value : samples.values()[k]) {
                    sizes[k] = Math.max(sizes[k], Math.abs(value));
                    isFinite &= Double.isFinite(value) && (k != B || value > 0);
                }
                LegendreSeries.toSeries(samples.values()[k], 0, series, 0);
                tails[k] = Tails.error(series, 0, samples.noise()[k]);
            }
            profile = new Profile(samples.values(), samples.noise(), sizes, tails, isFinite);
        }
        return profile;
    }

    /** A coefficient at the stages. */
    double[] values(int coefficient) {
        return profile().values[coefficient];
    }

    double noise(int coefficient) {
        return profile().noise[coefficient];
    }

    boolean isFinite() {
        return profile().isFinite;
    }

    double x(double tau) {
        return domain.offset(span, tau, 0);
    }

    /** The c and w of the deltas on one of its ends, if there are any. */
    double @Nullable [] impulse(Side end) {
        return (end == Side.LEFT ? span.before() : span.after()) == 0
                ? domain.impulse(span.piece() + end.index())
                : null;
    }

    Propagator propagator() {
        if (propagator == null) {
            propagator = new Propagator(this);
        }
        return propagator;
    }

    List<ShootingCell> halves() {
        if (halves == null) {
            CellMesh mesh = CellMesh.of(List.of(span)).divided(cell -> CellMesh.halves());
            halves =
                    List.of(new ShootingCell(domain, mesh.cell(0), this), new ShootingCell(domain, mesh.cell(1), this));
        }
        return halves;
    }

    /** Whether it is a whole piece with breaks or narrow features inside. */
    boolean hasFeatures() {
        if (isPiece && parts == null) {
            parts = domain.betweenFeatures(span).stream()
                    .map(part -> new ShootingCell(domain, part, this))
                    .toList();
        }
        return parts != null && parts.size() > 1;
    }

    /** Divided at its features, or else halved. */
    List<ShootingCell> children() {
        return hasFeatures() ? Objects.requireNonNull(parts) : halves();
    }

    /** Whether it can be halved, with room left to halve it once more for the comparison. */
    boolean canSplit() {
        return span.canRefine() && width > 64 * Math.ulp(x(0.5));
    }

    /** Whether it can be a cell of the mesh for ν. */
    boolean meets(double nu, MeshCriteria criteria) {
        if (hasFeatures()) {
            return false;
        } else if (!isFinite()) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "A coefficient is not finite near " + Numbers.brief(x(0.5))
                            + ", or that of the highest derivative is zero there. Look for a division by zero, an overflow, or a"
                            + " logarithm or root of a negative number.");
        } else if (!canSplit()) {
            checkIntegrable(nu);
            return true;
        }
        double limit = criteria.radians() / width;
        for (int q = 0; q < STAGES; q++) {
            if (Math.abs(reaction(q, nu)) > limit * limit) {
                return false;
            }
        }
        return profile().sizes[A] + profile().sizes[D] <= limit && isResolved(nu, criteria.tail());
    }

    /**
     * The term b (c - ν w) at a stage. Without drift it is the square of the rate of decay, or minus that of the wave
     * number.
     */
    double reaction(int q, double nu) {
        double[][] values = profile().values;
        return values[B][q] * (values[C][q] - nu * values[W][q]);
    }

    /** The drift δ at a stage. Where a is 0, it is half the factor of u' in the equation for u''. */
    double drift(int q) {
        double[][] values = profile().values;
        return drift(values[A][q], values[D][q], values[LOG_SLOPE][q]);
    }

    private static double drift(double a, double d, double logSlope) {
        double drift = (d + logSlope - a) / 2;
        return Double.isFinite(drift) ? drift : 0;
    }

    /** The frozen roots at a stage are a + drift ± the root of this, so solutions oscillate where it is negative. */
    double discriminant(int q, double nu) {
        return reaction(q, nu) + drift(q) * drift(q);
    }

    /** The ν above which the frozen equation oscillates at a stage. */
    double effectivePotential(int q) {
        return discriminant(q, 0) / (values(B)[q] * values(W)[q]);
    }

    /** Whether the Legendre series of every coefficient has converged to this fraction, or its error is negligible. */
    private boolean isResolved(double nu, double tail) {
        Profile known = profile();
        double[] tails = known.tails;
        double[] sizes = known.sizes;
        double reach = width * sizes[B] * domain.length(span.piece());
        double ofPotential = tails[C] + Math.abs(nu) * tails[W];
        double ofDrift = tails[A] + tails[D];
        return (tails[B] <= tail * sizes[B] || width * tails[B] <= NEGLIGIBLE * root.width * root.values(B)[STAGES / 2])
                && (ofPotential <= tail * (sizes[C] + Math.abs(nu) * sizes[W]) || ofPotential * reach <= NEGLIGIBLE)
                && (ofDrift <= tail * (sizes[A] + sizes[D]) || ofDrift * width <= NEGLIGIBLE);
    }

    /** Refuses a singularity inside the domain that even the thinnest cell cannot step over. */
    private void checkIntegrable(double nu) {
        for (int k : COEFFICIENTS) {
            double piece = root.width
                    * DoubleStream.of(root.values(k))
                            .map(Math::abs)
                            .filter(Double::isFinite)
                            .max()
                            .orElse(0);
            if (width * profile().tails[k] > INTEGRABLE * piece && piece > 0 && (k != W || nu != 0)) {
                throw new SolveFailure(
                        SolveFailure.Code.TOLERANCE_NOT_MET,
                        "A coefficient is too singular near "
                                + Numbers.brief(Math.abs(x(0.5)) < 1e-14 * root.width ? 0 : x(0.5))
                                + " for the modes to be followed through that point. Make it an end of the domain, with a condition there.");
            }
        }
    }

    /** Whether solutions surely do not oscillate in it, and grow or decay fast enough for it to be worth leaving out. */
    boolean isBarrier(double nu, MeshCriteria criteria) {
        if (impulse(Side.LEFT) != null
                || impulse(Side.RIGHT) != null
                || (domain.mayHideFeatures(span.piece()) && hasFeatures())) {
            return false;
        }
        Side farField = domain.farField(span.piece());
        if (!isFinite()) {
            return IntStream.range(0, STAGES).allMatch(q -> reaction(q, nu) * width * width > 1);
        } else if (farField != null && !domain.mayHideFeatures(span.piece())) {
            return nu < floor(farField.of(domain.core));
        }
        double[] rates = new double[STAGES];
        Arrays.setAll(rates, q -> reaction(q, nu));
        double[] series = new double[GaussRule.TERMS];
        LegendreSeries.toSeries(rates, 0, series, 0);
        double least = series[0];
        for (int n = 1; n < STAGES; n++) {
            least -= Math.abs(series[n]); // No Legendre polynomial exceeds 1 in size.
        }
        return least * width * width > 1 && isResolved(nu, criteria.tail());
    }

    /**
     * The ν above which solutions oscillate somewhere in it, as functions of the logarithm of the distance t from an origin.
     * That is where ((1 + 2 t drift) / 2)² + t² b (c - ν w) turns negative, which for Euler's equation is exact.
     */
    double threshold(double origin) {
        double least = Double.POSITIVE_INFINITY;
        for (int q = 0; q < STAGES; q++) {
            double here = threshold(origin, q);
            least = here < least ? here : least;
        }
        return least;
    }

    private double threshold(double origin, int q) {
        return thresholdOf(origin, GaussRule.point(q), drift(q), reaction(q, 0), values(B)[q] * values(W)[q]);
    }

    private double thresholdAt(double origin, double tau) {
        double[] here = domain.at(span, tau);
        return thresholdOf(origin, tau, drift(here[A], here[D], here[LOG_SLOPE]), here[B] * here[C], here[B] * here[W]);
    }

    private double thresholdOf(double origin, double tau, double drift, double bc, double bw) {
        double shift = drift + 0.5 / domain.offset(span, tau, origin);
        return (shift * shift + bc) / bw;
    }

    /**
     * The {@link #threshold}, lowered to the bottom of a well that lies between the stages. Far out, a cell is far
     * wider than a well.
     */
    private double floor(double origin) {
        if (Double.isNaN(floor)) {
            int lowest = 0;
            for (int q = 1; q < STAGES; q++) {
                lowest = threshold(origin, q) < threshold(origin, lowest) ? q : lowest;
            }
            floor = threshold(origin);
            boolean isInside = lowest > 0 && lowest < STAGES - 1;
            if (isInside || profile().tails[C] > ROUGHLY_RESOLVED * profile().sizes[C]) {
                double from = lowest == 0 ? 0 : GaussRule.point(lowest - 1);
                double bottom = -GoldenSection.maximum(
                        tau -> -thresholdAt(origin, tau), from, GaussRule.point(lowest + 1), SECTIONS);
                floor = bottom < floor ? bottom : floor;
            }
        }
        return floor;
    }

    /** The part of the Rayleigh quotient of half a wave in it that comes from the wave's slope. */
    double kinetic() {
        return Math.PI * Math.PI / (width * width * values(B)[STAGES / 2] * profile().sizes[W]);
    }

    /** A rough value of that whole quotient. */
    double rayleighQuotient() {
        double least = Double.POSITIVE_INFINITY;
        for (int q = 0; q < STAGES; q++) {
            double quotient = kinetic() + effectivePotential(q);
            least = quotient < least && Double.isFinite(quotient) ? quotient : least;
        }
        return least;
    }
}
