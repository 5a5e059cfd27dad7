package io.twopoint.system.branch;

import io.twopoint.core.SolveFailure;
import io.twopoint.system.collocation.Border;
import io.twopoint.system.collocation.CollocationMatrix;
import io.twopoint.system.collocation.JacobianPencil;
import io.twopoint.system.mesh.Iterate;
import java.util.Optional;
import org.hipparchus.complex.Complex;

/**
 * Locates a point where another branch crosses, at which the bordered Jacobian is singular. The corrector is useless there,
 * so the point is sought on an arc, by the method of successive linear problems (A. Ruhe, Algorithms for the nonlinear
 * eigenvalue problem, SIAM J. Numer. Anal. 10, 1973). That is repeated on shorter arcs and finer meshes.
 *
 * <p>Two branches that only come close, as at an imperfect bifurcation, look the same from afar. But at a distance d from
 * the singular point they leave the arc by ε/d, where ε is the imperfection, and so the shorter arcs tell them apart.
 */
final class CrossingFinder {
    /** A smaller imperfection cannot be told from the error of the mesh, and the branches are taken to cross. */
    private static final double PERFECT = 1e-10;

    /** Each arc reaches this far to either side of the point, in the θ of the arc before. */
    private static final double REACH = 1.0 / 8;

    private static final int MAX_ARCS = 8;
    private static final int MAX_HALVINGS = 4;
    private static final int MAX_ITERATIONS = 10;

    /** The linear problems are formed this far from the estimate, where the Jacobian is still regular, and over this span. */
    private static final double ASIDE = 1e-7;

    private static final double SPAN = 1e-3;

    private final BranchEquations equations;
    private final Corrector corrector;

    CrossingFinder(BranchEquations equations) {
        this.equations = equations;
        this.corrector = new Corrector(equations);
    }

    /** The θ at which the bordered Jacobian is singular, and its null vector. */
    private record Singular(double theta, Iterate mode) {
        /** Whether it lies beyond an end of the arc by more than a hundredth. */
        boolean liesOutside() {
            return Math.abs(theta - 0.5) > 0.51;
        }
    }

    /** Nothing if the ends of the arc prove to lie on two branches that do not meet. */
    Optional<Crossing> on(Arc start, double estimate) {
        Arc arc = start;
        Singular singular = singularPoint(arc, estimate);
        if (singular.liesOutside()) {
            return Optional.empty();
        }
        LocatedPoint place = LocatedPoint.of(equations, arc.pointAt(singular.theta));
        for (int count = 1; count <= MAX_ARCS; count++) {
            Arc fine = count <= MAX_HALVINGS && !place.meetsTolerance(equations) ? arc.finer() : arc;
            // A longer cut may have moved the point out of the arc, which should then not shrink.
            double reach = singular.liesOutside() ? 0.5 : REACH;
            double distance = reach * arc.length();
            BranchPoint before =
                    BranchPoint.of(corrector.across(fine, singular.theta - reach, Corrector.LOCATION_TOLERANCE));
            BranchPoint after =
                    BranchPoint.of(corrector.across(fine, singular.theta + reach, Corrector.LOCATION_TOLERANCE));
            double departure = Math.max(
                    departure(fine, singular.theta - reach, before), departure(fine, singular.theta + reach, after));
            if (departure > REACH * distance) {
                return Optional.empty();
            }
            arc = new Arc(equations, arc.norm(), before, after);
            singular = singularPoint(arc, 0.5);
            place = LocatedPoint.of(equations, arc.pointAt(singular.theta)).comparedWith(place);
            if (departure * distance <= PERFECT && (place.meetsTolerance(equations) || count >= MAX_HALVINGS)) {
                return Optional.of(new Crossing(place, singular.mode, arc.norm(), arc.slope(0) * arc.slope(1) < 0));
            }
        }
        return Optional.empty();
    }

    private static double departure(Arc arc, double theta, BranchPoint point) {
        return arc.norm().max(point.y().plus(-1, arc.at(theta).on(point.y().mesh())));
    }

    private Singular singularPoint(Arc arc, double estimate) {
        double theta = estimate;
        for (int count = 1; count <= MAX_ITERATIONS && Math.abs(theta) < 1 / REACH / REACH; count++) {
            BranchPoint near = arc.pointAt(theta + ASIDE);
            CollocationMatrix matrix =
                    new CollocationMatrix(equations.equations, near.y(), new Border(arc.norm(), near.tangent()));
            Complex mu = JacobianPencil.eigenvalues(matrix, arc.at(theta + ASIDE + SPAN))
                    .get(0);
            double step = ASIDE - SPAN * mu.reciprocal().getReal();
            theta += step;
            if (Math.abs(step) <= ASIDE / 4 && SPAN / mu.norm() <= 2 * ASIDE) {
                return new Singular(theta, matrix.response());
            }
        }
        throw new SolveFailure(
                SolveFailure.Code.NOT_CONVERGED,
                "The Jacobian is singular near there, at no point that can be located.");
    }
}
