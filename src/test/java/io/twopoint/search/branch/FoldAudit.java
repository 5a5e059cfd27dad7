package io.twopoint.search.branch;

import static io.twopoint.web.Requests.json;

import io.twopoint.core.Interval;
import io.twopoint.search.Draw;
import io.twopoint.web.Reply;
import io.twopoint.web.Service;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Puts one problem to /branches, to `continuation` and to /sweep, and lists what is wrong with the replies. */
final class FoldAudit {
    /** The default tolerance, and the accuracy of a fold that a refusal names. */
    private static final double TOLERANCE = 1e-8;

    private static final double NAMED = 1e-6;

    final List<String> faults = new ArrayList<>();

    /** Of the requests for a value beyond a fold. */
    int flagged;

    int refused;

    private final Service service;
    private final FoldedProblem problem;
    private final Interval range;
    private final double[] folds;
    private final double measureSize;

    FoldAudit(Service service, FoldedProblem problem, Interval range) {
        this.service = service;
        this.problem = problem;
        this.range = range;
        this.folds = problem.curve().folds();
        this.measureSize = Math.max(
                Math.abs(problem.curve().measuresAt(range.low())[0]),
                Math.abs(problem.curve().measuresAt(range.high())[0]));
    }

    /** Every fold, nothing else, and all the solutions in the middle of the first S. */
    void branches(double start) {
        double middle = (folds[0] + folds[1]) / 2;
        JsonNode reply = post(
                        "branches",
                        "`problem`: {%s}, `parameter`: `p`, `range`: [%s, %s], `measure`: `u(%d)`, `solutionsAt`: [%s]"
                                .formatted(at(start), range.low(), range.high(), problem.point(), middle))
                .json();
        if (!reply.has("branches")) {
            faults.add("refused: " + reply);
            return;
        }
        require(reply.get("warnings").isEmpty(), "warned: " + reply.get("warnings"));
        require(reply.get("crossings").isEmpty(), "false crossings: " + reply.get("crossings"));
        compare("folds", folds, column(reply.get("folds"), "value"), TOLERANCE * range.magnitude());
        double[] measures = problem.curve().measuresAt(middle);
        compare("measures", measures, column(reply.get("solutions"), "measure"), 10 * TOLERANCE * measureSize);
        compare(
                "solutions",
                measures,
                reply.get("solutions")
                        .valueStream()
                        .mapToDouble(each -> measureOf(each.path("solution")))
                        .toArray(),
                10 * TOLERANCE * measureSize);
    }

    /** From an end of the range. */
    void continuation(double from, double to) {
        Reply reply = post("solve", at(to) + ", `continuation`: {`parameter`: `p`, `from`: " + from + "}");
        judge("continuation", from, to, reply.json(), reply.status() == 200);
    }

    /** From an end of the range, up to the first answer that lies beyond a fold. */
    void sweep(double[] values) {
        JsonNode results = post(
                        "sweep",
                        "`problem`: {%s}, `parameter`: `p`, `values`: %s"
                                .formatted(at(values[0]), Arrays.toString(values)))
                .ok()
                .get("results");
        for (int k = 0; k < values.length; k++) {
            boolean solved = results.get(k).has("solution");
            boolean beyond =
                    judge("sweep", values[0], values[k], results.get(k).get(solved ? "solution" : "error"), solved);
            if (beyond && solved) {
                return;
            }
        }
    }

    /** Values from one end of the range to the other, in a few uneven strides. */
    static double[] strides(Draw draw, double from, double to) {
        return DoubleStream.concat(
                        DoubleStream.of(0, 1),
                        DoubleStream.generate(() -> draw.between(0, 1)).limit(draw.below(5)))
                .sorted()
                .map(part -> part == 1 ? to : from + part * (to - from))
                .toArray();
    }

    /** The first fold on the way from an end of the range. */
    double foldAfter(double from) {
        return from == range.low() ? folds[0] : folds[folds.length - 1];
    }

    /** Returns whether the value lies beyond a fold. */
    private boolean judge(String route, double from, double to, JsonNode reply, boolean solved) {
        double fold = foldAfter(from);
        boolean beyond = (to - fold) * (fold - from) > 0;
        String what = route + " from " + from + " to " + to + " with a fold at " + fold;
        if (!solved) {
            refused++;
            require(
                    beyond && Math.abs(reply.path("reached").asDouble(Double.NaN) - fold) <= NAMED * range.magnitude(),
                    what + " was refused: " + reply.get("detail"));
            return beyond;
        }
        boolean warned = reply.get("warnings").findValuesAsString("code").contains("BRANCH_LOST");
        flagged += warned ? 1 : 0;
        require(warned == beyond, what + (beyond ? " jumped unwarned" : " warned: " + reply.get("warnings")));
        double[] all = problem.curve().measuresAt(to);
        double[] allowed = beyond ? all : new double[] {all[from == range.low() ? 0 : all.length - 1]};
        double got = measureOf(reply);
        require(
                DoubleStream.of(allowed).anyMatch(each -> Math.abs(got - each) <= 10 * TOLERANCE * measureSize),
                what + " gave " + got + ", not one of " + Arrays.toString(allowed));
        return beyond;
    }

    private String at(double value) {
        return problem.fields() + ", `at`: [" + problem.point() + "], `parameters`: {`p`: " + value + "}";
    }

    private Reply post(String route, String fields) {
        return service.post("/api/v1/" + route, json("{" + fields + "}"));
    }

    private static double measureOf(JsonNode solution) {
        return solution.at(solution.has("u") ? "/u/0" : "/curves/u/0").asDouble(Double.NaN);
    }

    private static double[] column(JsonNode rows, String name) {
        return rows.valueStream().mapToDouble(row -> row.get(name).asDouble()).toArray();
    }

    private void compare(String what, double[] want, double[] got, double within) {
        require(
                want.length == got.length
                        && IntStream.range(0, want.length).allMatch(k -> Math.abs(got[k] - want[k]) <= within),
                what + " are " + Arrays.toString(got) + ", not " + Arrays.toString(want));
    }

    private void require(boolean holds, String fault) {
        if (!holds) {
            faults.add(fault);
        }
    }
}
