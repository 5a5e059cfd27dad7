package io.twopoint.expression.complex;

import static io.twopoint.expression.Elementary.ASINH;
import static io.twopoint.expression.Elementary.COS;
import static io.twopoint.expression.Elementary.COSH;
import static io.twopoint.expression.Elementary.EXP;
import static io.twopoint.expression.Elementary.EXPM1;
import static io.twopoint.expression.Elementary.LOG;
import static io.twopoint.expression.Elementary.LOG1P;
import static io.twopoint.expression.Elementary.SECH;
import static io.twopoint.expression.Elementary.SIN;
import static io.twopoint.expression.Elementary.SINH;
import static io.twopoint.expression.Elementary.SQUARE;
import static io.twopoint.expression.Elementary.TANH;

import io.twopoint.expression.Arithmetic;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;

/**
 * The elementary functions of a complex argument on their principal branches, in real functions of its parts. The inverse
 * functions follow W. Kahan, Branch cuts for complex elementary functions, in The State of the Art in Numerical Analysis
 * (1987). Zero has no sign here, so the negative real axis belongs to the upper side of the cut of log and sqrt.
 */
final class ComplexFunctions {
    /** Whole powers up to this are multiplied out, which needs no branch and is smooth at 0. */
    private static final int MAX_MULTIPLIED_POWER = 64;

    private ComplexFunctions() {}

    static Complex apply(Elementary function, Complex z) {
        return switch (function) {
            case NEGATE -> z.negate();
            case SQUARE -> z.square();
            case EXP -> exp(z);
            case EXPM1 -> expm1(z);
            case LOG -> log(z);
            case LOG10 -> log(z).times(1 / Math.log(10));
            case LOG1P -> log1p(z);
            case SQRT -> sqrt(z);
            case CBRT -> power(z, Complex.of(Expr.of(1.0 / 3)));
            case SINH -> sinh(z);
            case COSH -> cosh(z);
            case TANH -> tanh(z);
            case COTH -> coth(z);
            case SECH -> sech(z);
            case LOG_COSH -> log(cosh(z));
            case SIN -> sinh(z.timesI()).overI();
            case COS -> cosh(z.timesI());
            case TAN -> tanh(z.timesI()).overI();
            case ASIN -> asin(z);
            case ACOS -> acos(z);
            case ATAN -> atanh(z.timesI()).overI();
            case ASINH -> asin(z.timesI()).overI();
            case ACOSH -> acosh(z);
            case ATANH -> atanh(z);
            case ABS -> Complex.of(z.modulus());
            case SIGN -> quotient(z, z.modulus());
            case STEP, ERF, ERFC, GAMMA -> throw new IllegalArgumentException(function + " takes a real argument");
        };
    }

    static Complex exp(Complex z) {
        Expr size = EXP.of(z.re());
        return new Complex(size.times(COS.of(z.im())), size.times(SIN.of(z.im())));
    }

    private static Complex expm1(Complex z) {
        Expr versine = SQUARE.of(SIN.of(z.im().times(0.5))).times(2);
        return new Complex(EXPM1.of(z.re()).times(COS.of(z.im())).minus(versine), exp(z).im());
    }

    static Complex log(Complex z) {
        boolean onAxis = z.re().is(0) || z.im().is(0);
        return new Complex(
                onAxis ? LOG.of(z.modulus()) : LOG.of(z.squaredModulus()).times(0.5), z.argument());
    }

    /** |1 + z|² - 1 is 2 re z + |z|², which keeps its digits for small z. Towards z = -1 it loses them. */
    private static Complex log1p(Complex z) {
        Complex plain = log(Complex.ONE.plus(z));
        Expr small = LOG1P.of(z.re().times(2).plus(z.squaredModulus())).times(0.5);
        return new Complex(Expr.choose(Arithmetic.LESS.of(z.re(), Expr.of(-0.5)), plain.re(), small), plain.im());
    }

    /** The larger part comes from a sum that does not cancel, and the other from 2 re im = im z. */
    private static Complex sqrt(Complex z) {
        Expr isLeft = Arithmetic.LESS.of(z.re(), Expr.ZERO);
        Expr larger = z.modulus()
                .plus(Expr.choose(isLeft, z.re().negate(), z.re()))
                .times(0.5)
                .sqrt();
        Expr smaller = quotient(z.im(), larger.times(2));
        Expr side = Expr.choose(Arithmetic.LESS.of(z.im(), Expr.ZERO), Expr.of(-1), Expr.ONE);
        return new Complex(
                Expr.choose(isLeft, side.times(smaller), larger), Expr.choose(isLeft, side.times(larger), smaller));
    }

    /** Zero where the numerator is, even if the denominator is too. */
    private static Expr quotient(Expr numerator, Expr denominator) {
        return Arithmetic.CHAIN.of(Expr.ONE.over(denominator), numerator);
    }

    private static Complex quotient(Complex numerator, Expr denominator) {
        return numerator.map(part -> quotient(part, denominator));
    }

    static Complex power(Complex z, Complex w) {
        if (w.im().is(0)
                && w.re() instanceof Expr.Constant whole
                && whole.value() == Math.rint(whole.value())
                && Math.abs(whole.value()) <= MAX_MULTIPLIED_POWER) {
            int n = (int) whole.value();
            return multiplied(n < 0 ? Complex.ONE.over(z) : z, Math.abs(n));
        }
        Complex exponent = w.times(log(z));
        Expr size = w.im().is(0) ? z.squaredModulus().power(w.re().times(0.5)) : EXP.of(exponent.re());
        // At z = 0 the angle has no value, and needs none.
        return new Complex(
                Arithmetic.CHAIN.of(COS.of(exponent.im()), size), Arithmetic.CHAIN.of(SIN.of(exponent.im()), size));
    }

    private static Complex multiplied(Complex z, int n) {
        if (n < 2) {
            return n == 0 ? Complex.ONE : z;
        }
        Complex even = multiplied(z, n / 2).square();
        return n % 2 == 0 ? even : even.times(z);
    }

    private static Complex sinh(Complex z) {
        return new Complex(
                SINH.of(z.re()).times(COS.of(z.im())), COSH.of(z.re()).times(SIN.of(z.im())));
    }

    private static Complex cosh(Complex z) {
        return new Complex(
                COSH.of(z.re()).times(COS.of(z.im())), SINH.of(z.re()).times(SIN.of(z.im())));
    }

    /** Like coth and sech, it is written in tanh and sech of the real part, so that nothing overflows. */
    private static Complex tanh(Complex z) {
        return scaledProduct(z).over(scaledSquare(z, COS));
    }

    private static Complex coth(Complex z) {
        return scaledProduct(z).conjugate().over(scaledSquare(z, SIN));
    }

    private static Complex sech(Complex z) {
        return new Complex(COS.of(z.im()), TANH.of(z.re()).times(SIN.of(z.im())).negate())
                .times(Complex.of(SECH.of(z.re())))
                .over(scaledSquare(z, COS));
    }

    /** sinh z times the conjugate of cosh z, over cosh²(re z). */
    private static Complex scaledProduct(Complex z) {
        return new Complex(
                TANH.of(z.re()),
                SQUARE.of(SECH.of(z.re())).times(SIN.of(z.im())).times(COS.of(z.im())));
    }

    /** |cosh z|² for the cosine and |sinh z|² for the sine, over cosh²(re z). */
    private static Complex scaledSquare(Complex z, Elementary wave) {
        return Complex.of(new Complex(TANH.of(z.re()), SECH.of(z.re()).times(wave.of(z.im()))).squaredModulus());
    }

    private static Complex asin(Complex z) {
        Complex below = sqrt(Complex.ONE.minus(z));
        Complex above = sqrt(Complex.ONE.plus(z));
        return new Complex(
                Expr.atan2(z.re(), below.times(above).re()),
                ASINH.of(below.conjugate().times(above).im()));
    }

    private static Complex acos(Complex z) {
        Complex below = sqrt(Complex.ONE.minus(z));
        Complex above = sqrt(Complex.ONE.plus(z));
        return new Complex(
                Expr.atan2(below.re(), above.re()).times(2),
                ASINH.of(above.conjugate().times(below).im()));
    }

    private static Complex acosh(Complex z) {
        Complex below = sqrt(z.minus(Complex.ONE));
        Complex above = sqrt(z.plus(Complex.ONE));
        return new Complex(
                ASINH.of(below.conjugate().times(above).re()),
                Expr.atan2(below.im(), above.re()).times(2));
    }

    private static Complex atanh(Complex z) {
        return log1p(z).minus(log1p(z.negate())).times(0.5);
    }
}
