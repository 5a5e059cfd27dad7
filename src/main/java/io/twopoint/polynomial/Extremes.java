package io.twopoint.polynomial;

import io.twopoint.core.Interval;

/** The least and the greatest value of a piecewise polynomial, found to round-off by bisection on its derivative. */
public final class Extremes {
    /** A cell that resolves its function turns at most once in each of this many parts. */
    private static final int PARTS = 8;

    /** The error in the value is the square of that in the place. */
    private static final int BISECTIONS = 26;

    private Extremes() {}

    public static Interval of(PiecewisePolynomial curve) {
        double[] nodes = curve.nodes();
        return inside(curve).hull(curve.value(nodes[0])).hull(curve.value(nodes[curve.cells()]));
    }

    /** The range over the turning points and some other inner points. With the two end values it makes up the whole. */
    public static Interval inside(PiecewisePolynomial curve) {
        double[] atNodes = new double[curve.nodes().length];
        curve.values(curve.nodes(), atNodes, atNodes.length);
        Interval found = Interval.of(curve.valueIn(0, 0));
        for (int node = 1; node < curve.cells(); node++) {
            found = found.hull(atNodes[node]);
        }
        for (int cell = 0; cell < curve.cells(); cell++) {
            double centre = curve.valueIn(cell, 0);
            double reach = curve.spread(cell, 0);
            boolean mayExceed = centre - reach < found.low() || centre + reach > found.high();
            for (int k = 0; k < PARTS && mayExceed; k++) {
                found = withTurn(found, curve, cell, 2.0 * k / PARTS - 1, 2.0 * (k + 1) / PARTS - 1);
            }
        }
        return found;
    }

    private static Interval withTurn(Interval found, PiecewisePolynomial curve, int cell, double from, double to) {
        PiecewisePolynomial slope = curve.derivative();
        boolean falling = slope.valueIn(cell, from) < 0;
        if (falling == slope.valueIn(cell, to) < 0) {
            return found;
        }
        double low = from;
        double high = to;
        for (int step = 0; step < BISECTIONS; step++) {
            double middle = (low + high) / 2;
            if (falling == slope.valueIn(cell, middle) < 0) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return found.hull(curve.valueIn(cell, low));
    }
}
