package io.twopoint.expression;

import java.util.List;
import java.util.SplittableRandom;

/** Seeded expressions in x that are finite for every x, with each function kept inside its domain. */
final class RandomExpression {
    /** Every function and operator of the language, with A and B for subexpressions. */
    static final List<String> FORMS = List.of(
            "sin(A)",
            "cos(A)",
            "tan(atan(A)/2 + 0.3)",
            "asin(sin(A)/2)",
            "acos(cos(A)/2)",
            "atan(A)",
            "sinh(tanh(A))",
            "cosh(tanh(A))",
            "tanh(A)",
            "coth(1 + A^2)",
            "sech(A)",
            "asinh(A)",
            "acosh(2 + A^2)",
            "atanh(sin(A)/2)",
            "atan2(A, B)",
            "exp(sin(A))",
            "expm1(sin(A))",
            "log(1 + A^2)",
            "ln(2 + sin(A))",
            "log10(1 + A^2)",
            "log1p(A^2)",
            "sqrt(1 + A^2)",
            "cbrt(-1 - A^2)",
            "abs(A)",
            "sign(A)*B",
            "step(A)*B",
            "min(A, B)",
            "max(A, B)",
            "erf(A)",
            "erfc(A)",
            "gamma(2 + sin(A))",
            "gamma(sin(A)/4 - 1.5)",
            "if(A < B, A*B, A + B)",
            "if(A >= 0 and B > 0 or x <= -1, A, B)",
            "A + B",
            "A - B",
            "-A*B",
            "A/(2 + cos(B))",
            "(2 + sin(A))^cos(B)",
            "sin(A)^3",
            "sin(A)^4",
            "sin(A)^7",
            "(2 + sin(A))^-2",
            "(2 + sin(A))^1.5",
            "2^sin(A)",
            "log(2 + exp(3*sin(A))*cosh(sin(B)))",
            "(sech(A) + 2^sin(B))^-0.08");

    private RandomExpression() {}

    static String of(String form, int depth, SplittableRandom random) {
        return form.replace("A", "(" + any(depth - 1, random) + ")").replace("B", "(" + any(depth - 1, random) + ")");
    }

    private static String any(int depth, SplittableRandom random) {
        if (depth == 0) {
            return (float) random.nextDouble(0.3, 2) + "*x + " + (float) random.nextDouble(-1, 1);
        }
        return of(FORMS.get(random.nextInt(FORMS.size())), depth, random);
    }
}
