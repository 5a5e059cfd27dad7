package io.twopoint.study.fit;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * The least-squares problem linearised at one prediction, by the singular value decomposition J N⁻¹ = U S Vᵀ. N holds the
 * norms of the columns, which removes the parameters' units. Singular values that the error of J could explain count as
 * zero: no step is taken along their directions, and the data do not fix those.
 */
final class LinearFit {

    /** Sensitivities are good to ten times the tolerance, and a singular value must be ten times that. */
    private static final double RANK_FACTOR = 100;

    /** A parameter has no effect if doubling it changes the model by less than this fraction, which rounding could. */
    private static final double NO_EFFECT = 1e-11;

    /** A step may be this many times as long as the radius, which saves solving for the damping exactly. */
    static final double OVERSHOOT = 1.1;

    private final double[] norms;
    private final double[] singularValues;
    private final RealMatrix directions;
    private final double[] projections;

    /** @param typical the size of each parameter */
    LinearFit(Prediction at, double[] typical, double tolerance) {
        int count = typical.length;
        norms = new double[count];
        RealMatrix scaled = MatrixUtils.createRealMatrix(at.residuals().length, count);
        for (int p = 0; p < count; p++) {
            double norm = Prediction.norm(at.jacobian()[p]);
            if (norm * typical[p] > NO_EFFECT * at.size()) {
                norms[p] = norm;
                scaled.setColumn(
                        p,
                        DoubleStream.of(at.jacobian()[p])
                                .map(entry -> entry / norm)
                                .toArray());
            }
        }
        SingularValueDecomposition decomposition = new SingularValueDecomposition(scaled);
        singularValues = DoubleStream.of(decomposition.getSingularValues())
                .filter(value -> value > RANK_FACTOR * tolerance)
                .toArray();
        directions = decomposition.getV();
        projections = Arrays.copyOf(decomposition.getU().preMultiply(at.residuals()), singularValues.length);
    }

    int rank() {
        return singularValues.length;
    }

    /** That of a parameter's column, or 0 if it has no effect. */
    double norm(int parameter) {
        return norms[parameter];
    }

    /** An entry of V. The first {@link #rank} directions are fixed by the data, and the rest are not. */
    double direction(int k, int parameter) {
        return directions.getEntry(parameter, k);
    }

    /** The length of the part of the residual that a Gauss–Newton step would remove. It is zero at a minimum. */
    double offset() {
        return Prediction.norm(projections);
    }

    /** An entry of the pseudo-inverse of (J N⁻¹)ᵀ J N⁻¹. */
    double scaledCovariance(int p, int q) {
        return IntStream.range(0, rank())
                .mapToDouble(k -> direction(k, p) * direction(k, q) / (singularValues[k] * singularValues[k]))
                .sum();
    }

    /** The correlation of the errors of two parameters, from -1 to 1. */
    double correlation(int p, int q) {
        return p == q ? 1 : scaledCovariance(p, q) / Math.sqrt(scaledCovariance(p, p) * scaledCovariance(q, q));
    }

    /**
     * A change of the parameters.
     *
     * @param length in the metric of the trust region
     * @param gain the root of the fall in the sum of squares that the linearisation predicts
     */
    record Step(double[] change, double length, double gain) {}

    /** The step δ that does best within |D δ| ≤ radius. */
    Step step(double[] metric, double radius) {
        RealMatrix reduced = MatrixUtils.createRealMatrix(rank(), norms.length);
        for (int k = 0; k < rank(); k++) {
            for (int p = 0; p < norms.length; p++) {
                reduced.setEntry(k, p, norms[p] == 0 ? 0 : singularValues[k] * direction(k, p) * norms[p] / metric[p]);
            }
        }
        SingularValueDecomposition decomposition = new SingularValueDecomposition(reduced);
        double[] s = decomposition.getSingularValues();
        double[] b = decomposition.getU().preMultiply(projections);
        double[] z = damped(s, b, radius);
        double[] change = decomposition.getV().operate(z);
        double[] gains = new double[z.length];
        Arrays.setAll(change, p -> norms[p] == 0 ? 0 : change[p] / metric[p]);
        Arrays.setAll(gains, k -> Math.sqrt(Math.abs(s[k] * z[k])) * Math.sqrt(Math.abs(2 * b[k] - s[k] * z[k])));
        return new Step(change, Prediction.norm(z), Prediction.norm(gains));
    }

    /** z = s b / (s² + λ), with λ ≥ 0 from Hebden's iteration, which is Newton's method for 1/|z| = 1/radius. */
    private static double[] damped(double[] s, double[] b, double radius) {
        double[] z = new double[s.length];
        for (double damping = 0; ; ) {
            double lambda = damping;
            Arrays.setAll(z, k -> s[k] * s[k] == 0 ? 0 : s[k] * b[k] / (s[k] * s[k] + lambda));
            double length = Prediction.norm(z);
            if (!(length > OVERSHOOT * radius)) {
                return z;
            }
            double slope = IntStream.range(0, s.length)
                    .filter(k -> z[k] != 0)
                    .mapToDouble(k -> Math.pow(z[k] / length, 2) / (s[k] * s[k] + lambda))
                    .sum();
            damping = Math.max(damping + (length / radius - 1) / slope, Math.max(1.01 * damping, Double.MIN_NORMAL));
        }
    }
}
