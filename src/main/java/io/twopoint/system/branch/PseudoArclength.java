package io.twopoint.system.branch;

import io.twopoint.continuation.Family;
import io.twopoint.system.collocation.Border;
import io.twopoint.system.collocation.BranchIndicators;
import io.twopoint.system.collocation.CollocationMatrix;
import io.twopoint.system.collocation.JacobianPencil;
import io.twopoint.system.collocation.MeshSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Pseudo-arclength continuation. The last arc is extrapolated to a prediction ŷ with the tangent t, and the next point
 * solves F(y) = 0 together with ⟨t, y - ŷ⟩ = 0, where y includes the parameter. That bordered system stays regular at a
 * fold. See E. L. Allgower and K. Georg, Introduction to Numerical Continuation Methods (SIAM, 2003).
 *
 * <p>A step is kept only if its arc is smooth and stays on the curve, its parameter has no dip in its slope that could
 * hide two folds, and it holds at most one fold or crossing, which is then located. An S below means such a pair of
 * folds, between which the curve runs backwards.
 */
final class PseudoArclength implements Family<ContinuationPoint> {
    /**
     * The largest {@link Arc#defect}, as the shift of the parameter that would explain it, in units of its range. An S shifts
     * the curve by more than its own width, so one that is four times as wide as this is seen.
     */
    private static final double MAX_DEFECT = 2.5e-4;

    /** Where the unknowns change by less than this fraction of a step, no smaller defect is asked for. */
    private static final double FLAT = 1e-2;

    /** In radians. Two branches that cross at a smaller angle are told apart only by the defect. */
    private static final double MAX_TURN = 0.4;

    private static final double MAX_STEP = 0.5;

    /** The parameter's slope may dip to this fraction of its value at the ends of a step. */
    private static final double MAX_DIP = 0.25;

    /** A slope of the parameter below this is lost in the errors of the points, and its sign means nothing. */
    static final double VERTICAL = 1e-9;

    /** A step this short is taken even round a corner, such as a kink in the equations gives. */
    private static final double CORNER = 1e-6;

    private final BranchEquations equations;
    private final Corrector corrector;
    private final Locator locator;
    private final CrossingFinder crossings;
    private final double maxParameterStep;

    /** @param maxParameterStep as a fraction of the range */
    PseudoArclength(BranchEquations equations, double maxParameterStep) {
        this.equations = equations;
        this.maxParameterStep = maxParameterStep;
        this.corrector = new Corrector(equations);
        this.locator = new Locator(equations);
        this.crossings = new CrossingFinder(equations);
    }

    /** The parameter's component of a point's unit tangent, from -1 to 1. */
    private double slope(BranchPoint point, ScaledNorm norm) {
        return equations.value(point.tangent()) / norm.scales()[norm.components() - 1] / norm.length(point.tangent());
    }

    @Override
    public double limit(ContinuationPoint from, double step) {
        return Math.min(
                Math.min(step, MAX_STEP),
                maxParameterStep / Math.abs(slope(from.point(), from.scales().norm())));
    }

    @Override
    public Optional<Advance<ContinuationPoint>> advance(ContinuationPoint from, double step) {
        ScaledNorm norm = from.scales().norm();
        BranchPoint guess = predict(from, step);
        // The problem may make no sense beyond the range, so the last step ends on its edge.
        double value = equations.value(guess.y());
        boolean endsOnEdge = !equations.range.contains(value);
        Border border = new Border(norm, endsOnEdge ? null : guess.tangent());
        Iterate start = endsOnEdge ? onEdge(from, step, equations.range.nearest(value)) : guess.y();
        MeshSolve solve = corrector.withCutsFarEnough(
                corrector.correct(start, from.errors(), border, Corrector.STEP_TOLERANCE), border);
        int direction = endsOnEdge && value < equations.range.low() ? -1 : 1;
        Arc arc = arcTo(solve, direction, from, endsOnEdge ? start : null);
        PathScales scales = from.scales().after(equations, arc.chord(), solve);
        if (scales.addsTo(norm)) { // The mesh was not made for an unknown that has just left zero.
            solve = corrector.correct(
                    solve.solution(),
                    new Border(scales.norm(), endsOnEdge ? null : arc.to().tangent()),
                    Corrector.STEP_TOLERANCE);
            arc = arcTo(solve, direction, from, endsOnEdge ? start : null);
            // Nor does the old norm see a jump in it. A short step passes, as a power law has a defect at any length.
            if (arc.length() > MAX_DEFECT && arc.defect(scales.norm()) > MAX_DEFECT) {
                return Optional.empty();
            }
        }
        double lengthRatio = lengthRatio(arc);
        if (!(arc.length() <= 3 * step)
                || (arc.length() > CORNER && !(lengthRatio <= 1 && !mayHideFolds(arc) && staysOnCurve(arc, solve)))) {
            return Optional.empty();
        }
        equations.checkStep(arc.from().y(), arc.to().y());
        int orientation = direction * solve.matrix().determinant().sign();
        Arc whole = arc;
        double[] errors = BranchIndicators.of(solve, scales.norm());
        double growth = arc.length() > CORNER ? Math.min(2, 0.8 / lengthRatio) : 2;
        return segments(arc, solve.matrix(), orientation != from.orientation())
                .map(parts -> new Advance<>(
                        new ContinuationPoint(whole.to(), orientation, errors, scales, whole, parts), growth * step));
    }

    private Arc arcTo(MeshSolve solve, int direction, ContinuationPoint from, @Nullable Iterate edge) {
        BranchPoint end = BranchPoint.of(solve);
        if (edge != null) {
            end = new BranchPoint(
                    equations.withValue(end.y(), equations.value(edge)),
                    end.tangent().times(direction));
        }
        return new Arc(equations, from.scales().norm(), from.point(), end);
    }

    private static BranchPoint predict(ContinuationPoint from, double step) {
        ScaledNorm norm = from.scales().norm();
        Iterate tangent = from.point().tangent();
        if (from.step() == null
                || from.step().length() <= CORNER
                || step > 4 * norm.length(from.step().chord())) {
            return new BranchPoint(from.point().y().plus(step / norm.length(tangent), tangent), tangent);
        }
        return from.step().pointAt(1 + step / norm.length(from.step().chord()));
    }

    private Iterate onEdge(ContinuationPoint from, double step, double edge) {
        double fraction =
                Arc.root(at -> equations.value(predict(from, at * step).y()) - edge);
        return equations.withValue(predict(from, fraction * step).y(), edge);
    }

    /** The length of an arc over the longest that would be accepted. */
    private static double lengthRatio(Arc arc) {
        ScaledNorm norm = arc.norm();
        if (!(norm.dot(arc.from().tangent(), arc.chord()) > 0
                && norm.dot(arc.to().tangent(), arc.chord()) > 0)) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(Math.cbrt(arc.defect(norm) / allowedDefect(arc)), arc.turn() / MAX_TURN);
    }

    private static double allowedDefect(Arc arc) {
        ScaledNorm norm = arc.norm();
        double ofUnknowns = Stream.of(arc.from().tangent(), arc.to().tangent())
                .mapToDouble(tangent -> norm.max(tangent, norm.components() - 1) / norm.length(tangent))
                .max()
                .orElseThrow();
        return MAX_DEFECT * Math.max(FLAT, Math.min(1, ofUnknowns));
    }

    /**
     * A step that lands just beyond an S can find a tangent there that explains its offset by chance. The middle of its arc is
     * then off the curve, which one simplified Newton correction with the factors of the last point shows.
     */
    private static boolean staysOnCurve(Arc arc, MeshSolve end) {
        Iterate middle = arc.at(0.5);
        return middle.partition().pieces() > end.solution().partition().pieces()
                || arc.norm().max(end.matrix().correction(middle)) <= allowedDefect(arc);
    }

    /** Next to a cusp an S is smooth and as narrow as one likes. It shows as a dip in the parabola of the parameter's slope. */
    private boolean mayHideFolds(Arc arc) {
        double sign = Math.signum(arc.slope(0));
        double first = sign * arc.slope(0);
        double last = sign * arc.slope(1);
        double curvature = 2 * (first + last) - 4 * sign * arc.slope(0.5);
        double lowest = 0.5 - (last - first) / (2 * curvature);
        return last > 0
                && curvature > 0
                && Math.abs(lowest - 0.5) < 0.75
                && sign * arc.slope(lowest) < MAX_DIP * Math.max(first, last)
                && Math.max(first, last) > Corrector.ACCURACY / 100 * equations.scaleAt(arc.value(0));
    }

    /** Whether the parameter stands still at both ends of an arc. */
    boolean isVertical(Arc arc) {
        return Math.abs(slope(arc.from(), arc.norm())) < VERTICAL && Math.abs(slope(arc.to(), arc.norm())) < VERTICAL;
    }

    /** The arc in parts, or nothing if it holds more than one singular point. */
    private Optional<List<BranchSegment>> segments(Arc arc, CollocationMatrix atEnd, boolean reoriented) {
        boolean turns = !isVertical(arc) && slope(arc.from(), arc.norm()) * slope(arc.to(), arc.norm()) < 0;
        List<Complex> singular = JacobianPencil.eigenvalues(atEnd, arc.from().y()).stream()
                .filter(mu -> mu.getReal() < -1)
                .toList();
        if (singular.size() > 1 && arc.length() > CORNER) {
            return Optional.empty();
        } else if (reoriented || (!singular.isEmpty() && arc.length() > CORNER)) {
            return crossings
                    .on(arc, singular.isEmpty() ? 0.5 : 1 + 1 / singular.get(0).getReal())
                    .filter(crossing -> crossing.turnsBack() == turns)
                    .map(crossing -> parts(arc, crossing.place(), null, crossing));
        } else if (turns) {
            LocatedPoint fold = arc.length() > CORNER ? locator.fold(arc) : corner(arc);
            return Optional.of(parts(arc, fold, fold, null));
        }
        return Optional.of(List.of(BranchSegment.plain(arc)));
    }

    /** A fold at a kink, which is known only to lie within this very short arc. */
    private LocatedPoint corner(Arc arc) {
        LocatedPoint end = LocatedPoint.of(equations, arc.to()).comparedWith(LocatedPoint.of(equations, arc.from()));
        double error = arc.length() * equations.scaleAt(end.value());
        return new LocatedPoint(end.point(), end.value(), end.measure(), error, end.measureError());
    }

    private List<BranchSegment> parts(
            Arc arc, LocatedPoint at, @Nullable LocatedPoint fold, @Nullable Crossing crossing) {
        List<Arc> halves = locator.split(arc, at.point());
        return List.of(new BranchSegment(halves.get(0), fold, crossing), BranchSegment.plain(halves.get(1)));
    }
}
