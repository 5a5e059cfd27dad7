package io.twopoint.expression.complex;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import java.util.function.UnaryOperator;

/** A complex expression, as its real and imaginary parts. */
public record Complex(Expr re, Expr im) {
    static final Complex ONE = of(Expr.ONE);

    public static Complex of(Expr real) {
        return new Complex(real, Expr.ZERO);
    }

    Complex plus(Complex other) {
        return new Complex(re.plus(other.re), im.plus(other.im));
    }

    Complex minus(Complex other) {
        return new Complex(re.minus(other.re), im.minus(other.im));
    }

    Complex times(Complex other) {
        return new Complex(
                re.times(other.re).minus(im.times(other.im)), re.times(other.im).plus(im.times(other.re)));
    }

    Complex times(double factor) {
        return map(part -> part.times(factor));
    }

    Complex over(Complex other) {
        if (other.im.is(0)) {
            return map(part -> part.over(other.re));
        } else if (other.re.is(0)) {
            return overI().map(part -> part.over(other.im));
        }
        Expr size = other.squaredModulus();
        return times(other.conjugate().map(part -> part.over(size)));
    }

    Complex negate() {
        return map(Expr::negate);
    }

    Complex conjugate() {
        return new Complex(re, im.negate());
    }

    Complex timesI() {
        return new Complex(im.negate(), re);
    }

    Complex overI() {
        return new Complex(im, re.negate());
    }

    Complex square() {
        return new Complex(re.minus(im).times(re.plus(im)), re.times(im).times(2));
    }

    Expr squaredModulus() {
        return Elementary.SQUARE.of(re).plus(Elementary.SQUARE.of(im));
    }

    public Expr modulus() {
        return im.is(0) ? re.abs() : re.is(0) ? im.abs() : squaredModulus().sqrt();
    }

    /** In (-π, π]. */
    Expr argument() {
        return im.is(0)
                ? Expr.choose(Arithmetic.LESS.of(re, Expr.ZERO), Expr.of(Math.PI), Expr.ZERO)
                : Expr.atan2(im, re);
    }

    /** Applies a map that is linear over the reals. A part that is zero stays so. */
    Complex map(UnaryOperator<Expr> linear) {
        return new Complex(re.is(0) ? re : linear.apply(re), im.is(0) ? im : linear.apply(im));
    }
}
