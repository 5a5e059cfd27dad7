package io.twopoint.study.fit;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.expression.Expr;
import io.twopoint.problem.Problem;
import io.twopoint.solver.Method;
import io.twopoint.solver.NamedNumbers;
import io.twopoint.solver.NamedResults;
import io.twopoint.solver.Output;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;
import io.twopoint.study.Solves;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Predicts the readings, and their derivatives, by one solve with sensitivities. */
final class FitModel {

    /** Parameters are told apart by the Jacobian's small singular values, which a looser tolerance would drown. */
    private static final double LOOSEST_TOLERANCE = 1e-8;

    private final Task task;
    private final List<String> names;
    private final List<DataSet> data;
    private final int readings;
    private final Solves solves;
    private final Budget budget;

    /** The points of all the data sets, one set after another. */
    private final double[] points;

    FitModel(Fit.Request request, Solves solves, Budget budget) {
        Task asked = request.task();
        this.names = request.names();
        this.data = request.data();
        this.readings = request.readings();
        this.solves = solves;
        this.budget = budget;
        this.points = data.stream()
                .map(DataSet::x)
                .filter(Objects::nonNull)
                .flatMapToDouble(DoubleStream::of)
                .toArray();
        Map<String, Expr> outputs = new LinkedHashMap<>();
        for (int k = 0; k < data.size(); k++) {
            if (!isFirstUnknown(k)) {
                outputs.put(outputName(k), data.get(k).of());
            }
        }
        Method method = asked.method();
        this.task = new Task(
                asked.problem(),
                new Method(
                        method.scheme(),
                        null,
                        null,
                        Math.min(method.tolerance(), LOOSEST_TOLERANCE),
                        method.guess(),
                        method.continuation(),
                        method.guesses()),
                new Output(null, null, Set.of(), false, outputs, asked.output().namedCurves())
                        .withSensitivities(names));
    }

    double tolerance() {
        return task.method().tolerance();
    }

    double[] start() {
        return names.stream()
                .mapToDouble(
                        name -> task.problem().bind(new Expr.Parameter(name)).valueAt(0))
                .toArray();
    }

    /** Whether a data set reads the first unknown. Every solution has that as a column, so it needs no output. */
    private boolean isFirstUnknown(int set) {
        return data.get(set).of().equals(new Expr.Unknown(0, 0));
    }

    private static String outputName(int set) {
        return "data[" + set + "]";
    }

    /** A nonlinear problem starts from a solution nearby, and so keeps to its branch. */
    static Task near(Task task, @Nullable Prediction nearby) {
        Expr function = nearby == null || task.problem().isLinear()
                ? null
                : nearby.solution().function();
        return function == null ? task : new Task(task.problem(), task.method().startingFrom(function), task.output());
    }

    /** Throws {@link SolveFailure} or {@link InvalidProblem} if the problem has no solution at these values. */
    Prediction at(double[] parameters, @Nullable Prediction nearby) {
        Problem problem = task.problem();
        for (int p = 0; p < parameters.length; p++) {
            problem = problem.withParameter(names.get(p), parameters[p]);
        }
        Output output = points.length == 0 ? task.output() : task.output().withPoints(pointsWithin(problem));
        Solution solution = solves.solve(near(new Task(problem, task.method(), output), nearby), budget);
        NamedResults named = Objects.requireNonNull(solution.named());
        double[] predicted = new double[readings];
        double[] residuals = new double[readings];
        double[][] jacobian = new double[parameters.length][readings];
        int row = 0;
        int point = 0;
        for (int k = 0; k < data.size(); k++) {
            DataSet set = data.get(k);
            String name = isFirstUnknown(k) ? problem.unknowns().get(0) : outputName(k);
            Map<String, Column> curves = isFirstUnknown(k) ? Map.of(name, solution.u()) : named.curves();
            read(new NamedNumbers(curves, named.values()), name, set, point, predicted, row);
            for (int p = 0; p < parameters.length; p++) {
                read(
                        Objects.requireNonNull(
                                Objects.requireNonNull(named.sensitivities()).get(names.get(p))),
                        name,
                        set,
                        point,
                        jacobian[p],
                        row);
            }
            for (int i = 0; i < set.values().length; i++, row++) {
                residuals[row] = set.weight(i) * set.values()[i] - predicted[row];
            }
            point += set.x() == null ? 0 : set.values().length;
        }
        if (!Double.isFinite(Prediction.norm(residuals))
                || !Stream.of(jacobian).allMatch(column -> Double.isFinite(Prediction.norm(column)))) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The readings or the model overflow when divided by sigma. Change their units.");
        }
        return new Prediction(parameters, residuals, jacobian, Prediction.norm(predicted), solution);
    }

    /** Fills in one data set's rows, weighted. */
    private static void read(
            NamedNumbers numbers, String name, DataSet set, int firstPoint, double[] rows, int firstRow) {
        double[] values = new double[set.values().length];
        Column curve = numbers.curves().get(name);
        if (curve != null) {
            curve.read(firstPoint, values.length, values);
        } else {
            Arrays.fill(values, Objects.requireNonNull(numbers.values().get(name)));
        }
        for (int i = 0; i < values.length; i++) {
            rows[firstRow + i] = set.weight(i) * values[i];
        }
    }

    /**
     * The points, with any that round-off has put outside moved onto an end. Where an end may be free, the solver does
     * that.
     */
    private double[] pointsWithin(Problem problem) {
        if (!problem.solveFor().isEmpty()) {
            return points;
        }
        Interval domain = problem.domain();
        double slack = Interval.between(
                        Double.isFinite(domain.low()) ? domain.low() : 0,
                        Double.isFinite(domain.high()) ? domain.high() : 0)
                .roundOff();
        double[] inside = DoubleStream.of(points).map(domain::nearest).toArray();
        for (int i = 0; i < points.length; i++) {
            if (Math.abs(inside[i] - points[i]) > slack) {
                throw new InvalidProblem(
                        "at/" + i,
                        "The reading at " + Numbers.precise(points[i]) + " is outside the domain ["
                                + Numbers.precise(domain.low()) + ", " + Numbers.precise(domain.high()) + "].");
            }
        }
        return inside;
    }

    /** The field of the fit's request that a field of one of its solves came from. */
    String fieldOf(String field) {
        int point = field.startsWith("at/") ? Integer.parseInt(field.substring("at/".length())) : -1;
        for (int k = 0; k < data.size(); k++) {
            int count = data.get(k).x() == null ? 0 : data.get(k).values().length;
            if (point >= 0 && point < count) {
                return "data/" + k + "/x/" + point;
            } else if (field.equals("outputs/" + outputName(k))) {
                return "data/" + k + "/of";
            }
            point -= count;
        }
        return switch (field) {
            case "at" -> "data";
            case "sensitivities" -> "fit";
            default -> "problem/" + field;
        };
    }
}
