package io.twopoint.expression;

import org.jspecify.annotations.Nullable;

/**
 * Rewrites a logarithm or a high root of exponentials and positive numbers to work on the exponents: log(1 + e^z) becomes
 * the log-sum-exp of 0 and z. That form cannot overflow, so it needs no {@link Extended} numbers, and it shows the rounded
 * corner at z = 0 to the search for narrow features.
 */
final class Logarithms {
    /** Bounds the work, since a subtree that is shared is visited each time. */
    private static final int MAX_NODES = 200;

    /** Any larger power takes the ends of the range of doubles beyond 1e±30, which is as good as 0 or infinity. */
    private static final double HIGH_ROOT = 0.1;

    private int visited;

    private Logarithms() {}

    /** The operation in a form that cannot overflow on the way; none if it is of another kind. */
    static @Nullable Expr rewrite(Operator operator, Expr a, Expr b) {
        boolean isRoot =
                operator == Arithmetic.POWER && b instanceof Expr.Constant p && Math.abs(p.value()) <= HIGH_ROOT;
        boolean isLog = operator == Elementary.LOG || operator == Elementary.LOG10 || operator == Elementary.LOG1P;
        // The laws of logarithms do not keep to the principal branch.
        Expr log = (isRoot || isLog) && !a.has(Trait.COMPLEX) ? new Logarithms().of(a) : null;
        if (log == null) {
            return null;
        } else if (isRoot) {
            return Elementary.EXP.of(b.times(log));
        } else if (operator == Elementary.LOG1P) {
            return Arithmetic.LOG_SUM.of(Expr.ZERO, log);
        } else if (log.has(Trait.UNKNOWN) && log.isAffineIn(Trait.UNKNOWN)) {
            return null; // log(exp(u)) is nonlinear by its form, and so may come with a guess
        }
        return operator == Elementary.LOG ? log : log.times(1 / Math.log(10));
    }

    private @Nullable Expr of(Expr value) {
        if (value instanceof Expr.Constant constant) {
            return constant.extended().mantissa() > 0 ? Elementary.LOG.of(constant) : null;
        } else if (!(value instanceof Operation operation) || ++visited > MAX_NODES) {
            return null;
        } else if (operation.operator() instanceof Elementary function) {
            return of(function, operation.a);
        } else if (operation.operator() instanceof Arithmetic arithmetic) {
            return switch (arithmetic) {
                case ADD -> combine(Arithmetic.LOG_SUM, operation.a, operation.b);
                case MULTIPLY -> combine(Arithmetic.ADD, operation.a, operation.b);
                case DIVIDE -> combine(Arithmetic.SUBTRACT, operation.a, operation.b);
                case POWER -> ofPower(operation.a, operation.b);
                default -> null;
            };
        }
        return null;
    }

    private @Nullable Expr of(Elementary function, Expr z) {
        return switch (function) {
            case EXP -> z;
            case COSH -> Elementary.LOG_COSH.of(z);
            case SECH -> Elementary.LOG_COSH.of(z).negate();
            case SQUARE -> ofPower(z, Expr.of(2));
            case SQRT -> ofPower(z, Expr.of(0.5));
            case CBRT -> ofPower(z, Expr.of(1.0 / 3));
            default -> null;
        };
    }

    private @Nullable Expr ofPower(Expr base, Expr exponent) {
        Expr log = of(base);
        return log == null ? null : exponent.times(log);
    }

    private @Nullable Expr combine(Arithmetic how, Expr a, Expr b) {
        Expr first = of(a);
        Expr second = first == null ? null : of(b);
        return first == null || second == null ? null : how.of(first, second);
    }
}
