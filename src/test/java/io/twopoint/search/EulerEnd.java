package io.twopoint.search;

/**
 * Euler's operator -(s² u_ss + P s u_s + Q u), with s the distance from one end in lengths of the interval. It takes s^r
 * to 0 for the two exponents that are asked for, since P = 1 - r₁ - r₂ and Q = r₁ r₂.
 */
record EulerEnd(Draw draw, boolean left) {
    private double point() {
        return left ? draw.start : draw.end;
    }

    private double unit() {
        return left ? draw.length : -draw.length;
    }

    private Formula s() {
        return Formula.of("z", z -> z, point(), unit());
    }

    KnownSolution power(double r) {
        return KnownSolution.power(r, point(), unit());
    }

    Formula a() {
        return s().times(s()).times(draw.length * draw.length);
    }

    Formula b(double first, double second) {
        return s().times((first + second - 1) * unit());
    }

    Formula c(double first, double second) {
        return Formula.of(0 - first * second);
    }

    String operator(double first, double second) {
        return "-" + a() + "*u'' + " + b(first, second) + "*u' + " + c(first, second) + "*u";
    }
}
