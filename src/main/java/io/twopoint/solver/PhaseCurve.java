package io.twopoint.solver;

import io.twopoint.core.Interval;
import io.twopoint.core.Numbers;
import io.twopoint.core.Warning;

/**
 * An output c arg(z) along the domain. It jumps by 2π where z crosses the negative axis, and has no value where z is 0, so
 * no mesh could hold it to a tolerance everywhere. The smooth z is held instead, and the phase is read from that: an error
 * δ in z turns it by at most asin(δ / |z|).
 *
 * @param error the largest at the points, up to whole turns
 * @param worst the point where that is
 */
record PhaseCurve(double[] values, double error, double worst) {
    /** At an end, a z below this fraction of its largest size is a zero that a condition has set. */
    private static final double ZERO_AT_END = 1e-14;

    /** A complex curve at the reported points, with its error and its largest size in the domain. */
    record Samples(double[] re, double[] im, double error, double size) {
        double modulus(int i) {
            return Math.hypot(re[i], im[i]);
        }
    }

    /** At an end where z is 0, the phase is its limit from inside, which is that of the slope into the domain. */
    static PhaseCurve of(double factor, double[] x, Interval domain, Samples z, Samples slope) {
        double[] values = new double[x.length];
        double error = 0;
        double worst = domain.low();
        for (int i = 0; i < x.length; i++) {
            boolean atRight = x[i] >= domain.high();
            boolean limit = (atRight || x[i] <= domain.low())
                    && z.modulus(i) <= ZERO_AT_END * z.size()
                    && slope.modulus(i) > slope.error();
            Samples from = limit ? slope : z;
            double sign = limit && atRight ? -1 : 1;
            // Within its error of the negative axis, z counts as on it, so that a real z does not flicker between ±π.
            double im = from.re()[i] * sign < 0 && Math.abs(from.im()[i]) <= from.error() ? 0 : sign * from.im()[i];
            double angle = Math.atan2(im + 0.0, sign * from.re()[i] + 0.0);
            double uncertainty = (from.error() + Math.abs(im - sign * from.im()[i])) / from.modulus(i);
            double turn = uncertainty < 1 ? Math.asin(uncertainty) : Math.PI;
            values[i] = factor * angle + 0.0;
            worst = turn > error ? x[i] : worst;
            error = Math.max(error, turn);
        }
        return new PhaseCurve(values, Math.abs(factor) * error, worst);
    }

    Warning missedTolerance(String name) {
        return new Warning(
                Warning.Code.ILL_CONDITIONED,
                name + " is the phase of a value that is nearly 0 at " + Numbers.brief(worst)
                        + ", so there it is good only to " + Numbers.rough(error)
                        + ". Choose points with at where the value is larger, or lower the tolerance.");
    }
}
