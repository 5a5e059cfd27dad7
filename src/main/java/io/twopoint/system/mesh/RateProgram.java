package io.twopoint.system.mesh;

import io.twopoint.core.Budget;
import io.twopoint.core.Vectors;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trees;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The chain rule: the derivatives of an expression at fixed x, from the {@link Rate}s of a solution. Not thread-safe. */
public final class RateProgram {

    /**
     * An expression at one place.
     *
     * @param slope its derivative by x along the solution
     * @param rates its derivative at fixed x, for each rate of the solution
     */
    public record Local(double value, double slope, double[] rates) {

        /** Its derivatives at a point that moves with these velocities. */
        public double[] following(double[] velocities) {
            double[] total = new double[rates.length];
            Arrays.setAll(total, r -> rates[r] + (velocities[r] == 0 ? 0 : slope * velocities[r]));
            return total;
        }
    }

    private final Expr expression;
    private final Budget budget;
    private final Expr.Unknown[] leaves;
    private final int[] constantIndices;

    /** By each of the leaves, and then by each of the constants. */
    private final SolutionProgram partials;

    private @Nullable SolutionProgram value;
    private @Nullable SolutionProgram slope;

    public RateProgram(Expr expression, Budget budget) {
        this.expression = expression;
        this.budget = budget;
        this.leaves = Trees.unknowns(List.of(expression)).toArray(new Expr.Unknown[0]);
        this.constantIndices = SolutionProgram.constantsIn(List.of(expression));
        List<Expr> derivatives = new ArrayList<>();
        for (Expr leaf : leaves) {
            derivatives.add(Derivative.of(expression, leaf));
        }
        for (int k : constantIndices) {
            derivatives.add(Derivative.of(expression, new Expr.Placeholder(k)));
        }
        this.partials = new SolutionProgram(SolutionProgram.anchored(derivatives));
    }

    public SolutionProgram value() {
        if (value == null) {
            value = SolutionProgram.of(expression);
        }
        return value;
    }

    public SolutionProgram slope() {
        if (slope == null) {
            slope = SolutionProgram.of(Derivative.total(expression));
        }
        return slope;
    }

    /** For each rate, the derivative at each place. At a cell's end where it has no value, its limit stands in. */
    public double[][] rates(Iterate y, double[] constants, List<Rate> rates, List<Grid.Place> places) {
        double[][] results = Vectors.zeros(rates.size(), places.size());

        Rate[] each = rates.toArray(new Rate[0]);
        double[][] factors = leaves.length + constantIndices.length == 0
                ? new double[0][]
                : partials.at(y, constants, places, budget);
        double[] basis = new double[GaussRule.TERMS];
        for (int i = 0; i < places.size(); i++) {
            Grid.Place place = places.get(i);
            LegendreSeries.basis(place.tau(), basis);
            for (int r = 0; r < results.length; r++) {
                Rate rate = each[r];
                double sum = 0;
                for (int k = 0; k < factors.length; k++) {
                    double change = k < leaves.length
                            ? rate.atFixedX()
                                    .value(leaves[k].index(), leaves[k].order(), place.cell(), place.tau(), basis)
                            : rate.constants()[constantIndices[k - leaves.length]];
                    sum += change == 0 ? 0 : factors[k][i] * change;
                }
                results[r][i] = Double.isFinite(sum) || (place.tau() > 0 && place.tau() < 1)
                        ? sum
                        : LegendreSeries.extrapolate(
                                rates(y, constants, List.of(rate), Grid.stagesOf(place.cell()))[0], 0, place.tau());
            }
        }
        return results;
    }

    /** For each rate, the derivative at one place. */
    public double[] atOnePlace(Iterate y, double[] constants, List<Rate> rates, Grid.Place place) {
        double[][] found = rates(y, constants, rates, List.of(place));
        double[] here = new double[found.length];
        Arrays.setAll(here, r -> found[r][0]);
        return here;
    }

    public Local at(Iterate y, double[] constants, List<Rate> rates, Grid.Place place) {
        List<Grid.Place> here = List.of(place);
        return new Local(
                value().limitsAt(y, constants, here, budget)[0],
                slope().limitsAt(y, constants, here, budget)[0],
                atOnePlace(y, constants, rates, place));
    }

    /** The limit at one end of a cell from within it, which is taken from its stages and so never sees the other side. */
    public Local within(Iterate y, double[] constants, List<Rate> rates, Grid.Place end) {
        List<Grid.Place> stages = Grid.stagesOf(end.cell());
        return new Local(
                LegendreSeries.extrapolate(value().at(y, constants, stages, budget)[0], 0, end.tau()),
                LegendreSeries.extrapolate(slope().at(y, constants, stages, budget)[0], 0, end.tau()),
                Stream.of(rates(y, constants, rates, stages))
                        .mapToDouble(each -> LegendreSeries.extrapolate(each, 0, end.tau()))
                        .toArray());
    }
}
