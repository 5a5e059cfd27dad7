package io.twopoint.system.eigen.sturm;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.eigen.sturm.SturmEquation.A;
import static io.twopoint.system.eigen.sturm.SturmEquation.B;
import static io.twopoint.system.eigen.sturm.SturmEquation.C;
import static io.twopoint.system.eigen.sturm.SturmEquation.D;
import static io.twopoint.system.eigen.sturm.SturmEquation.LOG_SLOPE;
import static io.twopoint.system.eigen.sturm.SturmEquation.W;

import io.twopoint.core.Numbers;
import io.twopoint.core.Side;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.Problem;
import io.twopoint.system.mesh.CellMesh;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One end of the domain: regular, singular or infinite. A shot cannot start on a singular or infinite end. It starts some
 * way in, on the principal solution, which is the one that is smallest towards the end. That is found by freezing the
 * equation as one of Euler's type, whose solutions are powers of the distance t. See J. D. Pryce, Numerical Solution of
 * Sturm–Liouville Problems (Oxford, 1993).
 */
final class SturmEnd {
    /** Coefficients are compared at this fraction of the piece from the end, and 16 times as far. */
    private static final double PROBE = 1e-7;

    /** An exponent below this is 0. */
    private static final double ZERO_EXPONENT = 1e-4;

    /**
     * Where a shot starts.
     *
     * @param slope u' there
     * @param exponent of the power of t that carries the mode on to the end; NaN for a straight line
     */
    record Start(double u, double v, double slope, double exponent) {}

    /** How many e-folds the principal solution loses across a cell towards the end: against the other, and by itself. */
    record Attenuation(double separation, double decay) {}

    final Side side;
    final boolean isInfinite;
    final boolean isSingular;

    /** The end; or for an infinite one, the last finite point before it. */
    final double origin;

    private final SturmDomain domain;
    private final SturmEquation.EndRelation relation;

    /** Whether t² b c and t² b w stay away from zero towards a singular end, and so have a part in the exponents. */
    private boolean hasEulerPotential;

    private boolean hasEulerWeight;
    private double threshold = Double.POSITIVE_INFINITY;

    SturmEnd(SturmDomain domain, Side side) {
        this.domain = domain;
        this.side = side;
        this.relation = domain.equation.ends().get(side.index());
        List<Expr> points = domain.form.points();
        this.isInfinite = Problem.isInfinite(outermost(points));
        this.origin = side.of(domain.core);
        this.isSingular = !isInfinite && (relation.isBounded() || coefficientsBlowUp());
        if (isSingular) {
            findEulerTerms();
        }
    }

    <T> T outermost(List<T> row) {
        return row.get(side == Side.LEFT ? 0 : row.size() - 1);
    }

    private boolean coefficientsBlowUp() {
        CellMesh.Span piece = outermost(domain.pieces()).span;
        double distance = Math.max(PROBE, 1024 * Math.ulp(origin) / domain.length(piece.piece()));
        // A coefficient may pass through zero at one distance, as where a centrifugal and a Coulomb term balance.
        return growsInwards(piece, distance) || (256 * distance < 1 && growsInwards(piece, 16 * distance));
    }

    private boolean growsInwards(CellMesh.Span piece, double distance) {
        double[] near = domain.at(piece, side == Side.LEFT ? distance : 1 - distance);
        double[] far = domain.at(piece, side == Side.LEFT ? 16 * distance : 1 - 16 * distance);
        return !(near[B] > far[B] / 1.2)
                || IntStream.of(A, B, C, W, D).anyMatch(k -> !(Math.abs(near[k]) <= 1.2 * Math.abs(far[k])));
    }

    /** The cells that halve in width towards a singular end, from the outermost; the first touches the end. */
    List<ShootingCell> graded(ShootingCell last, int depth) {
        CellDeque row = new CellDeque(List.of(last));
        for (int k = 0; k < depth && row.peek(side).span.room() > 4; k++) {
            row.split(side);
        }
        List<ShootingCell> graded = new ArrayList<>(row.toList());
        if (side == Side.RIGHT) {
            Collections.reverse(graded);
        }
        return graded;
    }

    /** How many of the graded cells lie too near the end for their coefficients to be known. */
    int unusable(List<ShootingCell> graded, double noise) {
        int count = graded.size() - 1;
        while (count > 1
                && (graded.get(count - 1).span.width() > 0x1p-10 || relativeNoise(graded.get(count - 1)) <= noise)) {
            count--;
        }
        return Math.max(1, count);
    }

    private double relativeNoise(ShootingCell cell) {
        int q = STAGES / 2;
        double t = Math.abs(distance(cell, 0.5));
        double b = cell.values(B)[q];
        return !cell.isFinite() || !cell.canSplit() || cell.span.room() < 256
                ? Double.POSITIVE_INFINITY
                : cell.noise(B) / b
                        + t * cell.noise(D)
                        + cell.noise(C) / (Math.abs(cell.values(C)[q]) + 1 / (t * t * b))
                        + Math.ulp(origin) / t;
    }

    /** Compares the terms at two distances from a singular end, to see which of them enter its indicial equation. */
    private void findEulerTerms() {
        List<ShootingCell> graded = graded(outermost(domain.pieces()), 100);
        int first = unusable(graded, 1e-6);
        ShootingCell near = graded.get(first);
        ShootingCell far = graded.get(Math.min(first + 4, graded.size() - 1));
        hasEulerPotential = eulerTerm(near, C) > 0.9 * eulerTerm(far, C);
        hasEulerWeight = eulerTerm(near, W) > 0.9 * eulerTerm(far, W);
        if (hasEulerWeight) {
            threshold = near.threshold(origin);
        }
    }

    private double eulerTerm(ShootingCell cell, int coefficient) {
        double t = distance(cell, GaussRule.point(0));
        return Math.abs(t * t * cell.values(B)[0] * cell.values(coefficient)[0]);
    }

    /** The ν at which a continuous spectrum starts because of a weight that grows as 1/t². */
    double threshold() {
        return threshold;
    }

    /** The signed distance t of a point of a cell from the origin. */
    double distance(ShootingCell cell, double tau) {
        return domain.offset(cell.span, tau, origin);
    }

    boolean mustVanish() {
        return !relation.ofValue().is(0);
    }

    String field() {
        return relation.field();
    }

    /** Whether the condition can bind a mode to the end even inside a barrier. */
    boolean canBindMode(ShootingCell last) {
        return !isInfinite
                && !relation.isDirichlet()
                && !relation.isBounded()
                && side.inward() * regularStart(last).v() < 0;
    }

    /** One over the distance, where the equation is frozen in Euler's form; 0 where it is frozen as it stands. */
    private double inverseDistance(ShootingCell cell, double tau) {
        return isSingular || domain.farField(cell.span.piece()) == side ? 1 / distance(cell, tau) : 0;
    }

    /** The drift at a stage, with the term 1/(2t) that freezing the equation in Euler's form adds to it. */
    private double eulerDrift(ShootingCell cell, int q) {
        return cell.drift(q) + inverseDistance(cell, GaussRule.point(q)) / 2;
    }

    Attenuation attenuation(ShootingCell cell, double nu) {
        int q = STAGES / 2;
        double shift = eulerDrift(cell, q);
        double half = Math.sqrt(Math.max(0, shift * shift + cell.reaction(q, nu)));
        return new Attenuation(half * cell.width, (half + side.inward() * (shift + cell.values(A)[q])) * cell.width);
    }

    /** The start at the outer node of a cell beyond which the mode is negligible, or has settled. */
    Start cutOff(ShootingCell cell, double nu) {
        int q = side == Side.LEFT ? 0 : STAGES - 1;
        double shift = eulerDrift(cell, q);
        double rate = shift + side.inward() * Math.sqrt(Math.max(0, shift * shift + cell.reaction(q, nu)));
        double slope = rate + cell.values(A)[q];
        double exponent = slope * distance(cell, GaussRule.point(q));
        boolean isPower = inverseDistance(cell, 0.5) != 0;
        return new Start(
                1,
                rate / cell.values(B)[q],
                slope,
                isPower ? exponent : isInfinite ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }

    /** The start at the outer node of the last cell that a finite end has. */
    Start at(ShootingCell cell, double nu) {
        if (!isSingular) {
            return regularStart(cell);
        }
        double[] here = domain.at(cell.span, side.index());
        double t = distance(cell, side.index());
        double ta = t * here[A];
        double m = 1 + t * (here[LOG_SLOPE] + here[D]);
        if (!relation.isDirichlet() && !relation.isBounded() && !(relation.isNeumann() && m < 0.01)) {
            return regularStart(cell);
        }
        // The indicial equation for u ~ t^r is (r - t a) (r - m) = e.
        double e = t * t * here[B] * ((hasEulerPotential ? here[C] : 0) - (hasEulerWeight ? nu * here[W] : 0));
        double discriminant = (m - ta) * (m - ta) / 4 + e;
        double noise = 1e-14 + 10 * relativeNoise(cell) + 64 * Math.abs(t) / domain.length(cell.span.piece());
        if (discriminant < -noise) {
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "Every solution oscillates without end towards " + Numbers.brief(origin)
                            + ", so there is no lowest mode, and the condition there picks none. Move the end off the singular point.");
        }
        double r = e == 0 ? Math.max(ta, m) : (m + ta) / 2 + (discriminant > noise ? Math.sqrt(discriminant) : 0);
        boolean staysLevel = e == 0 ? r < ZERO_EXPONENT : Math.abs(r) <= noise;
        if (staysLevel ? relation.isDirichlet() : r < 0) {
            throw new SolveFailure(
                    SolveFailure.Code.NO_UNIQUE_SOLUTION,
                    "No solution but zero meets the condition at the singular end "
                            + Numbers.brief(origin)
                            + (staysLevel
                                    ? ": the bounded one does not vanish there. Ask for bounded("
                                            + Numbers.brief(origin) + ") instead."
                                    : ": every other is infinite there."));
        } else if (staysLevel && e == 0) { // The equation without u'' holds on the end.
            double slope = t * here[B] * (here[C] - nu * here[W]) / (1 - m);
            return new Start(1, slope / here[B], slope + here[A], Double.NaN);
        }
        return new Start(1, (r - ta) / (t * here[B]), r / t, staysLevel ? Double.NaN : r);
    }

    /** The start that the condition itself gives, as at a regular end. */
    private Start regularStart(ShootingCell cell) {
        if (relation.isDirichlet()) {
            return new Start(0, side.inward(), 0, Double.NaN);
        }
        double[] here = domain.at(cell.span, side.index());
        if (!Double.isFinite(here[A] + here[B])) { // The value may be a limit, as that of sin(x)/x is.
            here = domain.at(cell.span, side == Side.LEFT ? 1e-14 : 1 - 1e-14);
        }
        double x = cell.x(side.index());
        if (relation.ofValue().has(Trait.JUMP) || relation.ofSlope().has(Trait.JUMP)) {
            x += 16 * side.inward() * Math.ulp(x);
        }
        double slope = relation.isNeumann()
                ? 0
                : -relation.ofValue().valueAt(x) / relation.ofSlope().valueAt(x);
        return Double.isInfinite(slope)
                ? new Start(0, side.inward(), 0, Double.NaN)
                : new Start(1, (slope - here[A]) / here[B], slope, Double.NaN);
    }
}
