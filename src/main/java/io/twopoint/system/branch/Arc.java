package io.twopoint.system.branch;

import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.ScaledNorm;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The cubic Hermite interpolant of a curve between two of its points, on one mesh. Its parameter θ runs from 0 to 1 along
 * the chord, so its error is of the fourth order in the chord's length.
 */
public final class Arc {
    /** Below this length the chord's direction is lost in the errors of its ends, and the arc is taken as straight. */
    private static final double STRAIGHT = 1e-8;

    private final BranchEquations equations;
    private final ScaledNorm norm;
    private final BranchPoint from;
    private final BranchPoint to;
    private final Iterate chord;
    private final double length;

    /** The derivatives by θ at the ends, less the chord. */
    private final Iterate firstBend;

    private final Iterate lastBend;

    /** On the mesh of the end whose interval is longer, and else on that of the last. */
    Arc(BranchEquations equations, ScaledNorm norm, BranchPoint first, BranchPoint last) {
        Iterate model = first.y().partition().pieces() > last.y().partition().pieces() ? first.y() : last.y();
        this.equations = equations;
        this.norm = norm;
        this.from = equations.carry(first, model);
        this.to = equations.carry(last, model);
        this.chord = to.y().plus(-1, from.y());
        this.length = norm.length(chord);
        this.firstBend = bend(from.tangent());
        this.lastBend = bend(to.tangent());
    }

    private Iterate bend(Iterate tangent) {
        return length < STRAIGHT
                ? chord.times(0)
                : tangent.times(length * length / norm.dot(tangent, chord)).plus(-1, chord);
    }

    public BranchPoint from() {
        return from;
    }

    public BranchPoint to() {
        return to;
    }

    ScaledNorm norm() {
        return norm;
    }

    Iterate chord() {
        return chord;
    }

    double length() {
        return length;
    }

    public Iterate at(double theta) {
        return from.y()
                .plus(theta, chord)
                .plus(theta * (1 - theta) * (1 - theta), firstBend)
                .plus(-theta * theta * (1 - theta), lastBend);
    }

    /** With a tangent of length 1. */
    BranchPoint pointAt(double theta) {
        Iterate slope = length < STRAIGHT
                ? to.tangent()
                : chord.plus((1 - theta) * (1 - 3 * theta), firstBend).plus(theta * (3 * theta - 2), lastBend);
        return new BranchPoint(at(theta), slope.times(1 / norm.length(slope)));
    }

    /** The parameter's value. */
    public double value(double theta) {
        return equations.value(from.y())
                + theta * equations.value(chord)
                + theta * (1 - theta) * ((1 - theta) * equations.value(firstBend) - theta * equations.value(lastBend));
    }

    /** The θ at which the parameter has this value, or else the end at which it is nearer to it. */
    public double thetaOf(double value) {
        return root(theta -> value(theta) - value);
    }

    /** The parameter's derivative by θ, which is a parabola. */
    double slope(double theta) {
        return equations.value(chord)
                + (1 - theta) * (1 - 3 * theta) * equations.value(firstBend)
                + theta * (3 * theta - 2) * equations.value(lastBend);
    }

    /** The angle between the tangents at the ends, if it is small. */
    double turn() {
        return norm.length(lastBend.plus(-1, firstBend)) / length;
    }

    /**
     * By how much the trapezoidal rule on the tangents misses the chord. That is of the third order on a smooth curve, but
     * all of the offset if the step passed over a narrow S or to another branch.
     */
    double defect(ScaledNorm in) {
        return in.max(firstBend.plus(1, lastBend)) / 2;
    }

    /** The same arc with every cell halved, and on an infinite interval with the cuts twice as far out. */
    Arc finer() {
        BranchPoint last = equations.cuts.areNeeded() ? equations.extend(to, equations.longer(to.y())) : to;
        CellMesh mesh = last.y().mesh();
        Iterate model = last.y().on(mesh.divided(cell -> mesh.cell(cell).canRefine() ? CellMesh.halves() : null));
        return new Arc(equations, norm, from, equations.carry(last, model));
    }

    /** The θ at which a function changes sign between the ends, or else the end at which it is smaller. */
    static double root(DoubleUnaryOperator f) {
        double first = f.applyAsDouble(0);
        double last = f.applyAsDouble(1);
        if (!(Math.signum(first) * Math.signum(last) < 0)) {
            return Math.abs(first) <= Math.abs(last) ? 0 : 1;
        }
        return new BrentSolver(1e-14, 1e-14, 0).findRoot(f, 0, 1);
    }
}
