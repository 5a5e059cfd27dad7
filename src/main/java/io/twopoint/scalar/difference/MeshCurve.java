package io.twopoint.scalar.difference;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import io.twopoint.expression.Curve;
import java.util.function.IntToDoubleFunction;

/** A function given by numbers on a mesh, which are computed when they are needed. */
public abstract class MeshCurve implements Curve {
    private final Mesh mesh;

    private MeshCurve(Mesh mesh) {
        this.mesh = mesh;
    }

    /** The broken line through a value at each node. */
    public static Curve through(Mesh mesh, IntToDoubleFunction atNode) {
        return new MeshCurve(mesh) {
            @Override
            double valueIn(int cell, double x) {
                double start = mesh.node(cell);
                double end = mesh.node(cell + 1);
                if (x <= start || x >= end) {
                    return atNode.applyAsDouble(x <= start ? cell : cell + 1);
                }
                double first = atNode.applyAsDouble(cell);
                return first + (atNode.applyAsDouble(cell + 1) - first) * ((x - start) / (end - start));
            }

            @Override
            public Curve derivative() {
                IntToDoubleFunction secant =
                        cell -> (atNode.applyAsDouble(cell + 1) - atNode.applyAsDouble(cell)) / mesh.width(cell);
                return stepped(mesh, secant, secant.applyAsDouble(0), secant.applyAsDouble(mesh.intervals() - 1));
            }
        };
    }

    /** A value on each cell, and one of its own at each end. */
    static Curve stepped(Mesh mesh, IntToDoubleFunction onCell, double atLeft, double atRight) {
        double left = mesh.node(0) + Resolution.limitOffset(mesh.node(0), mesh.width(0));
        double last = mesh.node(mesh.intervals());
        double right = last - Resolution.limitOffset(last, mesh.width(mesh.intervals() - 1));
        return new MeshCurve(mesh) {
            @Override
            double valueIn(int cell, double x) {
                return x <= left ? atLeft : x >= right ? atRight : onCell.applyAsDouble(cell);
            }

            @Override
            public Curve derivative() {
                return stepped(mesh, cell -> 0, 0, 0);
            }
        };
    }

    public Mesh mesh() {
        return mesh;
    }

    abstract double valueIn(int cell, double x);

    @Override
    public double value(double x) {
        return valueIn(mesh.cellOf(x, 0), x);
    }

    @Override
    public void values(double[] x, double[] out, int count) {
        int cell = 0;
        for (int i = 0; i < count; i++) {
            cell = mesh.cellOf(x[i], cell);
            out[i] = valueIn(cell, x[i]);
        }
    }

    @Override
    public Interval range(Interval x) {
        double low = Math.min(value(x.low()), value(x.high()));
        double high = Math.max(value(x.low()), value(x.high()));
        for (int cell = mesh.cellOf(x.low(), 0) + 1, last = mesh.cellOf(x.high(), 0); cell <= last; cell++) {
            double value = valueIn(cell, mesh.node(cell));
            low = Math.min(low, value);
            high = Math.max(high, value);
        }
        return Interval.between(low, high);
    }
}
