package io.twopoint.search;

import io.twopoint.scalar.diagnostics.Figures;
import io.twopoint.solver.Solution;
import java.util.ArrayList;
import java.util.List;

/** Holds each figure of an answer, and its values at the points asked for, against the error stated for it. */
final class Audit {
    /** What evaluating a closed form may be off by, as a fraction of the solution's scale. */
    private static final double CLOSED_FORM = 1e-12;

    /** Figures that are off by more than twice their stated error, or that should have been left out. */
    final List<String> understated = new ArrayList<>();

    int figures;

    /** Errors stated as more than ten times the true one and a millionth of the figure, or of the scale if that is 0. */
    int overstated;

    /** Finite slopes that were left out. */
    int omitted;

    /** The largest error of an end slope, relative to that slope or to max |u| over the length. */
    double slopeError;

    Audit(Trial trial, Figures truth, Solution answer) {
        Solution.Summary summary = answer.summary();
        Figures stated = summary.errors();
        double[] grid = trial.points();
        double size = Math.max(truth.max(), -truth.min());
        double length = grid[grid.length - 1] - grid[0];
        check("min", summary.min(), truth.min(), stated.min(), size);
        check("max", summary.max(), truth.max(), stated.max(), size);
        check("integral", summary.integral(), truth.integral(), stated.integral(), size * length);
        checkSlope(
                "left slope", summary.leftDerivative(), truth.leftDerivative(), stated.leftDerivative(), size / length);
        checkSlope(
                "right slope",
                summary.rightDerivative(),
                truth.rightDerivative(),
                stated.rightDerivative(),
                size / length);

        double[] x = answer.x().toArray();
        double[] u = answer.u().toArray();
        double error = 0;
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            error = Math.max(error, Math.abs(u[i] - trial.solution().u().at(x[i])));
            largest = Math.max(largest, Math.abs(u[i]));
        }
        judge("at", error, largest, answer.diagnostics().error().atPoints(), size);
    }

    private void checkSlope(String name, Double slope, Double truth, Double stated, double scale) {
        if (slope == null) {
            omitted += truth == null ? 0 : 1;
        } else if (truth == null) {
            understated.add(name + " is infinite, but given as " + slope);
        } else {
            check(name, slope, truth, stated, scale + Math.abs(truth));
            slopeError = Math.max(slopeError, Math.abs(slope - truth) / (scale + Math.abs(truth)));
        }
    }

    private void check(String name, double figure, double truth, double stated, double scale) {
        judge(name, Math.abs(figure - truth), Math.abs(truth), stated, scale);
    }

    private void judge(String name, double error, double figure, double stated, double scale) {
        figures++;
        if (!(error <= 2 * stated + CLOSED_FORM * scale)) {
            understated.add(name + " is off by " + error / scale + " of its scale, but states " + stated / scale);
        }
        overstated += stated > Math.max(10 * error, 1e-6 * (figure <= 1e-6 * scale ? scale : figure)) ? 1 : 0;
    }
}
