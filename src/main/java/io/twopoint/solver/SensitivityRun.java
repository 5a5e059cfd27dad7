package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.core.Warning;
import io.twopoint.system.Sensitivities;
import io.twopoint.system.SystemSolution;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.Quantity;
import io.twopoint.system.output.RateObserver;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Adds to a solution its derivatives by the parameters that the task names, if it names any. */
final class SensitivityRun {

    /** Points that are located at a time. */
    private static final int BLOCK = 4096;

    private SensitivityRun() {}

    /** For a solution of the tridiagonal engine. */
    static Solution add(Solution solution, Task task, Budget budget) {
        return add(
                solution,
                task,
                new double[0],
                sensitivities -> sensitivities.at(Objects.requireNonNull(solution.function())),
                budget);
    }

    /** For one that the block engine has found, or taken further. */
    static Solution add(Solution solution, SystemSolution solved, Task task, Budget budget) {
        return add(
                solution,
                task,
                solved.measured().solution().constants(),
                sensitivities -> sensitivities.at(solved),
                budget);
    }

    private static Solution add(
            Solution solution,
            Task task,
            double[] constants,
            Function<Sensitivities, Sensitivities.Found> differentiate,
            Budget budget) {
        List<String> parameters = task.output().sensitivities();
        if (parameters.isEmpty()) {
            return solution;
        }
        List<Quantity> quantities = new ArrayList<>(new Wanted(task.problem(), task.output(), true).quantities());
        quantities.removeIf(quantity -> quantity.role() == Quantity.Role.EXTRA);
        Budget rest = budget.holding(Double.BYTES * solution.numbers());
        Sensitivities.Found found;
        try {
            found = differentiate.apply(new Sensitivities(
                    task.problem(),
                    constants,
                    quantities,
                    parameters,
                    task.method().tolerance(),
                    rest));
        } catch (SolveFailure failure) {
            throw new SolveFailure(
                    failure.code(),
                    "The problem was solved, but its sensitivities were not found. " + failure.getMessage());
        } catch (InvalidProblem invalid) {
            throw new InvalidProblem(
                    "sensitivities",
                    "The problem was solved, but it has no derivative where a parameter moves a condition or a point source off another point, or"
                            + " where a point source lies outside a domain that moves. Write points that belong together with the same parameter. In detail: "
                            + invalid.getMessage());
        }
        NamedResults named =
                solution.named() != null ? solution.named() : new NamedResults(Map.of(), Map.of(), null, null, false);
        Solution result = solution.with(named.withSensitivities(read(found, parameters, solution.x(), rest)));
        for (Warning warning : found.warnings()) {
            result = result.with(warning);
        }
        return result;
    }

    private static Map<String, NamedNumbers> read(
            Sensitivities.Found found, List<String> parameters, Column x, Budget budget) {
        Observer observer = found.observer();
        int count = observer.quantities().size();
        budget.reserve(Double.BYTES * (observer.curveCount() * parameters.size() + 1) * x.size());
        double[] points = x.toArray();
        Map<String, NamedNumbers> derivatives = new LinkedHashMap<>();
        parameters.forEach(
                name -> derivatives.put(name, new NamedNumbers(new LinkedHashMap<>(), new LinkedHashMap<>())));
        for (int k = 0; k < count; k++) {
            String name = observer.quantities().get(k).name();
            double[][] columns = columns(
                    found.reading(),
                    k,
                    observer.isCurve(k)
                            ? points
                            : new double[] {found.reading().solution().grid().x(0, 0.5)});
            int p = 0;
            for (NamedNumbers numbers : derivatives.values()) {
                double[] column = columns[p++];
                if (!Double.isFinite(Vectors.maxNorm(column))) {
                    throw new SolveFailure(
                            SolveFailure.Code.NOT_FINITE,
                            "The derivative of " + name + " by " + parameters.get(p - 1)
                                    + " is not finite at some of the points. Leave that output or parameter out.");
                } else if (observer.isCurve(k)) {
                    numbers.curves().put(name, Column.of(column));
                } else {
                    numbers.values().put(name, column[0]);
                }
            }
        }
        return derivatives;
    }

    private static double[][] columns(RateObserver.Reading reading, int quantity, double[] points) {
        double[][] columns = Vectors.zeros(reading.rates().size(), points.length);
        Grid grid = reading.solution().grid();
        for (int from = 0; from < points.length; from += BLOCK) {
            List<Grid.Place> places = new ArrayList<>();
            for (int i = from; i < Math.min(points.length, from + BLOCK); i++) {
                places.add(grid.locate(points[i]));
            }
            double[][] block = reading.at(quantity, places);
            for (int p = 0; p < columns.length; p++) {
                System.arraycopy(block[p], 0, columns[p], from, block[p].length);
            }
        }
        return columns;
    }
}
