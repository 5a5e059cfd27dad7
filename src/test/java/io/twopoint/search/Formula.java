package io.twopoint.search;

import java.util.function.DoubleUnaryOperator;

/** A function of x twice over: as text for the solver, and as plain Java to judge the answer by. */
public record Formula(String text, DoubleUnaryOperator java) {
    public static final Formula ZERO = of(0);

    public static Formula of(double value) {
        return new Formula("(" + value + ")", x -> value);
    }

    /** A template in z, where z = (x - centre)/width. */
    public static Formula of(String template, DoubleUnaryOperator java, double centre, double width) {
        String z = "((x - (" + centre + "))/(" + width + "))";
        return new Formula("(" + template.replace("z", z) + ")", x -> java.applyAsDouble((x - centre) / width));
    }

    public double at(double x) {
        return java.applyAsDouble(x);
    }

    public Formula plus(Formula other) {
        return new Formula("(" + text + " + " + other.text + ")", x -> at(x) + other.at(x));
    }

    public Formula times(Formula other) {
        return new Formula(text + "*" + other.text, x -> at(x) * other.at(x));
    }

    public Formula times(double factor) {
        return of(factor).times(this);
    }

    /** This left of the point, and the other from there on. */
    public Formula until(double point, Formula other) {
        return new Formula(
                "if(x < " + point + ", " + text + ", " + other.text + ")", x -> x < point ? at(x) : other.at(x));
    }

    @Override
    public String toString() {
        return text;
    }
}
