package io.twopoint.scalar.difference;

import io.twopoint.core.Interval;
import io.twopoint.core.Side;
import io.twopoint.expression.Program;
import io.twopoint.scalar.LinearProblem;
import io.twopoint.scalar.SingularEnd;
import java.util.OptionalDouble;

/**
 * Finds where a problem's coefficients allow a boundary or interior layer, and how wide it is, from the characteristic
 * roots of the equation with its coefficients frozen.
 */
public final class Layers {
    private static final int SAMPLES = 256;

    private final LinearProblem problem;
    private final Program coefficients;

    public Layers(LinearProblem problem) {
        this.problem = problem;
        this.coefficients = Program.of(
                problem.diffusion(), problem.advection(), problem.balance().c());
    }

    /**
     * The width of the layer at an end, infinite if there is none: the local width at the distance where the two are
     * equal. That also finds the layer of width sqrt(a/b') where b vanishes at the end.
     */
    double width(Side side) {
        Interval domain = problem.domain();
        if (problem.singularEnd(side)
                .filter(end -> end.kind() == SingularEnd.Kind.AXIS)
                .isEmpty()) {
            for (double distance = 0x1p-60 * domain.width(); distance < domain.width(); distance *= 2) {
                double width = localWidth(side, side.of(domain) + side.inward() * distance);
                if (width <= distance) {
                    return Math.max(width, distance / 2);
                }
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** a/|b| where the flow leaves, |b|/c where it enters, and sqrt(a/c) where reaction outweighs it. */
    private double localWidth(Side side, double x) {
        double[] at = coefficients.at(x);
        double inflow = side.inward() * at[1];
        double reactive = at[2] > 0 ? Math.sqrt(at[0] / at[2]) : Double.POSITIVE_INFINITY;
        if (inflow < 0) {
            return Math.min(at[0] / -inflow, reactive);
        }
        return at[2] > 0 ? Math.max(inflow / at[2], reactive) : reactive;
    }

    /** A point where flows from both sides meet in a layer, sqrt(a/|b'|) wide, that is thinner than the mesh there. */
    public OptionalDouble unresolvedInside(Mesh mesh) {
        Mesh samples = new Mesh.Uniform(problem.domain(), SAMPLES);
        double rightward = Double.NaN; // the last place where the flow went right, and b/a there
        double speed = 0;
        for (int i = 1; i < SAMPLES; i++) {
            double x = samples.node(i);
            double[] at = coefficients.at(x);
            if (at[1] > 0) {
                rightward = x;
                speed = at[1] / at[0];
            } else if (at[1] < 0 && speed > 0) {
                double convergence = (speed - at[1] / at[0]) / (x - rightward);
                double meeting = rightward + speed / convergence;
                double h = mesh.width(mesh.cellOf(meeting, 0));
                if (convergence * h * h > 1) {
                    return OptionalDouble.of(meeting);
                }
                speed = 0;
            }
        }
        return OptionalDouble.empty();
    }
}
