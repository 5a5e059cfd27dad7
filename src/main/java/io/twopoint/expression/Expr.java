package io.twopoint.expression;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression. The builders fold constants and drop zeros and ones, so a tree that no longer depends on
 * anything is a {@link Constant}. Subtrees are shared freely, which keeps derivatives small.
 *
 * <p>It is a class, and not an interface over records, because every Newton step rebuilds its coefficients: reading a
 * node's traits from a field, with no call through an interface, halves the cost of that.
 */
// A Constant or Coordinate is only ever made in here, so this class is always initialised before they are.
@SuppressWarnings("ClassInitializationDeadlock")
public abstract sealed class Expr
        permits Expr.Constant, Expr.Coordinate, Expr.Parameter, Expr.Placeholder, Expr.Unknown, Operation {
    /** 2^32 divided by the golden ratio, as in Fibonacci hashing. */
    private static final int GOLDEN_SECTION = 0x9E3779B9;

    private static final ThreadLocal<int[]> LAST_TAG = ThreadLocal.withInitial(() -> new int[1]);

    /** The independent variable, whatever the caller named it. */
    public static final Expr X = new Coordinate();

    public static final Expr ZERO = of(0);
    public static final Expr ONE = of(1);

    /** The {@link Trait} bits of all that occurs in it. */
    final int traits;

    /** The bits of the traits in which it is not affine, judged by its form. */
    final int nonlinear;

    /**
     * Tells this very node from others in a hash table, far more cheaply than the identity hash. A thread's nodes count up
     * in steps of the golden section, so the top bits of those that are made together seldom collide.
     */
    final int tag = LAST_TAG.get()[0] += GOLDEN_SECTION;

    Expr(int traits, int nonlinear) {
        this.traits = traits | Trait.ANY;
        this.nonlinear = nonlinear;
    }

    public static final class Constant extends Expr {
        private final double value;

        /** The true value, where folding has given one that a double cannot hold, as in cosh(x/eps)/cosh(1/eps). */
        final @Nullable Extended outOfRange;

        private Constant(double value, @Nullable Extended outOfRange) {
            super(0, 0);
            this.outOfRange = outOfRange;
            this.value = value;
        }

        public double value() {
            return value;
        }

        Extended extended() {
            return outOfRange != null ? outOfRange : Extended.of(value);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Constant constant
                    && Double.compare(value, constant.value) == 0
                    && Objects.equals(outOfRange, constant.outOfRange);
        }

        @Override
        public int hashCode() {
            return Double.hashCode(value);
        }
    }

    public static final class Coordinate extends Expr {
        private Coordinate() {
            super(Trait.COORDINATE.bit(), 0);
        }
    }

    public static final class Parameter extends Expr {
        private final String name;

        public Parameter(String name) {
            super(Trait.PARAMETER.bit(), 0);
            this.name = name;
        }

        public String name() {
            return name;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Parameter parameter && name.equals(parameter.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** A numbered stand-in for a part of an expression, while that is being rewritten. No caller's name can clash with it. */
    public static final class Placeholder extends Expr {
        private final int index;

        public Placeholder(int index) {
            super(Trait.PLACEHOLDER.bit(), 0);
            this.index = index;
        }

        public int index() {
            return index;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Placeholder placeholder && index == placeholder.index;
        }

        @Override
        public int hashCode() {
            return index;
        }
    }

    /** A derivative of one of the unknown functions, which are numbered from 0. */
    public static final class Unknown extends Expr {
        private final int index;
        private final int order;

        public Unknown(int index, int order) {
            super(Trait.UNKNOWN.bit() | Trait.SOLUTION.bit() | Trait.ofUnknown(index, order), 0);
            this.index = index;
            this.order = order;
        }

        public int index() {
            return index;
        }

        public int order() {
            return order;
        }

        int bit() {
            return Trait.ofUnknown(index, order);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Unknown unknown && index == unknown.index && order == unknown.order;
        }

        @Override
        public int hashCode() {
            return 31 * index + order;
        }
    }

    public static Expr of(double value) {
        return new Constant(value, null);
    }

    static Expr of(Extended value) {
        return new Constant(value.value(), value.isOutOfRange() ? value : null);
    }

    public static Expr call(Curve curve, Expr argument) {
        return Operation.of(curve, argument);
    }

    /** {@code then} where the condition is 1, {@code otherwise} where it is 0. */
    public static Expr choose(Expr condition, Expr then, Expr otherwise) {
        return Operation.of(Construct.IF, 3, condition, then, otherwise);
    }

    /**
     * The angle of the point (x, y), in (-π, π]. It is written with choices, so that the jump at the cut is found like any
     * other, and with a divisor that vanishes only at the origin, so that Newton's method sees no pole on an axis.
     */
    public static Expr atan2(Expr y, Expr x) {
        Expr side = choose(Arithmetic.LESS.of(y, ZERO), of(-1), ONE);
        Expr larger = Arithmetic.MAX.of(x.abs(), y.abs());
        Expr fromAxis = Elementary.ATAN.of(y.over(larger));
        Expr flat = choose(Arithmetic.LESS.of(x, ZERO), side.times(Math.PI).minus(fromAxis), fromAxis);
        Expr steep = side.times(of(Math.PI / 2).minus(Elementary.ATAN.of(x.over(larger))));
        return choose(Arithmetic.AT_MOST.of(y.abs(), x.abs()), flat, steep);
    }

    /** The differentiated bracket (inner)'. */
    public static Expr prime(Expr inner) {
        return Operation.of(Construct.PRIME, inner);
    }

    /** The value of f where the variable equals the point; its limit, if the point is infinite or singular. */
    public static Expr at(Expr f, Expr point) {
        return Operation.of(Construct.AT, 2, f, point, point);
    }

    public static Expr integral(Expr f, Expr from, Expr to) {
        return Operation.of(Construct.INTEGRAL, 3, f, from, to);
    }

    /** The largest value of f over the domain. */
    public static Expr maximum(Expr f) {
        return Operation.of(Construct.MAXIMUM, f);
    }

    /** The smallest value of f over the domain. */
    public static Expr minimum(Expr f) {
        return Operation.of(Construct.MINIMUM, f);
    }

    public final Expr plus(Expr other) {
        return Arithmetic.ADD.of(this, other);
    }

    public final Expr minus(Expr other) {
        return Arithmetic.SUBTRACT.of(this, other);
    }

    public final Expr times(Expr other) {
        return Arithmetic.MULTIPLY.of(this, other);
    }

    public final Expr times(double factor) {
        return of(factor).times(this);
    }

    public final Expr over(Expr other) {
        return Arithmetic.DIVIDE.of(this, other);
    }

    public final Expr negate() {
        return Elementary.NEGATE.of(this);
    }

    public final Expr power(Expr exponent) {
        return Arithmetic.POWER.of(this, exponent);
    }

    public final Expr abs() {
        return Elementary.ABS.of(this);
    }

    public final Expr sign() {
        return Elementary.SIGN.of(this);
    }

    public final Expr sqrt() {
        return Elementary.SQRT.of(this);
    }

    public List<Expr> operands() {
        return List.of();
    }

    public final boolean has(Trait trait) {
        return (traits & trait.bit()) != 0;
    }

    /** Whether this derivative of this unknown occurs outside any functional. */
    public final boolean mentions(Unknown leaf) {
        int bit = leaf.bit();
        return (traits & bit) != 0
                && (bit != Trait.FURTHER_UNKNOWN
                        || new Walk(List.of(this), bit).nodes().contains(leaf));
    }

    /** Whether, by its form, it is affine (linear, plus a constant) in the parts that have the trait. With {@link Trait#SOLUTION}, that counts point values and integrals of the unknowns too. */
    public final boolean isAffineIn(Trait trait) {
        return (nonlinear & trait.bit()) == 0;
    }

    /** The same for one derivative of one unknown. */
    public final boolean isAffineIn(Unknown leaf) {
        int bit = leaf.bit();
        return (nonlinear & bit) == 0 || (bit == Trait.FURTHER_UNKNOWN && Trees.isAffineIn(this, leaf));
    }

    public final boolean is(double value) {
        return this instanceof Constant constant && constant.value == value && constant.outOfRange == null;
    }

    /** The value at one point. Use a {@link Program} for many. */
    public final double valueAt(double x) {
        if (this instanceof Constant constant) {
            return constant.value;
        } else if (this instanceof Operation call
                && call.a instanceof Coordinate
                && call.operator() instanceof Curve curve) {
            return curve.value(x);
        }
        return Tape.of(List.of(this)).resultAt(x, 0);
    }
}
