package io.twopoint.expression;

import io.twopoint.core.Interval;
import io.twopoint.core.Resolution;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Tabulated data as a piecewise polynomial. At a jump it takes the right-hand value. Beyond its ends it stays at the
 * end values, so that a trial step of Newton's method may stray there; a final answer may not.
 */
public final class Table implements Curve {
    private static final int SMOOTH = Integer.MAX_VALUE;

    private final double[] knots;

    /** On piece i the value is the sum over k of terms[k][i] (x - knots[i])^k. */
    private final double[][] terms;

    private final double before;
    private final double after;
    private final double[] jumpPoints;
    private final int smoothness;
    private volatile @Nullable Table derivative;
    private volatile @Nullable Table slope;

    private Table(double[] knots, double[][] terms, double before, double after, double[] jumpPoints, int smoothness) {
        this.smoothness = smoothness;
        this.knots = knots;
        this.terms = terms;
        this.before = before;
        this.after = after;
        this.jumpPoints = jumpPoints;
    }

    /**
     * Interpolates the rows.
     *
     * @param x rising or falling; a repeated x marks a jump
     * @throws IllegalArgumentException with a message for the caller, if the rows do not describe a function
     */
    public static Table of(double[] x, double[] values, Interpolation interpolation) {
        validate(x, values);
        if (x[0] > x[x.length - 1]) {
            return of(reversed(x), reversed(values), interpolation);
        }
        double[] knots = new double[x.length];
        double[][] terms = new double[termCount(interpolation)][x.length - 1];
        double[] slopes = terms.length == 4 ? HermiteSlopes.of(x, values, interpolation) : new double[0];
        DoubleStream.Builder jumps = DoubleStream.builder();
        int pieces = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            double h = x[i + 1] - x[i];
            boolean jump = values[i] != values[i + 1] && (h == 0 || interpolation == Interpolation.STEP);
            if (jump) {
                jumps.add(x[i + 1] + 0.0);
            }
            if (h == 0) {
                continue;
            }
            double secant = (values[i + 1] - values[i]) / h;
            terms[0][pieces] = values[i];
            if (terms.length == 2) {
                terms[1][pieces] = secant;
            } else if (terms.length == 4) {
                terms[1][pieces] = slopes[i];
                terms[2][pieces] = (3 * secant - 2 * slopes[i] - slopes[i + 1]) / h;
                terms[3][pieces] = (slopes[i] + slopes[i + 1] - 2 * secant) / h / h;
            }
            knots[pieces++] = x[i] + 0.0; // + 0.0 turns -0.0 into 0.0, for binary searches
        }
        knots[pieces] = x[x.length - 1] + 0.0;
        double[] jumpPoints = jumps.build().toArray();
        return new Table(
                pieces + 1 == knots.length ? knots : Arrays.copyOf(knots, pieces + 1),
                terms,
                values[0],
                values[values.length - 1],
                jumpPoints,
                jumpPoints.length > 0 ? 0 : pieces == 1 || terms.length == 1 ? SMOOTH : terms.length / 2);
    }

    private static int termCount(Interpolation interpolation) {
        return switch (interpolation) {
            case STEP -> 1;
            case LINEAR -> 2;
            case PCHIP, SPLINE -> 4;
        };
    }

    private static void validate(double[] x, double[] values) {
        require(
                x.length == values.length,
                "x has " + x.length + " entries and values has " + values.length + "; give one value for each x.");
        require(x.length >= 2, "A table needs at least two rows.");
        double direction = Math.signum(x[x.length - 1] - x[0]);
        for (int i = 0; i < x.length; i++) {
            String fault = null;
            if (!Double.isFinite(x[i]) || !Double.isFinite(values[i])) {
                fault = "is not a pair of finite numbers.";
            } else if (i > 0 && direction * (x[i] - x[i - 1]) < 0) {
                fault = "turns back, at x = " + x[i] + "; sort the rows so that x only rises or only falls.";
            } else if (i > 1 && x[i] == x[i - 1] && x[i] == x[i - 2]) {
                fault = "is the third at x = " + x[i] + "; a jump takes exactly two rows.";
            }
            if (fault != null) {
                throw new IllegalArgumentException("The row at index " + i + " " + fault);
            }
        }
        require(direction != 0, "The first and the last x are equal; x must rise or fall.");
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }

    private static double[] reversed(double[] values) {
        double[] reversed = new double[values.length];
        Arrays.setAll(reversed, i -> values[values.length - 1 - i]);
        return reversed;
    }

    /** From the least x to the greatest. */
    public Interval span() {
        return new Interval(knots[0], knots[knots.length - 1]);
    }

    /** The span and the margin by which round-off may overstep it. */
    public Interval reach() {
        Interval span = span();
        return new Interval(span.low() - span.roundOff(), span.high() + span.roundOff());
    }

    /** Whether a value there would lie beyond the rows. */
    public boolean lacks(double x) {
        return x < reach().low() || x > reach().high();
    }

    @Override
    public double[] knots() {
        return knots;
    }

    @Override
    public boolean jumps() {
        return jumpPoints.length > 0;
    }

    public double[] jumpPoints() {
        return jumpPoints;
    }

    public boolean jumpsWithin(Interval x) {
        int next = Arrays.binarySearch(jumpPoints, Math.nextUp(x.low()));
        int index = next >= 0 ? next : -next - 1;
        return index < jumpPoints.length && jumpPoints[index] <= x.high();
    }

    @Override
    public double value(double x) {
        return valueOn(Resolution.piece(knots, x, 0), x);
    }

    @Override
    public void values(double[] x, double[] out, int count) {
        int piece = 0;
        for (int i = 0; i < count; i++) {
            piece = Resolution.piece(knots, x[i], piece);
            out[i] = valueOn(piece, x[i]);
        }
    }

    private double valueOn(int piece, double x) {
        if (x < knots[0]) {
            return before;
        } else if (x >= knots[knots.length - 1]) {
            return after;
        }
        return polynomial(piece, x - knots[piece]);
    }

    private double polynomial(int piece, double offset) {
        double sum = 0;
        for (int k = terms.length - 1; k >= 0; k--) {
            sum = sum * offset + terms[k][piece];
        }
        return sum;
    }

    @Override
    public Table derivative() {
        Table known = derivative;
        if (known == null) {
            double[][] slopes = new double[Math.max(1, terms.length - 1)][];
            Arrays.setAll(
                    slopes,
                    k -> k + 1 < terms.length
                            ? Arrays.stream(terms[k + 1])
                                    .map(term -> term * (k + 1))
                                    .toArray()
                            : new double[terms[0].length]);
            known = new Table(knots, slopes, 0, 0, knots, 0);
            derivative = known;
        }
        return known;
    }

    /** The highest derivative that is an ordinary function, since all below it are continuous. */
    public int smoothness() {
        return smoothness;
    }

    /** The derivative as data in its own right. Unlike {@link #derivative}, it keeps its one-sided values at the ends. */
    public Table slope() {
        Table known = slope;
        if (known == null) {
            known = differentiated();
            slope = known;
        }
        return known;
    }

    private Table differentiated() {
        Table inner = derivative();
        int last = knots.length - 2;
        return new Table(
                knots,
                inner.terms,
                inner.polynomial(0, 0),
                inner.polynomial(last, knots[last + 1] - knots[last]),
                smoothness > 1 ? new double[0] : Arrays.copyOfRange(knots, 1, last + 1),
                smoothness - 1);
    }

    @Override
    public Interval range(Interval x) {
        double low = Math.min(value(x.low()), value(x.high()));
        double high = Math.max(value(x.low()), value(x.high()));
        for (int piece = Resolution.piece(knots, x.low(), 0);
                piece + 1 < knots.length && knots[piece] <= x.high();
                piece++) {
            double from = Math.max(x.low(), knots[piece]) - knots[piece];
            double to = Math.min(x.high(), knots[piece + 1]) - knots[piece];
            if (from <= to) {
                // A function leaves its chord by at most its largest second derivative times width² / 8.
                double bulge = Math.max(curvature(piece, from), curvature(piece, to)) * (to - from) * (to - from) / 8;
                low = Math.min(low, Math.min(polynomial(piece, from), polynomial(piece, to)) - bulge);
                high = Math.max(high, Math.max(polynomial(piece, from), polynomial(piece, to)) + bulge);
            }
        }
        return Interval.between(low, high);
    }

    private double curvature(int piece, double offset) {
        double cubic = terms.length > 3 ? 6 * terms[3][piece] * offset : 0;
        return terms.length > 2 ? Math.abs(2 * terms[2][piece] + cubic) : 0;
    }
}
