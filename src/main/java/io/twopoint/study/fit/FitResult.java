package io.twopoint.study.fit;

import io.twopoint.core.Warning;
import io.twopoint.solver.Solution;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a fit.
 *
 * @param standardErrors of the parameters that the data fix
 * @param correlation of each of those with each
 * @param rms the root mean square of the residuals
 * @param residuals for each data set, each reading less the model's value
 * @param chiSquared the sum of the squares of the residuals over their standard deviations, if those were given
 * @param degreesOfFreedom the readings, less the combinations of parameters that they fix
 * @param solves how many the search took
 * @param solution at the values found
 */
public record FitResult(
        Map<String, Double> values,
        Map<String, Double> standardErrors,
        Map<String, Map<String, Double>> correlation,
        double rms,
        List<double[]> residuals,
        @Nullable Double chiSquared,
        int degreesOfFreedom,
        int solves,
        Solution solution,
        List<Warning> warnings) {}
