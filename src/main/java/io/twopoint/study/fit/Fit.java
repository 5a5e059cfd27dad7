package io.twopoint.study.fit;

import io.twopoint.core.Budget;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.solver.Cost;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;
import io.twopoint.study.Solves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds the parameters with which a problem's solution best explains some readings. The standard errors are those of the
 * model linearised at the minimum, from the covariance s² (JᵀJ)⁻¹. There s is 1 if the readings have standard deviations,
 * and else it is estimated from the residuals.
 */
public final class Fit {

    /** The most solves that a fit may take. A well-posed one takes five to twenty. */
    public static final int MAX_SOLVES = 200;

    /** A chi-squared this many standard deviations above its mean is no accident. */
    private static final double IMPROBABLE = 5;

    /** A trial and the best so far each hold a Jacobian, its scaled copy and its decomposition. */
    private static final int COPIES = 10;

    /**
     * What is asked.
     *
     * @param task with the values to start from, and with what the reply's solution is to hold
     * @param taskAt the same at other values
     * @param names of the parameters to find
     * @param data with standard deviations in every set or in none, and with at least one reading for each parameter
     */
    public record Request(
            Task task, Function<Map<String, Double>, Task> taskAt, List<String> names, List<DataSet> data) {

        public int readings() {
            return data.stream().mapToInt(set -> set.values().length).sum();
        }

        /** The peak heap, as far as it is known beforehand. */
        public long bytes() {
            return Cost.bytes(task) + held();
        }

        private long held() {
            return (long) Double.BYTES * readings() * (names.size() + 1) * (COPIES + data.size());
        }

        private boolean hasSigma() {
            return data.get(0).sigma() != null;
        }
    }

    private Fit() {}

    /**
     * Finds the parameters that minimise the sum of squared residuals.
     *
     * @throws InvalidProblem with fields that start from the fit's request, such as {@code problem/domain}
     * @throws SolveFailure if the problem has no solution at the start, or no minimum is found
     */
    public static FitResult run(Request request, Solves solves, Budget budget) {
        Budget rest = budget.holding(request.held());
        FitModel model = new FitModel(request, solves, rest);
        Prediction first;
        try {
            first = model.at(model.start(), null);
        } catch (SolveFailure failure) {
            throw new SolveFailure(
                    failure.code(),
                    "The fit cannot start from " + described(request.names, model.start()) + ". "
                            + failure.getMessage());
        } catch (InvalidProblem invalid) {
            throw relocated(invalid, model::fieldOf);
        }
        // The later solves are guided by this one, and so no longer doubt its branch.
        List<Warning> warnings = new ArrayList<>(first.solution().warnings().stream()
                .filter(warning ->
                        warning.code() == Warning.Code.OTHER_SOLUTIONS || warning.code() == Warning.Code.BRANCH_LOST)
                .toList());
        LevenbergMarquardt.Minimum minimum =
                new LevenbergMarquardt(model, first).run(MAX_SOLVES - 1, values -> described(request.names, values));
        warnings.addAll(minimum.at().solution().warnings());
        Map<String, Double> values = new LinkedHashMap<>();
        request.names.forEach(name -> values.put(name, minimum.at().parameters()[values.size()]));
        try {
            Solution solution = solves.solve(FitModel.near(request.taskAt.apply(values), minimum.at()), rest);
            return result(request, minimum, values, solution.withoutFunction(), warnings);
        } catch (InvalidProblem invalid) {
            throw relocated(invalid, field -> "problem/" + field);
        }
    }

    private static FitResult result(
            Request request,
            LevenbergMarquardt.Minimum minimum,
            Map<String, Double> values,
            Solution solution,
            List<Warning> warnings) {
        LinearFit linear = minimum.linear();
        List<String> names = request.names;
        double misfit = minimum.at().misfit();
        int freedom = request.readings() - linear.rank();
        Identifiability identifiability =
                new Identifiability(linear, names, minimum.at().parameters());
        identifiability.warning().ifPresent(warnings::add);
        scatterWarning(request.hasSigma(), misfit, freedom).ifPresent(warnings::add);
        double scatter = request.hasSigma() ? 1 : freedom > 0 ? misfit / Math.sqrt(freedom) : Double.NaN;
        int[] fixed = IntStream.range(0, names.size())
                .filter(identifiability::isFixed)
                .toArray();
        Map<String, Double> errors = new LinkedHashMap<>();
        Map<String, Map<String, Double>> correlation = new LinkedHashMap<>();
        for (int p : fixed) {
            double error = scatter * Math.sqrt(linear.scaledCovariance(p, p)) / linear.norm(p);
            if (Double.isFinite(error)) {
                errors.put(names.get(p), error);
            }
            Map<String, Double> row = new LinkedHashMap<>();
            for (int q : fixed) {
                row.put(names.get(q), linear.correlation(p, q));
            }
            correlation.put(names.get(p), row);
        }
        List<double[]> residuals = unweighted(minimum.at().residuals(), request.data);
        double rms = Prediction.norm(
                        residuals.stream().flatMapToDouble(DoubleStream::of).toArray())
                / Math.sqrt(request.readings());
        return new FitResult(
                values,
                errors,
                correlation,
                rms,
                residuals,
                request.hasSigma() && Double.isFinite(misfit * misfit) ? misfit * misfit : null,
                freedom,
                minimum.solves() + 1,
                solution,
                warnings.stream().distinct().toList());
    }

    private static List<double[]> unweighted(double[] weighted, List<DataSet> data) {
        List<double[]> residuals = new ArrayList<>();
        int row = 0;
        for (DataSet set : data) {
            double[] own = Arrays.copyOfRange(weighted, row, row + set.values().length);
            Arrays.setAll(own, i -> own[i] / set.weight(i));
            residuals.add(own);
            row += own.length;
        }
        return residuals;
    }

    /** By Wilson and Hilferty's approximation, the cube root of χ²/ν is normal with mean 1 - v and variance v = 2/(9ν). */
    private static Optional<Warning> scatterWarning(boolean hasSigma, double misfit, int freedom) {
        if (freedom == 0) {
            return hasSigma
                    ? Optional.empty()
                    : Optional.of(
                            new Warning(
                                    Warning.Code.ESTIMATE_UNRELIABLE,
                                    "With no more readings than parameters their scatter is unknown, so there are no standard errors. Give sigma, or add readings."));
        }
        double ratio = misfit / Math.sqrt(freedom);
        double variance = 2.0 / (9 * freedom);
        return hasSigma && Math.pow(ratio, 2.0 / 3) > 1 - variance + IMPROBABLE * Math.sqrt(variance)
                ? Optional.of(
                        new Warning(
                                Warning.Code.ESTIMATE_UNRELIABLE,
                                "The residuals are " + Numbers.rough(ratio)
                                        + " times as large as sigma says, so the standard errors are too small. Either sigma is too low, the model lacks something, or this is only a local minimum. Look at the residuals, and try another start."))
                : Optional.empty();
    }

    private static String described(List<String> names, double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(p -> names.get(p) + " = " + Numbers.brief(values[p]))
                .collect(Collectors.joining(", "));
    }

    private static InvalidProblem relocated(InvalidProblem invalid, UnaryOperator<String> field) {
        return new InvalidProblem(invalid.faults().stream()
                .map(fault -> new InvalidProblem.Fault(field.apply(fault.field()), fault.detail()))
                .toList());
    }
}
