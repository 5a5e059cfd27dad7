package io.twopoint.study.fit;

import io.twopoint.solver.Solution;
import org.hipparchus.util.MathArrays;

/**
 * What a model says at some values of its parameters. Every row is divided by its reading's standard deviation.
 *
 * @param residuals each reading less the model's value
 * @param jacobian for each parameter, the derivatives of the model's values
 * @param size the Euclidean norm of the model's values
 * @param solution from which those were read
 */
record Prediction(double[] parameters, double[] residuals, double[][] jacobian, double size, Solution solution) {

    /** The norm of the weighted residuals, which is the root of χ². */
    double misfit() {
        return norm(residuals);
    }

    /** The Euclidean norm, whose squares neither overflow nor underflow. */
    static double norm(double[] vector) {
        return MathArrays.safeNorm(vector);
    }
}
