package io.twopoint.system.eigen.sturm;

import io.twopoint.core.Budget;
import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.system.eigen.EigenForm;
import io.twopoint.system.eigen.EigenRequest;
import io.twopoint.system.eigen.ModeEstimate;
import io.twopoint.system.eigen.ModeReader;
import io.twopoint.system.eigen.Spectrum;
import io.twopoint.system.mesh.Iterate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hipparchus.complex.Complex;

/**
 * The modes of a Sturm–Liouville problem, by index. The mode with index k has k zeros inside the domain, so its
 * eigenvalue is the one root of θ(ν) = kπ, where θ is the Prüfer phase of a {@link Shot}. That root is bracketed, found
 * by Brent's method, and found again with every cell halved and every cut further out, which measures its error. No
 * mode needs those below it, so none can be skipped, and the cost of mode k grows as k. See J. D. Pryce, Numerical
 * Solution of Sturm–Liouville Problems (Oxford, 1993).
 *
 * <p>The shared refinement loop is not used, because the mesh follows from ν and the coefficients before anything is
 * solved. A mode that misses the tolerance is found again under stricter {@link MeshCriteria}.
 */
public final class SturmSolver<T> {
    /** Each level has about half as many cells again. A mode that misses the tolerance at the last is singular. */
    private static final int LEVELS = 4;

    /** A mode that is larger than this where an infinite interval is cut off does not tend to zero. */
    private static final double VANISHED = 1e-3;

    private final EigenRequest request;
    private final ModeReader<T> reader;
    private final SturmDomain domain;
    private final List<SturmEnd> ends;
    private final Map<MeshCriteria, EigenvalueCount> counts = new HashMap<>();
    private final Continuum continuum;

    /** The first trial value of ν, and the first step from it in the search for a bracket. */
    private final double start;

    private final double step;

    /** The ν of the last mode that was found. */
    private double previous = Double.NEGATIVE_INFINITY;

    private SturmSolver(SturmDomain domain, EigenRequest request, ModeReader<T> reader) {
        this.domain = domain;
        this.request = request;
        this.reader = reader;
        this.ends = List.of(new SturmEnd(domain, Side.LEFT), new SturmEnd(domain, Side.RIGHT));
        BaseMesh base = BaseMesh.of(domain, ends, new MeshCriteria(request.tolerance(), 0, false));
        this.continuum = Continuum.of(base);
        ShootingCell well = deepestWell(base.cells());
        double quotient = well.rayleighQuotient();
        double kinetic = Double.isFinite(well.kinetic()) ? well.kinetic() : 1;
        this.step = Math.max(
                kinetic / 4, 1e-12 * Math.abs(Math.min(Double.isFinite(quotient) ? quotient : 0, continuum.edge())));
        this.start = Math.min(Double.isFinite(quotient) ? quotient - kinetic : 0, continuum.edge() - step);
    }

    /** Empty if the problem is not of this kind. */
    public static <T> Optional<Spectrum<T>> solve(
            EigenForm form, EigenRequest request, ModeReader<T> reader, Budget budget) {
        try {
            return SturmEquation.of(form)
                    .map(equation -> new SturmSolver<>(
                                    new SturmDomain(form.form(), equation, request.points(), budget), request, reader)
                            .run(form));
        } catch (SturmDomain.Indefinite indefinite) {
            return Optional.empty();
        }
    }

    /** The cell with the lowest Rayleigh quotient, which gives the search its first value and its scale. */
    private ShootingCell deepestWell(List<ShootingCell> cells) {
        Comparator<ShootingCell> order = Comparator.comparingDouble(ShootingCell::rayleighQuotient);
        ShootingCell well = cells.stream()
                .filter(cell -> domain.mayHideFeatures(cell.span.piece()) || cell.rayleighQuotient() < continuum.edge())
                .min(order)
                .orElseThrow();
        for (ShootingCell part = well;
                part.canSplit() && (part.hasFeatures() || !(part.kinetic() > Math.abs(well.rayleighQuotient()))); ) {
            part = Collections.min(part.children(), order);
            well = order.compare(part, well) < 0 ? part : well;
        }
        return well;
    }

    private Spectrum<T> run(EigenForm form) {
        List<T> modes = new ArrayList<>();
        while (modes.size() < request.count()) {
            Optional<T> mode = mode(request.first() + modes.size());
            if (mode.isEmpty()) {
                return new Spectrum<>(modes, List.of(fewer(form, modes.size())));
            }
            modes.add(mode.get());
        }
        return new Spectrum<>(modes, List.of());
    }

    /** Says why the list ends early. Throws {@link SolveFailure} if the spectrum has bands. */
    private Warning fewer(EigenForm form, int found) {
        if (continuum.trend() == Continuum.Trend.OSCILLATING) {
            throw new SolveFailure(
                    SolveFailure.Code.TOLERANCE_NOT_MET,
                    "A coefficient goes on oscillating towards infinity, so the spectrum has bands. "
                            + (found > 0
                                    ? "Only " + found + " of these modes could be counted; ask for that many. "
                                    : "")
                            + "For the bands, solve over one period with periodic conditions.");
        } else if (continuum.trend() == Continuum.Trend.FALLING) {
            return new Warning(
                    Warning.Code.FEWER_MODES,
                    "No mode is bound: whatever the eigenvalue, solutions oscillate all the way to an infinite end, as in a"
                            + " potential that falls without bound. For the levels of a well that leaks, end the domain inside its barrier.");
        }
        double edge = domain.orientation() * continuum.edge();
        return new Warning(
                Warning.Code.FEWER_MODES,
                "Of the " + request.count() + " modes that were asked for, the problem has " + found + ". The"
                        + " rest of the spectrum is continuous: solutions oscillate all the way to an end once the eigenvalue"
                        + (form.power() > 1 ? " to the power " + form.power() : "") + " is "
                        + (domain.orientation() > 0 ? "above " : "below ")
                        + Numbers.brief(Math.abs(edge) <= continuum.margin() ? 0 : edge) + ".");
    }

    private EigenvalueCount count(MeshCriteria criteria) {
        return counts.computeIfAbsent(
                criteria, same -> new EigenvalueCount(BaseMesh.of(domain, ends, criteria), domain.budget));
    }

    /** The best reading of a mode over the levels. It is empty if the continuous spectrum starts below that mode. */
    private Optional<T> mode(int index) {
        ModeReader.Reading<T> best = null;
        double value = previous;
        for (int level = 0; level < LEVELS; level++) {
            Optional<ModeEstimate> estimate = estimate(index, new MeshCriteria(request.tolerance(), level, false));
            if (estimate.isEmpty()) {
                return Optional.empty();
            }
            ModeReader.Reading<T> reading = reader.read(estimate.get());
            boolean stalled = level > 1 && best != null && reading.shortfall() > best.shortfall() / 2;
            if (best == null || reading.shortfall() < best.shortfall()) {
                best = reading;
                value = domain.orientation() * estimate.get().value().getReal();
            }
            if (best.shortfall() <= 1 || stalled) {
                break;
            }
        }
        previous = value;
        return Optional.of(Objects.requireNonNull(best).result().get());
    }

    private Optional<ModeEstimate> estimate(int index, MeshCriteria criteria) {
        EigenvalueCount coarseCount = count(criteria);
        EigenvalueCount fineCount = count(criteria.halved());
        OptionalDouble rough = coarseCount.find(index, start, step, 0, continuum);
        if (rough.isEmpty()) {
            return Optional.empty();
        }
        Shot coarseShot = coarseCount.shot(rough.getAsDouble());
        Eigenfunction coarse = new Eigenfunction(coarseShot);
        Eigenfunction.Sensitivity sensitivity = coarse.sensitivity();
        double rounding = sensitivity.rounding();
        OptionalDouble found = fineCount.find(index, rough.getAsDouble(), rounding / 2, rounding / 16, continuum);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double nu = found.getAsDouble();
        double truncation = 2 * Math.abs(nu - rough.getAsDouble()) + Math.max(0, previous - nu);
        if (continuum.edge() - nu <= 4 * (truncation + rounding)) {
            return Optional.empty(); // This is a resonance on the edge, which only its error has bound.
        }
        Shot shot = fineCount.shot(nu);
        Eigenfunction fine = new Eigenfunction(shot);
        checkInfiniteEnds(fine, shot, index);
        List<ShootingCell> active = shot.mesh.active();
        SturmDomain.Window window = domain.window(
                active.get(0).span.piece(), active.get(active.size() - 1).span.piece(), request.points());
        Iterate y = fine.on(domain, window, ends);
        Iterate shifted =
                new Eigenfunction(new Shot(shot.mesh, nu + rounding / 2, domain.budget)).on(domain, window, ends);
        // Values within rounding of each other may come out in either order.
        double value = Math.max(nu, previous);
        // A rigid motion has the eigenvalue 0. Left as it was found, its root would be noise, real or imaginary.
        if (Math.abs(value) <= rounding) {
            truncation += Math.abs(value);
            value = 0;
        }
        return Optional.of(new ModeEstimate(
                new Complex(domain.orientation() * value),
                truncation,
                rounding,
                sensitivity.scale(),
                index,
                y,
                coarse.on(domain, window, ends),
                List.of(shifted.plus(-1, y)),
                mixing(index, nu, truncation + rounding, coarseCount),
                settled(coarseShot.mesh, y),
                false));
    }

    /** An error δ of the eigenvalue mixes in δ / gap of a neighbour. The gap is found to a factor of 4 by counting. */
    private double mixing(int index, double nu, double error, EigenvalueCount count) {
        for (double mixing = request.tolerance() / 16; mixing < 1; mixing *= 4) {
            double below = nu - error / mixing;
            double above = Math.min(nu + error / mixing, continuum.approach(nu, Double.POSITIVE_INFINITY));
            if ((index == 0 || count.isKnown(index - 1, below, true) || count.isBelow(index - 1, below))
                    && (count.isKnown(index + 1, above, false) || !count.isBelow(index + 1, above))) {
                return mixing == request.tolerance() / 16 ? 0 : mixing;
            }
        }
        return 2;
    }

    private void checkInfiniteEnds(Eigenfunction mode, Shot shot, int index) {
        for (SturmEnd end : ends) {
            double exponent = shot.mesh.starts().get(end.side.index()).exponent();
            if (end.isInfinite
                    && Math.abs(mode.atCut(end.side)) > VANISHED
                    && exponent > (end.mustVanish() ? -VANISHED : VANISHED)) {
                throw new SolveFailure(
                        SolveFailure.Code.NO_UNIQUE_SOLUTION,
                        "The solution with " + index + " zeros does not "
                                + (end.mustVanish() ? "tend to zero" : "stay bounded")
                                + " at infinity, so it cannot meet " + end.field()
                                + ". If it levels off, ask for a slope of zero there. If it grows, take a decaying factor out of the unknown.");
            }
        }
    }

    /** The domain, with each infinite end cut off where the active cells stop. */
    private Interval settled(ShootingMesh mesh, Iterate y) {
        Interval active = new Interval(
                mesh.active().get(0).x(0),
                mesh.active().get(mesh.active().size() - 1).x(1));
        Interval whole = y.grid().domain();
        return new Interval(
                ends.get(0).isInfinite ? whole.nearest(active.low()) : whole.low(),
                ends.get(1).isInfinite ? whole.nearest(active.high()) : whole.high());
    }
}
