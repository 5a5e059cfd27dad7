package io.twopoint.system.branch;

import io.twopoint.core.SolveFailure;
import io.twopoint.system.mesh.Iterate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** Finds where a test function vanishes on the curve beside an arc, by Brent's method on corrected points. */
public final class Locator {
    /** The meshes that are tried for one point. Each gains about three digits. */
    private static final int MAX_MESHES = 4;

    /** The first bracket reaches this far from the estimate, in θ, and widens by this factor. */
    private static final double FIRST_REACH = 1e-3;

    private static final double WIDENING = 16;

    /** A finer mesh may move a zero this far beyond the ends of the arc. */
    private static final double OVERHANG = 0.05;

    private final BranchEquations equations;
    private final Corrector corrector;

    public Locator(BranchEquations equations) {
        this.equations = equations;
        this.corrector = new Corrector(equations);
    }

    private record Zero(double theta, BranchPoint point) {}

    /** The point of the curve beside the arc at θ. */
    public BranchPoint beside(Arc arc, double theta) {
        return BranchPoint.of(corrector.across(arc, theta, Corrector.STEP_TOLERANCE));
    }

    /** Where the parameter turns back, on an arc whose ends have slopes of opposite signs. */
    LocatedPoint fold(Arc arc) {
        return verified(arc, Arc.root(arc::slope), point -> equations.value(point.tangent()));
    }

    /** The point with this value of the parameter, on an arc along which that is monotone. */
    public LocatedPoint atValue(Arc arc, double value) {
        return verified(arc, arc.thetaOf(value), distanceFrom(value));
    }

    /** The same point, well enough for Newton's method at that value to converge to it and not to its twin across a fold. */
    public Iterate nearValue(Arc arc, double value) {
        double theta = arc.thetaOf(value);
        boolean isSteady = Math.abs(arc.slope(theta)) >= Math.abs(arc.value(1) - arc.value(0)) / 2;
        return equations.withValue(
                isSteady
                        ? arc.at(theta)
                        : zero(arc, theta, distanceFrom(value)).point.y(),
                value);
    }

    /** The part of an arc up to where the parameter has this value. */
    Arc untilValue(Arc arc, double value) {
        BranchPoint end = zero(arc, arc.thetaOf(value), distanceFrom(value)).point;
        return until(arc, new BranchPoint(equations.withValue(end.y(), value), end.tangent()));
    }

    /** The part of an arc up to where the measure has this value. */
    public Arc untilMeasure(Arc arc, double measure) {
        double theta = Arc.root(at -> equations.measure(arc.at(at)) - measure);
        try {
            return until(arc, zero(arc, theta, point -> equations.measure(point.y()) - measure).point);
        } catch (SolveFailure atACrossing) {
            return until(arc, arc.pointAt(theta));
        }
    }

    /** The two parts of an arc on either side of a point. */
    public List<Arc> split(Arc arc, BranchPoint point) {
        return List.of(until(arc, point), new Arc(equations, arc.norm(), point, arc.to()));
    }

    private Arc until(Arc arc, BranchPoint end) {
        return new Arc(equations, arc.norm(), arc.from(), end);
    }

    /** The test function that vanishes where the parameter has this value. */
    private ToDoubleFunction<BranchPoint> distanceFrom(double value) {
        return point -> equations.value(point.y()) - value;
    }

    /** Locates the zero on finer and finer meshes, until two agree. */
    private LocatedPoint verified(Arc arc, double estimate, ToDoubleFunction<BranchPoint> test) {
        Arc fine = arc;
        Zero zero = zero(fine, estimate, test);
        LocatedPoint best = LocatedPoint.of(equations, zero.point);
        for (int meshes = 2; meshes <= MAX_MESHES; meshes++) {
            fine = fine.finer();
            zero = zero(fine, zero.theta, test);
            best = LocatedPoint.of(equations, zero.point).comparedWith(best);
            if (best.meetsTolerance(equations)
                    && best.measureError() <= equations.tolerance * Math.abs(best.measure()) + Double.MIN_NORMAL) {
                break;
            }
        }
        return best;
    }

    private Zero zero(Arc arc, double estimate, ToDoubleFunction<BranchPoint> test) {
        Map<Double, BranchPoint> points = new HashMap<>();
        DoubleFunction<BranchPoint> at = theta -> points.computeIfAbsent(
                theta, key -> BranchPoint.of(corrector.across(arc, key, Corrector.LOCATION_TOLERANCE)));
        DoubleUnaryOperator f = theta -> test.applyAsDouble(at.apply(theta));
        // Within the arc there is one zero. Beyond its ends there may be a second, across a fold.
        for (double reach = FIRST_REACH; reach < WIDENING * WIDENING; reach *= WIDENING) {
            double overhang = reach > WIDENING ? OVERHANG : 0;
            double low = Math.max(-overhang, Math.min(1, estimate) - reach);
            double high = Math.min(1 + overhang, Math.max(0, estimate) + reach);
            if (Math.signum(f.applyAsDouble(low)) * Math.signum(f.applyAsDouble(high)) <= 0) {
                double theta =
                        new BrentSolver(1e-15, Math.min(1e-9, equations.tolerance / 10), 0).findRoot(f, low, high);
                return new Zero(theta, at.apply(theta));
            }
        }
        throw new SolveFailure(SolveFailure.Code.NOT_CONVERGED, "A point on the curve could not be located.");
    }
}
