package io.twopoint.search.branch;

import io.twopoint.core.Interval;
import io.twopoint.search.Draw;
import java.util.function.DoubleUnaryOperator;

/**
 * A law p = g(u) with one or two S's in it, as of a spring that snaps through or a surface that ignites.
 *
 * @param text g, with # for u
 */
record Characteristic(String text, DoubleUnaryOperator function, Interval measures) {

    /** In any units of u and p, and with an offset in u, as a temperature in kelvin has. */
    static Characteristic of(Draw draw) {
        Characteristic plain = switch (draw.below(4)) {
            case 0 -> cusp(draw);
            case 1 -> rising().withStep(draw, draw.between(-0.5, -0.2)).withStep(draw, draw.between(0.2, 0.5));
            default -> rising().withStep(draw, draw.between(-0.5, 0.5));
        };
        double size = draw.size;
        double units = draw.units;
        double offset = draw.chance(0.3) ? size * draw.between(-20, 20) : 0;
        return new Characteristic(
                units + "*(" + plain.text.replace("#", "((# - (" + offset + "))/" + size + ")") + ")",
                u -> units * plain.function.applyAsDouble((u - offset) / size),
                new Interval(offset - size, offset + size));
    }

    private static Characteristic rising() {
        return new Characteristic("#", u -> u, new Interval(-1, 1));
    }

    /** A smooth S, which closes to a cusp as b falls. */
    private static Characteristic cusp(Draw draw) {
        double b = draw.decades(-1.8, -0.5);
        return new Characteristic("#^3 - " + b + "*#", u -> u * u * u - b * u, new Interval(-1, 1));
    }

    /** A sudden S, of which the curve shows next to nothing until it is there. */
    private Characteristic withStep(Draw draw, double at) {
        double width = draw.decades(-3.3, -1.7);
        double height = width * draw.between(1.5, 5);
        return new Characteristic(
                text + " - " + height + "*tanh((# - (" + at + "))/" + width + ")",
                u -> function.applyAsDouble(u) - height * Math.tanh((u - at) / width),
                measures);
    }

    String of(String argument) {
        return "(" + text.replace("#", argument) + ")";
    }

    KnownCurve curve() {
        return new KnownCurve(function, measures, 40_000);
    }
}
