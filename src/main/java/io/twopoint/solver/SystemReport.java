package io.twopoint.solver;

import io.twopoint.core.Budget;
import io.twopoint.core.Column;
import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Vectors;
import io.twopoint.core.Warning;
import io.twopoint.expression.complex.PartNames;
import io.twopoint.newton.Root;
import io.twopoint.scalar.Scheme;
import io.twopoint.scalar.diagnostics.Accuracy;
import io.twopoint.scalar.diagnostics.Figures;
import io.twopoint.system.SystemSolution;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionCurve;
import io.twopoint.system.nonlinear.NoisyIterate;
import io.twopoint.system.output.Estimate;
import io.twopoint.system.output.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Reads a reply's columns and figures from a solution of the block engine. */
public final class SystemReport {
    /** A slope whose error is more than this fraction of it, and of max |u| / length, is unbounded. */
    private static final double UNBOUNDED_SLOPE = 1e-3;

    /** Points that are located at a time. */
    private static final int BLOCK = 4096;

    private final SystemSolution solution;
    private final Wanted wanted;
    private final Output output;
    private final Iterate y;
    private final Estimate estimate;
    private final double[] constants;
    private final double[] x;
    private final double[][] read;

    /** By the place of the quantity that each is read from. */
    private final Map<Integer, PhaseCurve> phases = new LinkedHashMap<>();

    /** @param points where to report, or null to choose them */
    public SystemReport(
            SystemSolution solution, Wanted wanted, Output output, double @Nullable [] points, Budget budget) {
        this.solution = solution;
        this.wanted = wanted;
        this.output = output;
        this.y = solution.measured().solution();
        this.estimate = solution.measured().estimate();
        this.constants = solution.observer().constants(y);
        this.x = points != null ? points : ChordPoints.of(solution);
        this.read = new double[wanted.quantities().size()][];
        budget.reserve(Double.BYTES * (solution.observer().curveCount() + 1) * x.length);
        Arrays.setAll(
                read,
                k -> solution.observer().isCurve(k)
                        ? new double[x.length]
                        : solution.observer().read(k, y, constants, List.of(new Grid.Place(0, 0.5))));
        for (int from = 0; from < x.length; from += BLOCK) {
            readCurves(from, Math.min(x.length, from + BLOCK));
        }
        for (int k = 0; k < read.length; k++) {
            if (wanted.use(k) == Wanted.Use.PHASE) {
                phases.put(k, phase(k));
            }
        }
    }

    private PhaseCurve phase(int k) {
        if (!Double.isFinite(wanted.phaseFactor(k))) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE, "The factor of arg in " + wholeName(k) + " is not finite.");
        }
        return PhaseCurve.of(
                wanted.phaseFactor(k),
                x,
                y.grid().domain(),
                new PhaseCurve.Samples(checked(k), checked(k + 1), estimate.error(k), estimate.size()[k]),
                new PhaseCurve.Samples(read[k + 2], read[k + 3], estimate.error(k + 2), estimate.size()[k + 2]));
    }

    private String wholeName(int k) {
        return PartNames.whole(wanted.quantities().get(k).name());
    }

    /** The solver's, and those of phases that miss the tolerance, which for them is relative to half a turn. */
    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(solution.warnings());
        phases.forEach((k, phase) -> {
            if (phase.error() > solution.observer().tolerance() * Math.PI * Math.abs(wanted.phaseFactor(k))) {
                warnings.add(phase.missedTolerance(wholeName(k)));
            }
        });
        return warnings;
    }

    private void readCurves(int from, int to) {
        Interval domain = y.grid().domain();
        List<Grid.Place> places = new ArrayList<>();
        for (int i = from; i < to; i++) {
            // A free end is known only to the tolerance.
            if (Math.abs(domain.nearest(x[i]) - x[i])
                    > domain.roundOff() + solution.observer().tolerance() * domain.width()) {
                throw new InvalidProblem(
                        "at/" + i,
                        Numbers.precise(x[i]) + " is outside the domain that was found, ["
                                + Numbers.precise(domain.low()) + ", " + Numbers.precise(domain.high()) + "].");
            }
            places.add(y.grid().locate(x[i]));
        }
        for (int k = 0; k < read.length; k++) {
            if (solution.observer().isCurve(k)) {
                System.arraycopy(solution.observer().read(k, y, constants, places), 0, read[k], from, to - from);
            }
        }
    }

    /** The whole answer. */
    public Solution solution() {
        Root<NoisyIterate, MeasuredSolve> root = solution.newton();
        return new Solution(
                Scheme.ADAPTIVE,
                y.cells(),
                Column.of(x),
                Column.of(checked(0)),
                column(Wanted.Use.DERIVATIVE),
                column(Wanted.Use.EXACT),
                summary(),
                null,
                null,
                root == null ? null : new Solution.Newton(root.iterations(), root.residual(), root.steps()),
                warnings(),
                SolutionCurve.of(solution.restart(), 0),
                named());
    }

    /** The part of it that has names. */
    NamedResults named() {
        Map<String, Column> curves = new LinkedHashMap<>();
        Map<String, Double> values = new LinkedHashMap<>();
        Map<String, Double> errors = new LinkedHashMap<>();
        double largest = 0;
        for (int k = 0; k < read.length; k++) {
            Quantity quantity = wanted.quantities().get(k);
            PhaseCurve phase = phases.get(k);
            if (phase != null) {
                curves.put(wholeName(k), Column.of(phase.values()));
                errors.put(wholeName(k), phase.error());
            } else if (wanted.use(k) == Wanted.Use.NAMED && solution.observer().isCurve(k)) {
                curves.put(quantity.name(), Column.of(checked(k)));
            } else if (wanted.use(k) == Wanted.Use.NAMED) {
                values.put(quantity.name(), checked(k)[0] + 0.0);
            }
            if (wanted.use(k) == Wanted.Use.NAMED || wanted.use(k) == Wanted.Use.U) {
                errors.put(quantity.name(), estimate.error(k));
            }
            largest = quantity.role() == Quantity.Role.UNKNOWN ? Math.max(largest, estimate.error(k)) : largest;
        }
        int actual = wanted.indexOf(Wanted.Use.ACTUAL_ERROR);
        Accuracy accuracy = new Accuracy(
                largest, actual < 0 ? null : checked(actual)[0], null, output.at() == null ? null : largest);
        Column imaginary = column(Wanted.Use.IMAGINARY_U);
        return new NamedResults(
                curves,
                values,
                output.diagnostics() ? errors : null,
                output.diagnostics() ? accuracy : null,
                output.namedCurves(),
                null,
                imaginary == null
                        ? null
                        : new NamedResults.ImaginaryU(
                                imaginary,
                                column(Wanted.Use.IMAGINARY_DERIVATIVE),
                                column(Wanted.Use.IMAGINARY_EXACT)));
    }

    private double[] checked(int k) {
        if (!Double.isFinite(Vectors.maxNorm(read[k])) || !Double.isFinite(estimate.error(k))) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "There is no finite value for " + wanted.quantities().get(k).name()
                            + " somewhere in the domain. Look for a division by zero, an overflow, or a logarithm or root of a negative number.");
        }
        return read[k];
    }

    private @Nullable Column column(Wanted.Use use) {
        return wanted.indexOf(use) < 0 ? null : Column.of(checked(wanted.indexOf(use)));
    }

    private Solution.@Nullable Summary summary() {
        return wanted.indexOf(Wanted.Use.MIN) < 0
                ? null
                : Solution.Summary.of(
                        figures(k -> checked(k)[0] + 0.0), output.diagnostics() ? figures(estimate::error) : null);
    }

    private Figures figures(IntToDoubleFunction figure) {
        Function<Wanted.Use, @Nullable Double> slope =
                use -> isBounded(wanted.indexOf(use)) ? figure.applyAsDouble(wanted.indexOf(use)) : null;
        return new Figures(
                figure.applyAsDouble(wanted.indexOf(Wanted.Use.MIN)),
                figure.applyAsDouble(wanted.indexOf(Wanted.Use.MAX)),
                figure.applyAsDouble(wanted.indexOf(Wanted.Use.INTEGRAL)),
                slope.apply(Wanted.Use.LEFT_SLOPE),
                slope.apply(Wanted.Use.RIGHT_SLOPE));
    }

    private boolean isBounded(int slope) {
        return estimate.error(slope)
                <= UNBOUNDED_SLOPE
                        * (estimate.size()[slope]
                                + estimate.size()[0] / y.grid().domain().width());
    }
}
