package io.twopoint.web.eigen;

import io.twopoint.web.Requests;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import tools.jackson.databind.JsonNode;

/**
 * A request with the eigenvalues that it must give, in order.
 *
 * @param first the index of the first, or null if it is no Sturm–Liouville problem
 * @param shape the scaled mode of each index, if that is known
 */
record KnownSpectrum(
        String problem,
        String rest,
        int count,
        Integer first,
        List<Complex> values,
        IntFunction<DoubleUnaryOperator> shape) {
    /** The closed forms are evaluated in doubles too. */
    private static final double OWN_ROUNDING = 2e-15;

    /** @param exist how many modes there are in all */
    static KnownSpectrum byIndex(String problem, int first, int count, int exist, IntToDoubleFunction value) {
        return new KnownSpectrum(
                problem,
                "`first`: " + first,
                count,
                first,
                IntStream.range(first, Math.min(exist, first + count))
                        .mapToObj(k -> new Complex(value.applyAsDouble(k)))
                        .toList(),
                null);
    }

    static KnownSpectrum nearest(String problem, Complex near, int count, Stream<Complex> all) {
        return new KnownSpectrum(
                problem,
                "`near`: `(%s) + (%s)*i`".formatted(near.getReal(), near.getImaginary()),
                count,
                null,
                all.sorted(Comparator.<Complex>comparingDouble(
                                        z -> z.subtract(near).norm())
                                .thenComparingDouble(z -> -z.getImaginary()))
                        .limit(count)
                        .toList(),
                null);
    }

    KnownSpectrum withShape(IntFunction<DoubleUnaryOperator> known) {
        return new KnownSpectrum(problem, rest, count, first, values, known);
    }

    String request() {
        return Requests.json("{`problem`: {%s}, `eigenvalue`: `z`, `count`: %d, %s}".formatted(problem, count, rest));
    }

    /** What is wrong with a reply: a mode that is skipped, repeated, false, or outside its stated error. */
    List<String> faults(JsonNode reply) {
        JsonNode modes = reply.get("modes");
        List<String> faults = new ArrayList<>();
        if (modes.size() != values.size()
                || reply.get("warnings").toString().contains("FEWER_MODES") != (values.size() < count)) {
            return List.of(modes.size() + " modes for " + values.size() + ", with " + reply.get("warnings"));
        }
        for (int k = 0; k < values.size(); k++) {
            JsonNode mode = modes.get(k);
            Complex found = new Complex(
                    mode.get("value").asDouble(), mode.path("imaginary").asDouble(0));
            if (!(found.subtract(values.get(k)).norm() <= mode.get("error").asDouble() + OWN_ROUNDING * found.norm())) {
                faults.add("mode " + k + " is " + found + " ± " + mode.get("error") + ", not " + values.get(k));
            } else if (first == null ? mode.has("index") : mode.path("index").asInt(-1) != first + k) {
                faults.add("mode " + k + " has the index " + mode.get("index"));
            } else if (shape != null) {
                double[] x = Requests.numbers(mode.at("/solution/x"));
                double[] u = Requests.numbers(mode.at("/solution/u"));
                DoubleUnaryOperator exact = shape.apply(first + k);
                double miss = IntStream.range(0, x.length)
                        .mapToDouble(i -> Math.abs(u[i] - exact.applyAsDouble(x[i])))
                        .max()
                        .orElseThrow();
                if (!(miss <= mode.at("/solution/error/of/u").asDouble() + 4 * OWN_ROUNDING * (first + k + 1))) {
                    faults.add("shape " + k + " is off by " + miss + ", not " + mode.at("/solution/error/of/u"));
                }
            }
        }
        return faults;
    }
}
