package io.twopoint.search;

/**
 * How far rounding moves the solution of -a u'' + b u' + c u = f with c ≥ 0, found without the solver. Such an operator
 * has a positive inverse, so the worst case is its response to the size of the rounding errors themselves, which an
 * exponentially fitted scheme on a graded mesh gives to a digit.
 */
final class Sensitivity {
    static final double ROUND_OFF = 0x1p-53;

    private Sensitivity() {}

    static double of(Formula a, Formula b, Formula c, KnownSolution solution, End left, End right, double[] x) {
        int n = x.length - 1;
        double[] carried = new double[n + 1];
        double[] share = new double[n + 1];
        double ratio = 0;
        for (int i = 0; i <= n; i++) {
            double before;
            double after;
            double sum;
            double load;
            if (i == 0 || i == n) {
                End end = i == 0 ? left : right;
                int next = i == 0 ? 1 : n - 1;
                double coupling = Math.abs(end.beta() / (x[next] - x[i]));
                before = i == 0 ? 0 : coupling;
                after = i == 0 ? coupling : 0;
                sum = end.alpha();
                load = end.termSize() + Double.MIN_NORMAL; // a slope that underflows has been rounded too
            } else {
                double diffusion = a.at(x[i]);
                double flow = b.at(x[i]);
                double mean = (x[i + 1] - x[i - 1]) / 2;
                before = diffusion * bernoulli(-flow * (x[i] - x[i - 1]) / diffusion) / (x[i] - x[i - 1]) / mean;
                after = diffusion * bernoulli(flow * (x[i + 1] - x[i]) / diffusion) / (x[i + 1] - x[i]) / mean;
                sum = c.at(x[i]);
                load = Math.abs(diffusion * solution.curvature().at(x[i]))
                        + Math.abs(flow * solution.slope().at(x[i]))
                        + Math.abs(sum * solution.u().at(x[i]));
            }
            double s = sum + before * ratio;
            ratio = s / (s + after);
            share[i] = after / (s + after);
            carried[i] = (load + (i == 0 ? 0 : before * carried[i - 1])) / (s + after);
        }
        double worst = carried[n];
        for (int i = n - 1; i >= 0; i--) {
            carried[i] += share[i] * carried[i + 1];
            worst = Math.max(worst, carried[i]);
        }
        return (Double.isNaN(worst) ? Double.POSITIVE_INFINITY : ROUND_OFF * worst) + ofPosition(solution, x);
    }

    /** What half an ulp of x does to u. */
    static double ofPosition(KnownSolution solution, double[] x) {
        double worst = 0;
        for (double point : x) {
            double shift = Math.abs(solution.slope().at(point)) * Math.ulp(point) / 2;
            worst = shift > worst && Double.isFinite(shift) ? shift : worst;
        }
        return worst;
    }

    private static double bernoulli(double z) {
        return z == 0 ? 1 : z / Math.expm1(z);
    }
}
