package io.twopoint.web.convert;

import io.twopoint.core.Warning;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Trait;
import io.twopoint.study.fit.DataSet;
import io.twopoint.study.fit.Fit;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.Faults;
import io.twopoint.web.request.DataSetDto;
import io.twopoint.web.request.FitDto;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.settings.Limits;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.stereotype.Component;

/** Checks the request for a fit. */
@Component
public final class FitConverter {

    /** Every step decomposes a matrix with a row for each reading and a column for each parameter. */
    private static final int MAX_READINGS = 100_000;

    private static final int MAX_PARAMETERS = 20;

    /**
     * A request that has passed its checks.
     *
     * @param nodes the work that the most solves would be, each with its sensitivities
     */
    public record CheckedFit(Fit.Request request, List<Warning> warnings, long nodes) {}

    private final ProblemConverter problems;
    private final Limits limits;

    public FitConverter(ProblemConverter problems, Limits limits) {
        this.problems = problems;
        this.limits = limits;
    }

    /** Refuses the request with all its faults, if it has any. */
    public CheckedFit convert(JsonBody<FitDto> body) {
        FitDto dto = body.dto();
        Faults faults = body.faults();
        if (dto.problem() == null || dto.fit() == null || dto.data() == null) {
            throw faults.refusal();
        }
        Map<String, Double> starts = starts(dto.fit(), dto.problem(), faults.at("fit"));
        ParsedRequest parsed = problems.readAdaptive(dto.problem(), starts, faults.at("problem"));
        List<DataSet> data = data(dto.data(), parsed, faults.at("data"));
        List<String> names = new ArrayList<>();
        for (int k = 0; k < dto.fit().size(); k++) {
            Faults here = faults.at("fit").at(k);
            String name = starts.containsKey(dto.fit().get(k)) && !here.any()
                    ? parsed.givenParameter(dto.fit().get(k), here)
                    : null;
            if (name != null && !parsed.mayUse(name) && !faults.at("data").any()) {
                here.add("Nothing in the problem or the data depends on " + Echo.quote(name)
                        + ", so it cannot be found. Use it, or remove it.");
            } else if (name != null) {
                names.add(name);
            }
        }
        Fit.Request request = new Fit.Request(parsed.task(), parsed::taskAt, names, data);
        int most = Math.min(MAX_READINGS, limits.intervals());
        if (request.readings() > most) {
            faults.at("data")
                    .add("There are " + request.readings() + " readings, and the limit is " + most
                            + ". Average neighbouring readings.");
        } else if (request.readings() < dto.fit().size()
                && !faults.at("data").any()
                && !faults.at("fit").any()) {
            faults.at("data")
                    .add("There are fewer readings (" + request.readings() + ") than parameters to find ("
                            + dto.fit().size() + "). Add readings, or remove names from fit.");
        }
        faults.throwIfAny();
        return new CheckedFit(
                request, parsed.warnings(), Fit.MAX_SOLVES * 2L * Math.max(parsed.nodes(), request.readings()));
    }

    private static Map<String, Double> starts(List<String> names, ProblemDto problem, Faults faults) {
        Map<String, Double> declared = problem.parameters() == null ? Map.of() : problem.parameters();
        Map<String, Double> starts = new LinkedHashMap<>();
        if (names.isEmpty() || names.size() > MAX_PARAMETERS) {
            faults.addIfFirst("Name from 1 to " + MAX_PARAMETERS + " parameters.");
            return starts;
        }
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            Double start = name == null ? null : declared.get(name);
            if (name == null || faults.at(k).any()) {
                continue;
            }
            if (start == null) {
                faults.at(k)
                        .add(Declarations.noSuchParameter(name, declared.keySet())
                                + " A fit starts from the value in problem.parameters.");
            } else if (problem.solveFor() != null && problem.solveFor().contains(name)) {
                faults.at(k)
                        .add(Echo.quote(name)
                                + " is in solveFor, so a condition fixes it already. Remove it from one of the two.");
            } else if (starts.put(name, start) != null) {
                faults.at(k).add("The name is listed twice. Keep one.");
            }
        }
        return starts;
    }

    private List<DataSet> data(List<DataSetDto> given, ParsedRequest parsed, Faults faults) {
        List<DataSet> data = new ArrayList<>();
        if (given.isEmpty() || given.size() > limits.outputs()) {
            faults.addIfFirst("Give from 1 to " + limits.outputs() + " sets of readings (bvp.limits.outputs).");
            return data;
        }
        boolean weighted = given.stream().anyMatch(set -> set != null && set.sigma() != null);
        for (int k = 0; k < given.size(); k++) {
            DataSetDto set = given.get(k);
            Faults here = faults.at(k);
            if (set == null || set.of() == null || set.values() == null) {
                continue; // BodyReader has noted the fault.
            }
            Expr of = parsed.parseOutput(set.of(), here.at("of"));
            int count = set.values().length;
            if (count == 0) {
                here.at("values").addIfFirst("Give at least one reading.");
            }
            if (set.x() != null) {
                checkLength(set.x(), count, here.at("x"));
            } else if (of != null && (of.has(Trait.UNKNOWN) || of.has(Trait.COORDINATE))) {
                here.at("x")
                        .addIfFirst(
                                Echo.quote(set.of()) + " varies along the domain, so give the point of each reading.");
            }
            if (set.sigma() != null) {
                checkSigma(set.sigma(), count, here.at("sigma"));
            } else if (weighted) {
                here.at("sigma")
                        .addIfFirst(
                                "Other sets have sigma, and this one could not be weighed against them. Give it in every set or in none.");
            }
            if (of != null) {
                data.add(new DataSet(of, set.x(), set.values(), set.sigma()));
            }
        }
        return data;
    }

    private static void checkSigma(double[] sigma, int readings, Faults faults) {
        checkLength(sigma, readings, faults);
        IntStream.range(0, sigma.length)
                .filter(i -> !(sigma[i] >= Double.MIN_NORMAL))
                .findFirst()
                .ifPresent(i -> faults.at(i).addIfFirst("A standard deviation must be greater than zero."));
    }

    private static void checkLength(double[] numbers, int readings, Faults faults) {
        if (numbers.length != readings) {
            faults.addIfFirst("This has " + numbers.length + " numbers, but values has " + readings
                    + ". Give one for each reading.");
        }
    }
}
