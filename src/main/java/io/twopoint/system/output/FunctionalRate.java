package io.twopoint.system.output;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.mesh.SolutionProgram.SAMPLES;

import io.twopoint.core.Budget;
import io.twopoint.expression.Construct;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.CellMesh;
import io.twopoint.system.mesh.Fronts;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.Rate;
import io.twopoint.system.mesh.RateProgram;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Switches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The derivative of a {@link Functional} by a parameter: the chain rule for a value at a point, Leibniz's rule for an
 * integral, and the envelope theorem for an extremum. Not thread-safe.
 */
final class FunctionalRate {

    /** Peaks within this fraction of the curve's size of each other are equally high. */
    private static final double TIE = 1e-10;

    /**
     * For each rate of the solution, that of the functional.
     *
     * @param ambiguity how far the derivatives from the left and from the right differ
     */
    record Result(double[] rates, double[] ambiguity) {}

    /** A node at which the body may jump or bend, and its velocity for each rate. */
    private record Seam(Grid.Place before, Grid.Place after, double[] velocities) {}

    /** A solution with its rates, on a mesh that has the nodes which the functional needs. */
    private record Along(Iterate y, double[] constants, List<Rate> rates) {}

    private final Functional functional;
    private final RateProgram body;
    private final List<RateProgram> points;
    private final Switches switches;
    private final Fronts fronts;
    private final Budget budget;

    FunctionalRate(Functional functional, CanonicalForm form, Budget budget) {
        this.functional = functional;
        this.budget = budget;
        this.body = new RateProgram(functional.body, budget);
        this.points = functional.points.stream()
                .map(point -> new RateProgram(point, budget))
                .toList();
        this.switches = new Switches(functional.kind == Construct.AT ? List.of() : List.of(functional.body));
        this.fronts = new Fronts(
                Stream.concat(form.residuals().stream(), Stream.of(functional.body))
                        .toList(),
                functional.points.isEmpty(),
                budget);
    }

    Result of(Iterate y, double[] constants, List<Rate> rates) {
        double[] limits = functional.kind == Construct.INTEGRAL
                ? new double[] {functional.point(0, y, constants), functional.point(1, y, constants)}
                : new double[0];
        CellMesh mesh = y.grid()
                .withNodes(limits)
                .withNodes(switches.along(y, constants, budget))
                .mesh();
        Along along = new Along(
                y.on(mesh), constants, rates.stream().map(rate -> rate.on(mesh)).toList());
        return switch (functional.kind) {
            case AT -> pointValue(along);
            case INTEGRAL -> integral(along, limits);
            default -> extremum(along, functional.kind == Construct.MAXIMUM ? 1 : -1);
        };
    }

    /** By the node at or before each. */
    private Map<Integer, Seam> seams(Along along) {
        Map<Integer, Seam> seams = new TreeMap<>();
        for (int boundary = 1; boundary < along.y.partition().pieces(); boundary++) {
            int node = along.y.mesh().nodeAt(boundary);
            seams.put(
                    node,
                    new Seam(
                            new Grid.Place(node - 1, 1),
                            new Grid.Place(node, 0),
                            meshVelocities(along, new Grid.Place(node, 0))));
        }
        for (Fronts.Front front : fronts.along(along.y, along.constants)) {
            seams.put(
                    front.left(),
                    new Seam(
                            front.before(),
                            front.after(along.y.cells()),
                            front.velocities(along.y, along.constants, along.rates)));
        }
        return seams;
    }

    private static double[] meshVelocities(Along along, Grid.Place place) {
        return along.rates.stream()
                .mapToDouble(rate -> rate.meshVelocity(place.cell(), place.tau()))
                .toArray();
    }

    private double[] pointVelocities(int k, Along along) {
        return points.get(k).atOnePlace(along.y, along.constants, along.rates, new Grid.Place(0, 0.5));
    }

    private RateProgram.Local at(Along along, Grid.Place place) {
        return body.at(along.y, along.constants, along.rates, place);
    }

    private RateProgram.Local within(Along along, Grid.Place end) {
        return body.within(along.y, along.constants, along.rates, end);
    }

    private Result pointValue(Along along) {
        Grid.Place place = along.y.grid().locate(functional.point(0, along.y, along.constants));
        double[] velocities = pointVelocities(0, along);
        double[] rates = at(along, place).following(velocities);
        double[] ambiguity = new double[rates.length];
        Seam seam = place.tau() < TIE && place.cell() > 0 ? seams(along).get(place.cell()) : null;
        if (seam != null) {
            double[] fromLeft = at(along, seam.before).following(velocities);
            Arrays.setAll(
                    ambiguity,
                    r -> Math.abs(seam.velocities[r] - velocities[r]) <= TIE * Math.abs(velocities[r])
                            ? 0
                            : Math.abs(fromLeft[r] - rates[r]));
        }
        return new Result(rates, ambiguity);
    }

    private Result integral(Along along, double[] limits) {
        Grid grid = along.y.grid();
        int lower = limits[0] <= limits[1] ? 0 : 1;
        int first = Functional.nearestNode(grid, limits[lower]);
        int last = Functional.nearestNode(grid, limits[1 - lower]);
        double[] rates = new double[along.rates.size()];
        double[] ambiguity = new double[rates.length];
        List<Grid.Place> stages = IntStream.range(first, last)
                .boxed()
                .flatMap(cell -> Grid.stagesOf(cell).stream())
                .toList();
        double[][] integrands = body.rates(along.y, along.constants, along.rates, stages);
        for (int r = 0; r < rates.length; r++) {
            for (int cell = first; cell < last; cell++) {
                rates[r] += grid.width(cell) * GaussRule.integral(STAGES, integrands[r], STAGES * (cell - first));
            }
        }
        double[] ofLower = pointVelocities(lower, along);
        double[] ofUpper = pointVelocities(1 - lower, along);
        Grid.Place start = first < grid.cells() ? new Grid.Place(first, 0) : new Grid.Place(first - 1, 1);
        add(rates, -within(along, start).value(), ofLower);
        add(
                rates,
                within(along, last > first ? new Grid.Place(last - 1, 1) : start)
                        .value(),
                ofUpper);
        seams(along).forEach((node, seam) -> {
            double jump = node < first || node > last
                    ? 0
                    : within(along, seam.after).value()
                            - within(along, seam.before).value();
            if (node > first && node < last) {
                add(rates, -jump, seam.velocities);
            } else if (jump != 0) {
                double[] ofLimit = node == first ? ofLower : ofUpper;
                Arrays.setAll(ambiguity, r -> ambiguity[r] + Math.abs(jump * (seam.velocities[r] - ofLimit[r])));
            }
        });
        return new Result(
                DoubleStream.of(rates).map(rate -> lower == 0 ? rate : -rate).toArray(), ambiguity);
    }

    /** What stands still adds nothing, even where the body is infinite. */
    private static void add(double[] sums, double factor, double[] velocities) {
        Arrays.setAll(sums, r -> sums[r] + (velocities[r] == 0 ? 0 : factor * velocities[r]));
    }

    private record Peak(double height, double[] rates) {}

    /** A peak at an end or a seam moves with that. At a smooth one the slope is zero, so its motion does not count. */
    private Result extremum(Along along, int sign) {
        Iterate y = along.y;
        double[] values = DoubleStream.of(body.value().samples(y, along.constants, budget))
                .map(value -> sign * value)
                .toArray();
        double[] slopes = DoubleStream.of(body.slope().samples(y, along.constants, budget))
                .map(slope -> sign * slope)
                .toArray();
        double tie = TIE * DoubleStream.of(values).map(Math::abs).max().orElseThrow();
        double best = DoubleStream.of(values).max().orElseThrow() - tie;
        List<Peak> peaks = new ArrayList<>();
        for (Grid.Place end : List.of(new Grid.Place(0, 0), new Grid.Place(y.cells() - 1, 1))) {
            peaks.add(peak(at(along, end), sign, meshVelocities(along, end)));
        }
        Set<Integer> onSeams = new HashSet<>();
        for (Seam seam : seams(along).values()) {
            for (Grid.Place side : List.of(seam.before, seam.after)) {
                peaks.add(peak(within(along, side), sign, seam.velocities));
                onSeams.add(SAMPLES * side.cell() + (side.tau() == 0 ? 0 : SAMPLES - 1));
            }
        }
        for (int i = 1; i < values.length; i++) {
            double reach = (slopes[i - 1] - slopes[i]) * y.grid().width(i / SAMPLES);
            if (slopes[i - 1] > 0
                    && slopes[i] <= 0
                    && Math.max(values[i - 1], values[i]) + reach >= best
                    && !(onSeams.contains(i) && onSeams.contains(i - 1))) {
                Grid.Place top = stationary(along, i, reach > Math.ulp(best));
                boolean isSeam =
                        (top.tau() < TIE && onSeams.contains(i - 1)) || (top.tau() > 1 - TIE && onSeams.contains(i));
                if (!isSeam) {
                    peaks.add(peak(at(along, top), sign, new double[along.rates.size()]));
                }
            }
        }
        Peak highest = Collections.max(peaks, Comparator.comparingDouble(Peak::height));
        double[] ambiguity = new double[along.rates.size()];
        peaks.stream()
                .filter(peak -> peak.height >= highest.height - tie)
                .forEach(peak -> Arrays.setAll(
                        ambiguity, r -> Math.max(ambiguity[r], Math.abs(peak.rates[r] - highest.rates[r]))));
        return new Result(highest.rates, ambiguity);
    }

    private static Peak peak(RateProgram.Local local, int sign, double[] velocities) {
        return new Peak(sign * local.value(), local.following(velocities));
    }

    /** The zero of the slope between this sample and the one before. */
    private Grid.Place stationary(Along along, int sample, boolean worthSearching) {
        int cell = sample / SAMPLES;
        double to = SolutionProgram.sampleTau(sample % SAMPLES);
        if (sample % SAMPLES == 0 || !worthSearching) {
            return new Grid.Place(cell, to);
        }
        budget.check();
        double from = SolutionProgram.sampleTau(sample % SAMPLES - 1);
        DoubleUnaryOperator slope = tau -> body.slope().at(along.y, along.constants, cell, tau);
        double atFrom = slope.applyAsDouble(from);
        double atTo = slope.applyAsDouble(to);
        return new Grid.Place(
                cell,
                Math.signum(atFrom) * Math.signum(atTo) < 0
                        ? new BrentSolver(1e-16, 1e-16, 0).findRoot(slope, from, to)
                        : Math.abs(atFrom) < Math.abs(atTo) ? from : to);
    }
}
