package io.twopoint.system.sensitivity;

import io.twopoint.core.Numbers;
import io.twopoint.core.SolveFailure;
import io.twopoint.core.Warning;
import io.twopoint.problem.rewrite.CanonicalForm;
import io.twopoint.system.mesh.Iterate;
import io.twopoint.system.output.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds each derivative to its tolerance. One that misses it gets a warning, and one that has no digit is refused. */
public final class RateAcceptance {

    /** A derivative within this factor of its error cannot be told from zero. */
    private static final double NO_DIGIT = 10;

    /** Meshes that differ by no more than this many times the rounding error agree. */
    private static final double AGREEMENT = 16;

    private final MeasuredRates measured;
    private final Observer observer;
    private final List<String> parameters;
    private final CanonicalForm form;
    private final double tolerance;
    private double @Nullable [] naturalSizes;

    /** @param form whose last names in {@code solveFor} are the parameters */
    public RateAcceptance(
            MeasuredRates measured, Observer observer, List<String> parameters, CanonicalForm form, double tolerance) {
        this.measured = measured;
        this.observer = observer;
        this.parameters = parameters;
        this.form = form;
        this.tolerance = tolerance;
    }

    /** Whether a better discretisation has nothing left to gain. */
    public boolean hasConverged() {
        return IntStream.range(0, observer.quantities().size())
                .allMatch(k -> IntStream.range(0, parameters.size())
                        .allMatch(p -> measured.truncation()[k][p] <= AGREEMENT * measured.rounding()[k][p]
                                || passes(k, p, error(k, p))));
    }

    /** Returns the warnings: for each parameter, about the quantity that misses by most. */
    public List<Warning> check() {
        List<Warning> warnings = new ArrayList<>();
        for (int p = 0; p < parameters.size(); p++) {
            double worst = 0;
            String name = "";
            for (int k = 0; k < observer.quantities().size(); k++) {
                double missed = miss(k, p);
                name = missed > worst ? derivative(k, p) : name;
                worst = Math.max(worst, missed);
            }
            if (worst > 0) {
                warnings.add(
                        new Warning(
                                Warning.Code.ILL_CONDITIONED,
                                "The " + name + " is good only to " + Numbers.rough(worst)
                                        + " of its size: it is a small difference of larger terms, or less smooth than the solution. Use only that many of its digits."));
            }
        }
        return warnings;
    }

    /** The relative error of a derivative that misses the tolerance, or else 0. */
    private double miss(int k, int p) {
        double size = measured.size()[k][p];
        double ambiguity = measured.reading().ambiguity(k, p);
        double error = error(k, p) + ambiguity;
        if (passes(k, p, error)) {
            return 0;
        } else if (NO_DIGIT * error < size) {
            return error / size;
        } else if (ambiguity > NO_DIGIT * error(k, p)) {
            throw new SolveFailure(
                    SolveFailure.Code.NOT_FINITE,
                    "The " + derivative(k, p)
                            + " depends on the direction: two peaks are equally high, or a point lies on a jump that moves off it. Ask for the value at one of the peaks, or move the point.");
        }
        throw new SolveFailure(
                SolveFailure.Code.TOLERANCE_NOT_MET,
                "Not one digit of the " + derivative(k, p)
                        + " can be reached. It may be infinite, as at a fold or next to a singular end that moves. Remove that parameter from sensitivities, or rescale the variable so that the ends stay fixed.");
    }

    private double error(int k, int p) {
        return measured.truncation()[k][p] + measured.rounding()[k][p];
    }

    /**
     * A derivative that is zero has no size of its own. It passes if it is negligible beside those of the unknowns, or if
     * it is rounding error and negligible beside the quantity over the parameter.
     */
    private boolean passes(int k, int p, double error) {
        double size = measured.size()[k][p];
        if (!Double.isFinite(error) || error <= tolerance * size || size > NO_DIGIT * error) {
            return error <= tolerance * size && Double.isFinite(error);
        }
        Iterate y = measured.reading().solution();
        if (naturalSizes == null) {
            naturalSizes = observer.naturalSizes(y);
        }
        double value = Math.abs(y.constants()[form.source().solveFor().size() - parameters.size() + p]);
        boolean isRounding = error <= (1 + AGREEMENT) * measured.rounding()[k][p];
        return error
                <= tolerance
                        * naturalSizes[k]
                        * Math.max(relativeRate(p), !isRounding ? 0 : value == 0 ? 1 : 1 / value);
    }

    /** The least relative change with a parameter among the unknowns that are known to change. */
    private double relativeRate(int p) {
        Iterate y = measured.reading().solution();
        return IntStream.range(0, form.unknownCount())
                .filter(j -> y.size(y.variables().of(j, 0)) > 0 && measured.size()[j][p] > NO_DIGIT * error(j, p))
                .mapToDouble(j -> measured.size()[j][p] / y.size(y.variables().of(j, 0)))
                .min()
                .orElse(0);
    }

    private String derivative(int k, int p) {
        return "derivative of " + observer.quantities().get(k).name() + " by " + parameters.get(p);
    }
}
