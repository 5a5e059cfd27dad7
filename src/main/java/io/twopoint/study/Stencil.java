package io.twopoint.study;

import io.twopoint.core.SolveFailure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The difference formula f⁽ᵐ⁾(x) ≈ h⁻ᵐ Σ w_j f(x + s_j h) of the highest order on N given offsets s_j.
 *
 * <p>It differentiates the interpolating polynomial. With ω(t) = Π (t - s_j) = Σ c_k tᵏ, the weight w_j is m! times the
 * coefficient of tᵐ in ω(t) / (t - s_j), over ω'(s_j). These are the weights of Fornberg's recurrence (Math. Comp. 51,
 * 1988), but found in exact arithmetic, so that each is correctly rounded and a zero is a zero.
 *
 * @param leading none if the formula is exact, as it is for m = 0 with the offset 0
 */
public record Stencil(
        int derivative,
        double[] offsets,
        double[] weights,
        @Nullable LeadingTerm leading) {
    /** The formula minus the derivative is {@code coefficient} h^order f^(m + order)(x), plus higher powers of h. */
    public record LeadingTerm(int order, double coefficient) {}

    /** Offsets such as 1/3 arrive rounded, so a symmetry that raises the order holds only to about this, each. */
    private static final BigDecimal OFFSET_ROUNDING = new BigDecimal("4e-16");

    /** Needs distinct offsets, and more of them than {@code derivative}. */
    public static Stencil of(int derivative, double[] offsets) {
        // The shortest decimal of a double is what the caller typed: 0.1 is one tenth.
        List<BigDecimal> s =
                Arrays.stream(offsets).mapToObj(BigDecimal::valueOf).toList();
        BigDecimal[] omega = withRoots(s);
        double[] weights = s.stream()
                .mapToDouble(root -> weight(derivative, root, s, omega))
                .toArray();
        return new Stencil(derivative, offsets, weights, leadingTerm(derivative, s, omega));
    }

    private static double weight(int m, BigDecimal root, List<BigDecimal> s, BigDecimal[] omega) {
        BigDecimal quotient = BigDecimal.ZERO; // synthetic division, from the top down to tᵐ
        for (int k = s.size(); k > m; k--) {
            quotient = quotient.multiply(root).add(omega[k]);
        }
        BigDecimal slope = s.stream()
                .map(root::subtract)
                .filter(gap -> gap.signum() != 0)
                .reduce(BigDecimal.ONE, BigDecimal::multiply);
        return ratio(quotient.multiply(factorial(m)), slope);
    }

    /**
     * The formula is exact below degree N, and misses the derivative of tᴺ by -m! c_m. If c_m is zero it misses that of
     * tᴺ⁺¹ by -m! c_(m-1), and distinct real roots never let two coefficients in a row vanish.
     */
    private static @Nullable LeadingTerm leadingTerm(int m, List<BigDecimal> s, BigDecimal[] omega) {
        BigDecimal uncancelled =
                withRoots(s.stream().map(root -> root.abs().negate()).toList())[m];
        BigDecimal noise = uncancelled.multiply(OFFSET_ROUNDING).multiply(BigDecimal.valueOf(s.size()));
        int gain = omega[m].abs().compareTo(noise) <= 0 ? 1 : 0;
        if (gain > m) {
            return null;
        }
        int degree = s.size() + gain;
        return new LeadingTerm(
                degree - m, ratio(omega[m - gain].multiply(factorial(m)).negate(), factorial(degree)));
    }

    /** The coefficients of Π (t - root), the constant first. */
    private static BigDecimal[] withRoots(List<BigDecimal> roots) {
        BigDecimal[] c = new BigDecimal[roots.size() + 1];
        Arrays.fill(c, BigDecimal.ZERO);
        c[0] = BigDecimal.ONE;
        for (BigDecimal root : roots) {
            for (int k = c.length - 1; k >= 0; k--) {
                c[k] = (k == 0 ? BigDecimal.ZERO : c[k - 1]).subtract(root.multiply(c[k]));
            }
        }
        return c;
    }

    private static BigDecimal factorial(int n) {
        return IntStream.rangeClosed(1, n).mapToObj(BigDecimal::valueOf).reduce(BigDecimal.ONE, BigDecimal::multiply);
    }

    private static double ratio(BigDecimal numerator, BigDecimal denominator) {
        double ratio = numerator.divide(denominator, MathContext.DECIMAL128).doubleValue();
        if (Double.isInfinite(ratio) || (numerator.signum() != 0 && Math.abs(ratio) < Double.MIN_NORMAL)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The weights or the error term are beyond the range of a double. Offsets are counted in steps, so"
                            + " scale them to be near 1.");
        }
        return ratio;
    }
}
