package io.twopoint.system;

import io.twopoint.core.InvalidProblem;
import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.system.collocation.MeasuredSolve;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.output.Estimate;
import io.twopoint.system.output.Observer;
import io.twopoint.system.output.Quantity;
import java.util.stream.DoubleStream;

/**
 * Judges a sequence of solutions that should tend to a limit, as the cut of an infinite interval moves out or a law is
 * rounded off less. Two members are compared over the whole of the shorter one's domain. A window would not do: the
 * solutions of u'' = 0 with u(0) = 1 and u(cut) = 0 agree on any window, on u = 1.
 */
final class LimitSequence {
    /** Enough for a decay as slow as x^-0.2, or for two lengths that are many orders of magnitude apart. */
    private static final int MAX_MEMBERS = 48;

    /** A sequence whose changes do not fall is given up after this many members, or once it has this many cells. */
    private static final int MAX_WITHOUT_PROGRESS = 20;

    private static final int MAX_CELLS_WITHOUT_PROGRESS = 2000;

    /** Changes that fall by less than this factor show no progress. */
    private static final double PROGRESS = 0.9;

    /** The longest cut. Beyond it, squares of cell widths would overflow. */
    private static final double MAX_LENGTH = 1e60;

    private final Observer observer;
    private final Cuts cuts;
    private final double neededLength;

    private int members;
    private int withoutProgress;
    private double lastChange = Double.NaN;
    private double smallestChange = Double.POSITIVE_INFINITY;
    private boolean unknownsAgree;
    private String slowest = "";
    private boolean agree;
    private boolean covers;

    /** @param neededLength what the shorter of the last two cuts must reach */
    LimitSequence(Observer observer, Cuts cuts, double neededLength) {
        if (neededLength > MAX_LENGTH) {
            throw new InvalidProblem(
                    "at", "No point may lie further out than 1e60. For the limit, ask for an output such as u(inf).");
        }
        this.observer = observer;
        this.cuts = cuts;
        this.neededLength = neededLength;
    }

    boolean hasConverged() {
        return agree && covers;
    }

    /** Exponential decay ends within a few doublings. Anything slower changes little in one, and may take several at once. */
    int doublings(Iterate last) {
        int toCover =
                Math.getExponent(neededLength / cuts.length(last.partition().cuts())) + 1;
        return agree && toCover > 1
                ? Math.min(toCover, 16)
                : members < 6 || last.cells() > MAX_CELLS_WITHOUT_PROGRESS / 8 ? 1 : members < 9 ? 2 : 4;
    }

    /** The later solution, with the error that the rest of the sequence would still remove. */
    MeasuredSolve compare(MeasuredSolve before, MeasuredSolve after) {
        Iterate shorter = before.solution();
        Iterate longer = after.solution();
        double[][] earlier = observer.observe(shorter, shorter.mesh());
        double[] change = Observer.differences(
                earlier,
                observer.observe(longer, shorter.mesh().shifted(cuts.shift(shorter.partition(), longer.partition()))));
        Estimate estimate = after.estimate().withSizes(before.estimate().size());
        double relative = relativeChange(change, before.estimate(), estimate, longer);
        double ratio = relative / lastChange;
        // If the changes fall by ρ, then ρ / (1 - ρ) times the last is left.
        double margin = ratio < 1 ? Math.max(1, 2 * ratio / (1 - ratio)) : 1;
        agree = relative == 0 || (ratio < 1 && margin * relative <= observer.tolerance() / 2);
        covers = !cuts.areNeeded() || cuts.length(shorter.partition().cuts()) >= neededLength;
        withoutProgress = agree || relative < PROGRESS * smallestChange ? 0 : withoutProgress + 1;
        smallestChange = agree ? Double.POSITIVE_INFINITY : Math.min(smallestChange, relative);
        lastChange = relative;
        members++;
        boolean hopeless = withoutProgress > MAX_WITHOUT_PROGRESS
                || (withoutProgress > 2 && longer.cells() > MAX_CELLS_WITHOUT_PROGRESS)
                || (withoutProgress > MAX_WITHOUT_PROGRESS / 3 && unknownsAgree && covers);
        if (!hasConverged() && (hopeless || members >= MAX_MEMBERS)) {
            throw noLimit(longer);
        }
        return after.with(
                estimate.plus(DoubleStream.of(change).map(each -> margin * each).toArray()));
    }

    /** The largest relative change beyond the two solutions' own errors. */
    private double relativeChange(double[] change, Estimate before, Estimate after, Iterate longer) {
        double[] natural = null;
        double largest = 0;
        for (int k = 0; k < change.length; k++) {
            Quantity quantity = observer.quantities().get(k);
            double scale = after.scale(k);
            if (quantity.role() == Quantity.Role.OUTPUT
                    && before.size()[k] <= 2 * change[k]) { // it tends to zero, as u'(inf) does
                natural = natural == null ? observer.naturalSizes(longer) : natural;
                scale = Math.max(scale, natural[k]);
            }
            double noise = Math.min(before.error(k) + after.error(k), observer.tolerance() * scale / 4);
            if (quantity.role() != Quantity.Role.EXTRA && !(change[k] <= noise) && !(change[k] / scale <= largest)) {
                largest = change[k] / scale;
                slowest = quantity.name();
            }
            unknownsAgree = quantity.role() == Quantity.Role.UNKNOWN ? largest <= observer.tolerance() : unknownsAgree;
        }
        return largest;
    }

    private SolveFailure noLimit(Iterate last) {
        String change = slowest + " still changes by " + Numbers.rough(lastChange) + " of its size";
        return new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                cuts.areNeeded()
                        ? "The solution does not settle towards infinity: with the interval cut off at a length of "
                                + Numbers.rough(cuts.length(last.partition().cuts())) + ", " + change
                                + " when the cut moves. Either no solution meets the conditions at infinity, because it oscillates, grows or stays level there, or an output has no limit."
                                + " Check the conditions at infinity and the signs of the terms, or use a finite domain."
                        : "A root of an unknown that falls to zero was rounded off less and less, but " + change
                                + ". Ask for a looser tolerance, or solve for the edge of the dead zone as a free end.");
    }

    /** A member's failure, with the place in the sequence where it came. */
    SolveFailure explain(SolveFailure failure, Iterate last) {
        return new SolveFailure(
                failure.code(),
                (cuts.areNeeded()
                                ? "The problem was solved on the interval cut off at a length of "
                                        + Numbers.rough(
                                                cuts.length(last.partition().cuts()))
                                        + ", but not on a longer one, so it may have no solution that meets its conditions at infinity. "
                                : "The problem was solved with a root of an unknown rounded off near zero, but not with less rounding. ")
                        + (cuts.infinitePoints().length == 2
                                ? "A front or a pulse can also sit anywhere: fix its place by a condition such as u(0) = 0.5, and name its speed in solveFor. "
                                : "")
                        + failure.getMessage());
    }
}
