package io.twopoint.system.mesh;

import io.twopoint.core.Interval;
import io.twopoint.expression.Curve;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.polynomial.GaussRule;
import io.twopoint.polynomial.LegendreSeries;
import java.util.Optional;

/** A derivative of one function of an iterate, as a function of x that an expression can call. It serves as a guess. */
public record SolutionCurve(Iterate iterate, int function, int order) implements Curve {
    public static Expr of(Iterate iterate, int function) {
        return Expr.call(new SolutionCurve(iterate, function, 0), Expr.X);
    }

    /** The iterate that a guess was taken from, if it is one of these curves. */
    public static Optional<Iterate> behind(Expr guess) {
        return guess instanceof Operation call && call.operator() instanceof SolutionCurve curve
                ? Optional.of(curve.iterate)
                : Optional.empty();
    }

    @Override
    public double value(double x) {
        Grid.Place place = iterate.grid().locate(x);
        double[] basis = new double[GaussRule.TERMS];
        LegendreSeries.basis(place.tau(), basis);
        return iterate.value(function, order, place.cell(), place.tau(), basis);
    }

    @Override
    public Curve derivative() {
        return new SolutionCurve(iterate, function, order + 1);
    }

    /** From the ends and the nodes in between, which is enough for a curve that its mesh resolves. */
    @Override
    public Interval range(Interval x) {
        Grid grid = iterate.grid();
        Interval range = Interval.between(value(x.low()), value(x.high()));
        for (int cell = grid.locate(x.low()).cell() + 1;
                cell <= grid.locate(x.high()).cell();
                cell++) {
            range = range.hull(value(grid.x(cell, 0)));
        }
        return range;
    }
}
