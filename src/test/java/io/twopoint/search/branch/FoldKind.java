package io.twopoint.search.branch;

import io.twopoint.core.Interval;
import io.twopoint.search.Draw;

/** The kinds of problem whose folds are known. Two are solved by shooting, and the others reduce to p = g(u) at one point. */
enum FoldKind {
    /** Arrhenius heating of a slab, a cylinder or a sphere, up to the cusp at which ignition vanishes. */
    THERMAL_IGNITION {
        @Override
        FoldedProblem draw(Draw draw) {
            int n = draw.below(3);
            double e = activation(draw, n);
            return new FoldedProblem(
                    "`equation`: `u'' + %s p*exp(u/(1 + %s*u)) = 0`, `left`: `u' = 0`, `right`: 0"
                            .formatted(n == 0 ? "" : n + "*u'/x +", e),
                    0,
                    ignition(n, e));
        }
    },

    /** The same for a slab, as a system with the heat flux q in other units. */
    IGNITION_AS_A_SYSTEM {
        @Override
        FoldedProblem draw(Draw draw) {
            double e = activation(draw, 0);
            KnownCurve curve = ignition(0, e);
            // Newton's method does not find the hot state from cold, so its guess is the largest source that there can
            // be.
            String guess = "if(p > %s, p*exp(1/%s)*(1 - x^2)/2, 0)".formatted(curve.folds()[0], e);
            return new FoldedProblem(
                    ("`equations`: [`%s*u' = -q`, `q' = %s*p*exp(u/(1 + %s*u))`], `conditions`: [`q(0) = 0`, `u(1) = 0`],"
                                    + " `guesses`: {`u`: `%s`}")
                            .formatted(draw.units, draw.units, e, guess),
                    0,
                    curve);
        }
    },

    /** The solution is constant. The diffusion is strong enough that no pattern branches off. */
    STIRRED_REACTOR {
        @Override
        FoldedProblem draw(Draw draw) {
            Characteristic g = Characteristic.of(draw);
            return new FoldedProblem(
                    "`equation`: `%s*u'' = %s - p`, `left`: `u' = 0`, `right`: `u' = 0`"
                            .formatted(draw.between(1, 10) * draw.units / draw.size, g.of("u")),
                    0,
                    g.curve());
        }
    },

    /** u is a multiple of cosh(m x), so u' = m tanh(m) u at the wall, which cancels from its law. */
    REACTING_WALL {
        @Override
        FoldedProblem draw(Draw draw) {
            Characteristic g = Characteristic.of(draw);
            double m = draw.decades(-0.5, 2);
            double k = draw.units / draw.size;
            return new FoldedProblem(
                    "`equation`: `u'' = %s*u`, `left`: `u' = 0`, `right`: `%s*(u'/%s - u) = p - %s`"
                            .formatted(m * m, k, m * Math.tanh(m), g.of("u")),
                    1,
                    g.curve());
        }
    },

    /** A cantilever has u''' = -3 u at its tip, which cancels from the spring's law. */
    BEAM_ON_A_SNAPPING_SPRING {
        @Override
        FoldedProblem draw(Draw draw) {
            Characteristic g = Characteristic.of(draw);
            return new FoldedProblem(
                    "`equation`: `u'''' = 0`, `conditions`: [`u(0) = 0`, `u'(0) = 0`, `u''(1) = 0`, `-%s*(u'''(1)/3 + u(1)) = p - %s`]"
                            .formatted(draw.units / draw.size, g.of("u(1)")),
                    1,
                    g.curve());
        }
    },

    /** The source is uniform, so u = u(0) (1 - x²), whose integral is 2 u(0)/3. */
    NONLOCAL_SOURCE {
        @Override
        FoldedProblem draw(Draw draw) {
            Characteristic g = Characteristic.of(draw);
            return new FoldedProblem(
                    "`equation`: `-%s*(u''/2 + mean) = p - %s`, `definitions`: {`mean`: `1.5*integral(u)`}, `conditions`: [`u'(0) = 0`, `u(1) = 0`]"
                            .formatted(draw.units / draw.size, g.of("mean")),
                    0,
                    g.curve());
        }
    };

    /** Just below the values of e at the cusp, for each n. They only steer the draws. */
    private static final double[] CUSPS = {0.2457, 0.2420, 0.2387};

    abstract FoldedProblem draw(Draw draw);

    private static double activation(Draw draw, int n) {
        return CUSPS[n] - draw.decades(-3.5, -1.2);
    }

    private static KnownCurve ignition(int n, double e) {
        return new KnownCurve(
                peak -> Shooting.parameter(n, u -> Math.exp(u / (1 + e * u)), peak), new Interval(0.05, 150), 500);
    }
}
