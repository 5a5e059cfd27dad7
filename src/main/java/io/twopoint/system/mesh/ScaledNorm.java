package io.twopoint.system.mesh;

import static io.twopoint.polynomial.GaussRule.STAGES;

/**
 * Lengths and angles of changes to an iterate. The components are the first few functions and then the first few constants,
 * each divided by a scale of its own. A component with an infinite scale does not count.
 *
 * @param functions how many of the components are functions
 */
public record ScaledNorm(int functions, double[] scales) {
    public int components() {
        return scales.length;
    }

    public boolean counts(int component) {
        return scales[component] < Double.POSITIVE_INFINITY;
    }

    /** The largest size of one component, unscaled. */
    public double size(Iterate y, int component) {
        return component < functions
                ? y.size(y.variables().of(component, 0))
                : Math.abs(y.constants()[component - functions]);
    }

    /** The maximum norm, which sees a change however thin its layer is. */
    public double max(Iterate change) {
        return max(change, scales.length);
    }

    /** The same over this many of the components. */
    public double max(Iterate change, int components) {
        double largest = 0;
        for (int k = 0; k < components; k++) {
            largest = Math.max(largest, size(change, k) / scales[k]);
        }
        return largest;
    }

    /** For two changes on one mesh. A function adds its mean over the stages, so a layer weighs as much as it has cells. */
    public double dot(Iterate a, Iterate b) {
        double dot = 0;
        for (int j = 0; j < functions; j++) {
            double[] first = a.stages(a.variables().of(j, 0));
            double[] second = b.stages(b.variables().of(j, 0));
            double weight = 1 / scales[j];
            double sum = 0;
            for (int i = 0; i < first.length; i++) {
                sum += (weight * first[i]) * (weight * second[i]);
            }
            dot += sum / (STAGES * a.cells());
        }
        for (int k = functions; k < scales.length; k++) {
            dot += (a.constants()[k - functions] / scales[k]) * (b.constants()[k - functions] / scales[k]);
        }
        return dot;
    }

    public double length(Iterate change) {
        return Math.sqrt(dot(change, change));
    }
}
