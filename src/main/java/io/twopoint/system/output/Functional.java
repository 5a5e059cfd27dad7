package io.twopoint.system.output;

import static io.twopoint.polynomial.GaussRule.STAGES;
import static io.twopoint.system.mesh.SolutionProgram.SAMPLES;

import io.twopoint.core.Budget;
import io.twopoint.core.GoldenSection;
import io.twopoint.core.Interval;
import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Grid;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.mesh.SolutionProgram;
import io.twopoint.system.mesh.Switches;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.Sum;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/** A number made from a whole solution: a value at a point, an integral, or an extremum. */
final class Functional {
    /** Each step of a golden section search gains a factor of 0.618. These find even a kink to rounding. */
    private static final int SECTIONS = 64;

    /** At a smooth peak, the error in the value is the square of that in the place. */
    private static final int SECTIONS_IF_SMOOTH = 36;

    /** For the same reason, this fraction of a cell places the peak of a polynomial well enough. */
    private static final double PLACE_OF_PEAK = 1e-9;

    final Construct kind;
    final Expr body;
    final SolutionProgram program;
    final List<Expr> points;
    final String field;
    private final Switches switches;

    /** @param body without brackets or inner functionals */
    Functional(Construct kind, Expr body, List<Expr> points, String field) {
        this.kind = kind;
        this.body = body;
        this.program = SolutionProgram.of(body);
        this.points = points;
        this.field = field;
        this.switches = new Switches(kind == Construct.INTEGRAL ? List.of(body) : List.of());
    }

    double value(Iterate y, double[] constants, Budget budget) {
        return switch (kind) {
            case AT -> program.limitsAt(y, constants, List.of(y.grid().locate(point(0, y, constants))), budget)[0];
            case INTEGRAL -> integral(y, constants, budget);
            default -> extremum(kind == Construct.MAXIMUM ? 1 : -1, y, constants, budget);
        };
    }

    /** An infinite point is taken at the cut. So is one beyond the cut, which a later cut will reach. */
    double point(int k, Iterate y, double[] constants) {
        double x = CanonicalForm.valueOf(points.get(k), constants);
        Interval domain = y.grid().domain();
        double end = domain.nearest(x);
        if (!(Math.abs(end - x) <= domain.roundOff())
                && DoubleStream.of(y.partition().cuts()).noneMatch(cut -> cut == end)) {
            throw new InvalidProblem(
                    field,
                    "The point " + Numbers.precise(x) + " is outside the domain [" + Numbers.precise(domain.low())
                            + ", " + Numbers.precise(domain.high()) + "].");
        }
        return end;
    }

    /** Gauss quadrature on the solution's cells, cut at the limits and at the integrand's own switches. */
    private double integral(Iterate y, double[] constants, Budget budget) {
        double from = point(0, y, constants);
        double to = point(1, y, constants);
        Interval domain = y.grid().domain();
        boolean isWhole = from == domain.low() && to == domain.high();
        Grid grid = y.grid()
                .withNodes(isWhole ? new double[0] : new double[] {from, to})
                .withNodes(switches.along(y, constants, budget));
        double[] values = program.atStages(y.on(grid.mesh()), constants, budget)[0];
        int first = nearestNode(grid, Math.min(from, to));
        int last = nearestNode(grid, Math.max(from, to));
        Sum integral = Sum.create();
        for (int cell = first; cell < last; cell++) {
            integral.add(grid.width(cell) * GaussRule.integral(STAGES, values, STAGES * cell));
        }
        return Math.signum(to - from) * integral.getAsDouble();
    }

    static int nearestNode(Grid grid, double x) {
        Grid.Place place = grid.locate(x);
        return place.cell() + (int) Math.round(place.tau());
    }

    /** The best sample, improved by a search round every peak among the samples that could beat it. */
    private double extremum(int sign, Iterate y, double[] constants, Budget budget) {
        double[] samples = program.samples(y, constants, budget);
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= sign;
            best = Math.max(best, samples[i]);
        }
        for (int i = 0; i < samples.length; i++) {
            int cell = i / SAMPLES;
            int before = Math.max(i - 1, SAMPLES * cell);
            int after = Math.min(i + 1, SAMPLES * cell + SAMPLES - 1);
            double drop = samples[i] - Math.min(samples[before], samples[after]);
            if (samples[i] >= Math.max(samples[before], samples[after])
                    && samples[i] + drop > best + 4 * Math.ulp(best)) {
                budget.check();
                best = Math.max(best, peak(sign, y, constants, before, after));
            }
        }
        return sign * best;
    }

    /** The height of the one peak between two samples of a cell. An unknown is a polynomial there, whose slope has a zero. */
    private double peak(int sign, Iterate y, double[] constants, int before, int after) {
        int cell = before / SAMPLES;
        double from = SolutionProgram.sampleTau(before % SAMPLES);
        double to = SolutionProgram.sampleTau(after % SAMPLES);
        DoubleUnaryOperator f = tau -> sign * program.at(y, constants, cell, tau);
        if (body instanceof Expr.Unknown u && u.order() <= y.variables().order(u.index())) {
            double[] series =
                    LegendreSeries.derivative(y.series(y.variables().of(u.index(), u.order())), GaussRule.TERMS * cell);
            double[] basis = new double[GaussRule.TERMS];
            DoubleUnaryOperator slope = tau -> {
                LegendreSeries.basis(tau, basis);
                return sign * LegendreSeries.value(basis, series, 0);
            };
            double rise = slope.applyAsDouble(from);
            double fall = slope.applyAsDouble(to);
            if (rise > 0 && fall < 0) {
                return f.applyAsDouble(new BrentSolver(0, PLACE_OF_PEAK, 0).findRoot(slope, from, to));
            } else if (after - before == 1) {
                return Double.NEGATIVE_INFINITY; // it is at the cell's end, which has been sampled
            }
        }
        return GoldenSection.maximum(f, from, to, body.has(Trait.BREAK) ? SECTIONS : SECTIONS_IF_SMOOTH);
    }
}
