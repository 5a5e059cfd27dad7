package io.twopoint.search;

import java.util.function.DoubleUnaryOperator;

/** Problems a u'' = g(u) + h(u') + a function of x, with g rising, so that each has exactly one solution. */
enum NonlinearFamily implements Family {
    CUBIC("v^3 + 0.01*v", v -> 3 * v * v + 0.01, 30),
    SINH("sinh(v)", Math::cosh, 15),
    EXPONENTIAL("exp(v)", Math::exp, 15),
    SATURATING("atan(v) + 0.01*v", v -> 1 / (1 + v * v) + 0.01, 100),
    KINKED("v*abs(v) + max(v, 0) + 0.1*v", v -> 2 * Math.abs(v) + (v > 0 ? 1.1 : 0.1), 10),
    /** Defined only above -1, which trial steps overshoot. */
    LOGARITHMIC("log(1 + v)", v -> 1 / (1 + v), 0.24),
    /** Nonlinear in u' as well. */
    DRAG("v + v^3", v -> 1 + 3 * v * v, 3);

    private final String g;

    @SuppressWarnings("ImmutableEnumChecker") // each is a lambda with no state
    private final DoubleUnaryOperator rise;

    private final double reach;

    /** @param reach how large v may be drawn, to within a factor 4 */
    NonlinearFamily(String g, DoubleUnaryOperator rise, double reach) {
        this.g = g;
        this.rise = rise;
        this.reach = reach;
    }

    @Override
    public Trial draw(Draw draw) {
        double width = draw.decades(this == DRAG ? -1.5 : -5, 0);
        double centre = draw.inside();
        KnownSolution feature = switch (draw.below(4)) {
            case 0 -> KnownSolution.decay(draw.start, width * draw.length);
            case 1 -> KnownSolution.decay(draw.end, -width * draw.length);
            case 2 -> KnownSolution.front(centre, width * draw.length);
            default -> KnownSolution.wave(centre, draw.length / draw.between(3, 20));
        };
        KnownSolution v = draw.smooth()
                .plus(feature.times(LinearFamily.amplitude(draw)))
                .times(reach * draw.decades(-1, 0) / (reach > 1 ? 2 : 1));
        KnownSolution solution = v.times(draw.size);

        Formula a = draw.variation().times(width * width * draw.length * draw.length / draw.size);
        Formula b = draw.chance(0.5)
                ? Formula.ZERO
                : draw.variation().times(draw.between(-3, 3) * width * draw.length / draw.size);
        String scaled = "(u/" + draw.size + ")";
        String operator = "-" + a + "*u'' + " + b + "*u' + " + g.replace("v", scaled);
        String known = LinearFamily.source(a, b, Formula.ZERO, solution) + " + " + g.replace("v", "(" + v.u() + ")");
        if (this == DRAG) {
            String drag = " + sqrt(1 + (" + width * draw.length / draw.size + "*w)^2)";
            operator += drag.replace("w", "u'");
            known += drag.replace("w", solution.slope().text());
        }
        End left = End.draw(draw, solution, true, 0.5);
        End right = End.draw(draw, solution, false, 0.5);
        double[] points = Trial.points(draw, centre);
        Formula c = new Formula("", x -> rise.applyAsDouble(v.u().at(x)) / draw.size);
        return new Trial(
                LinearFamily.ask(
                        draw,
                        operator,
                        new Formula("(" + known + ")", x -> Double.NaN),
                        condition(draw, left, scaled),
                        condition(draw, right, scaled)),
                solution,
                points,
                Sensitivity.of(a, b, c, solution, left, right, points));
    }

    /** Half the Robin ends also lose a cube of u, as if by radiation. */
    private static String condition(Draw draw, End end, String scaled) {
        if (end.beta() == 0 || end.isNeumann() || draw.chance(0.5)) {
            return end.toString();
        }
        return draw.size + "*" + scaled + "^3 + " + end + " + " + draw.size * Math.pow(end.u() / draw.size, 3);
    }
}
