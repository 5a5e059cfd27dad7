package io.twopoint.web.eigen;

import static java.lang.Math.PI;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;

/** Kinds of eigenvalue problem with closed-form spectra. The eigenvalue is z. */
enum SpectrumFamily {
    /** v'' + (z - c) v = 0 in the variable t = x + a sin(b x) / b. */
    LIOUVILLE {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double a = random.nextDouble(-0.9, 0.9);
            double b = random.nextDouble(1, 20);
            double c = random.nextDouble(-50, 50);
            double end = random.nextDouble(0.5, 3);
            DoubleUnaryOperator t = x -> x + a * Math.sin(b * x) / b;
            boolean free = random.nextBoolean();
            IntToDoubleFunction wave = k -> (k + (free ? 0.5 : 1)) * PI / t.applyAsDouble(end);
            return KnownSpectrum.byIndex(
                            text(
                                    random,
                                    "`equation`: `(u'/g)' + (z - %s)*g*u = 0`, `definitions`: {`g`: `1 + %s*cos(%s*x)`}, `domain`: [0, `%s`], `left`: 0, `right`: "
                                            + (free ? "`u' = 0`" : "0"),
                                    c,
                                    a,
                                    b,
                                    end),
                            random.nextInt(4) == 0 ? random.nextInt(150) : 0,
                            count(random),
                            ALL,
                            k -> c + square(wave.applyAsDouble(k)))
                    .withShape(k -> x -> Math.sin(wave.applyAsDouble(k) * t.applyAsDouble(x)));
        }
    },
    /** Three layers of one impedance, so that a mode is a sine of the travel time. */
    LAYERS {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double[] p = random.doubles(3, -3, 3).map(e -> Math.pow(10, e)).toArray();
            double a = random.nextDouble(0.01, 0.5);
            double b = random.nextDouble(0.51, 0.99);
            double time = a / p[0] + (b - a) / p[1] + (1 - b) / p[2];
            return KnownSpectrum.byIndex(
                    text(
                            random,
                            "`equation`: `(p*u')' + z*u/p = 0`, `definitions`: {`p`: `if(x < %s, %s, if(x < %s, %s, %s))`}, `left`: `u' = 0`, `right`: `u' = 0`",
                            a,
                            p[0],
                            b,
                            p[1],
                            p[2]),
                    random.nextInt(3),
                    count(random),
                    ALL,
                    k -> square(k * PI / time));
        }
    },
    DRIFT {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double eps = Math.pow(10, random.nextDouble(-3, 0));
            return KnownSpectrum.byIndex(
                    text(
                            random,
                            "`equation`: `-%s*u'' + %s*u' = z*u`, `left`: 0, `right`: 0",
                            eps,
                            random.nextBoolean() ? 1 : -1),
                    0,
                    count(random),
                    ALL,
                    k -> 1 / (4 * eps) + eps * square((k + 1) * PI));
        }
    },
    /** In any units, and off centre. */
    OSCILLATOR {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double length = Math.pow(10, random.nextDouble(-10, 4));
            double energy = Math.pow(10, random.nextDouble(-20, 5));
            return KnownSpectrum.byIndex(
                    text(
                            random,
                            "`equation`: `%s*(-%s^2*u'' + (x/%s - %s)^2*u) = z*u`, " + WHOLE_LINE,
                            energy,
                            length,
                            length,
                            random.nextDouble(-30, 30)),
                    random.nextInt(3) * random.nextInt(30),
                    count(random),
                    ALL,
                    k -> energy * (2 * k + 1));
        }
    },
    /** Morse's well and that of Pöschl and Teller, which both bind at -(s - k)² for k < s. */
    WELLS {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double s = random.nextInt(8) + random.nextDouble(0.01, 1);
            String potential = random.nextBoolean() ? "-s*(s + 1)*sech(y)^2" : "(s + 0.5)^2*(exp(-2*y) - 2*exp(-y))";
            return KnownSpectrum.byIndex(
                    text(
                            random,
                            "`equation`: `-u'' + (" + potential
                                    + ")*u = z*u`, `definitions`: {`s`: `%s`, `y`: `x - %s`}, " + WHOLE_LINE,
                            s,
                            random.nextDouble(-20, 20)),
                    0,
                    count(random),
                    (int) Math.ceil(s),
                    k -> -square(s - k));
        }
    },
    COULOMB {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double l = random.nextBoolean() ? random.nextInt(6) : random.nextDouble(-0.45, 4);
            double charge = Math.pow(10, random.nextDouble(-3, 10));
            return KnownSpectrum.byIndex(
                    text(
                            random,
                            "`equation`: `-u'' + (%s*(%s + 1)/x^2 - 2*%s/x)*u = z*u`, `domain`: [0, `inf`], `left`: 0, `right`: 0",
                            l,
                            l,
                            charge),
                    random.nextInt(2) * random.nextInt(30),
                    count(random),
                    ALL,
                    k -> -square(charge / (k + l + 1)));
        }
    },
    /** Singular at both ends, neither of which is at 0. */
    JACOBI {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double a = random.nextInt(3) == 0 ? 0 : random.nextDouble(0, 5);
            double b = random.nextInt(3) == 0 ? 0 : random.nextDouble(0, 5);
            return KnownSpectrum.byIndex(
                    text(
                            random,
                            "`equation`: `(1 - x^2)*u'' + (%s - %s*x)*u' + z*u = 0`, `domain`: [-1, 1], `conditions`: [`bounded(-1)`, `bounded(1)`]",
                            b - a,
                            a + b + 2),
                    random.nextInt(2) * random.nextInt(20),
                    count(random),
                    ALL,
                    k -> k * (k + a + b + 1));
        }
    },
    /** Hinged, under tension or compression, on a foundation, and in any units. */
    BEAM {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double stiffness = Math.pow(10, random.nextDouble(-6, 10));
            double length = Math.pow(10, random.nextDouble(-3, 2));
            double unit = stiffness * Math.pow(PI / length, 4);
            double tension = random.nextDouble(-10, 30);
            double bed = random.nextDouble(0, 100);
            return KnownSpectrum.nearest(
                    text(
                            random,
                            "`equation`: `" + (random.nextBoolean() ? "(%s*w'')''" : "%s*w''''")
                                    + " - %s*w'' + %s*w = z*w`, `domain`: [0, `L`], `parameters`: {`L`: " + length
                                    + "}, `conditions`: [`w(0) = 0`, `w''(0) = 0`, `w(L) = 0`, `w''(L) = 0`]",
                            stiffness,
                            tension * unit * square(length / PI),
                            bed * unit),
                    new Complex(random.nextBoolean() ? 0 : unit * Math.pow(random.nextDouble(20), 4)),
                    count(random),
                    waves().mapToObj(k -> new Complex(unit * (Math.pow(k, 4) + tension * k * k + bed))));
        }
    },
    /** Two strings in the combinations p + a q and q + b p. They may be the same, or nearly, or in very different units. */
    MIXED {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double c = new double[] {1, 1 + Math.pow(10, random.nextDouble(-9, -2)), 4, random.nextDouble(0.1, 10)}
                    [random.nextInt(4)];
            double unit = Math.pow(10, random.nextInt(3) == 0 ? random.nextDouble(-9, 9) : 0);
            return KnownSpectrum.nearest(
                    text(
                            random,
                            "`equations`: [`p'' + a*q'' + z*(p + a*q) = 0`, `%s*(q'' + b*p'') + z*(q + b*p) = 0`], `definitions`: {`a`: `%s`, `b`: `%s`},"
                                    + " `domain`: [0, `pi`], `conditions`: [`p(0) = 0`, `q(0) = 0`, `p(pi) = 0`, `q(pi) = 0`]",
                            c,
                            unit * random.nextDouble(-0.9, 0.9),
                            random.nextDouble(-0.9, 0.9) / unit),
                    new Complex(random.nextBoolean() ? 0 : random.nextDouble(200)),
                    count(random),
                    waves().boxed().flatMap(k -> Stream.of(new Complex(k * k), new Complex(c * k * k))));
        }
    },
    /** Double eigenvalues, which a drift turns into complex pairs. */
    RING {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double drift = random.nextBoolean() ? 0 : Math.pow(10, random.nextDouble(-6, 1));
            return KnownSpectrum.nearest(
                    text(
                            random,
                            "`equation`: `-(u'/g)' + %s*u' = z*g*u`, `definitions`: {`g`: `1 + %s*cos(%s*x)`}, `domain`: [0, `2*pi`], `conditions`: [`periodic`]",
                            drift,
                            random.nextDouble(0.8),
                            random.nextInt(1, 4)),
                    new Complex(random.nextBoolean() ? 0 : random.nextDouble(100)),
                    count(random),
                    IntStream.rangeClosed(-99, 99).mapToObj(k -> new Complex(k * k, drift * k)));
        }
    },
    /** Quadratic in the eigenvalue. The lowest modes may be overdamped. */
    DAMPED {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double damping = random.nextDouble(0.01, 4);
            double rate = Math.pow(10, random.nextDouble(-4, 6));
            return KnownSpectrum.nearest(
                    text(
                            random,
                            "`equation`: `%s^2*u'' = (z^2 + 2*%s*z)*u`, `domain`: [0, `pi`], `left`: 0, `right`: 0",
                            rate,
                            rate * damping),
                    new Complex(0, random.nextBoolean() ? 0 : rate * random.nextDouble(20)),
                    count(random),
                    waves().mapToObj(k -> new Complex(damping * damping - k * k).sqrt())
                            .flatMap(root -> Stream.of(root, root.negate()))
                            .map(root -> root.subtract(damping).multiply(rate)));
        }
    },
    /** Euler's equation with a complex factor. */
    COMPLEX {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            Complex factor = new Complex(random.nextDouble(-2, 2), random.nextDouble(0.1, 2));
            double end = random.nextDouble(2, 30);
            return KnownSpectrum.nearest(
                    text(
                            random,
                            "`equation`: `(%s + %s*i)*x^2*u'' + z*u = 0`, `domain`: [1, `%s`], `left`: 0, `right`: 0",
                            factor.getReal(),
                            factor.getImaginary(),
                            end),
                    new Complex(random.nextDouble(-30, 30), random.nextDouble(-30, 30)),
                    count(random),
                    waves().mapToObj(k -> factor.multiply(0.25 + square(k * PI / Math.log(end)))));
        }
    },
    /** Two oscillators on the whole line, coupled by a constant. */
    COUPLED_WELLS {
        @Override
        KnownSpectrum draw(SplittableRandom random) {
            double coupling = random.nextDouble(0, 3);
            return KnownSpectrum.nearest(
                    text(
                            random,
                            "`equations`: [`-p'' + x^2*p + %s*q = z*p`, `-q'' + x^2*q + %s*p = z*q`], `domain`: [`-inf`, `inf`],"
                                    + " `conditions`: [`p(-inf) = 0`, `q(-inf) = 0`, `p(inf) = 0`, `q(inf) = 0`]",
                            coupling,
                            coupling),
                    new Complex(random.nextDouble(10)),
                    random.nextInt(1, 5),
                    waves().boxed()
                            .flatMap(k ->
                                    Stream.of(new Complex(2 * k - 1 + coupling), new Complex(2 * k - 1 - coupling))));
        }
    };

    private static final int ALL = Integer.MAX_VALUE;
    private static final String WHOLE_LINE = "`domain`: [`-inf`, `inf`], `left`: 0, `right`: 0";

    abstract KnownSpectrum draw(SplittableRandom random);

    /** The fields with the numbers put in, and a tolerance. */
    private static String text(SplittableRandom random, String fields, Object... numbers) {
        return fields.formatted(
                        Stream.of(numbers).map(number -> "(" + number + ")").toArray()) + ", `tolerance`: 1e-"
                + random.nextInt(4, 11);
    }

    private static int count(SplittableRandom random) {
        return random.nextInt(1, 11);
    }

    private static IntStream waves() {
        return IntStream.range(1, 200);
    }

    private static double square(double value) {
        return value * value;
    }
}
