package io.twopoint.web.convert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.twopoint.Defaults;
import io.twopoint.expression.Construct;
import io.twopoint.expression.Derivative;
import io.twopoint.expression.Elementary;
import io.twopoint.expression.Expr;
import io.twopoint.expression.Operation;
import io.twopoint.expression.Trait;
import io.twopoint.expression.Trees;
import io.twopoint.problem.Problem;
import io.twopoint.web.Requests;
import io.twopoint.web.body.BodyReader;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Fault;
import io.twopoint.web.request.ProblemDto;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.IntStream;

/** Requests taken as far as a task, with no server and no solve. Bodies are written without their braces, and with backticks for quotes. */
final class Converted {
    private static final ProblemConverter PROBLEMS = new ProblemConverter(Defaults.LIMITS);
    static final StudyConverter STUDIES = new StudyConverter(PROBLEMS, Defaults.LIMITS);

    private Converted() {}

    static <T> JsonBody<T> body(String fields, Class<T> type) {
        byte[] json = Requests.json("{" + fields + "}").getBytes(UTF_8);
        return new BodyReader(Defaults.LIMITS).read(new ByteArrayInputStream(json), null, type);
    }

    static ParsedRequest request(String fields) {
        return PROBLEMS.convert(body(fields, ProblemDto.class), false);
    }

    static Problem problem(String fields) {
        return request(fields).task().problem();
    }

    static List<Fault> faults(String fields) {
        return faults(() -> request(fields));
    }

    static List<Fault> faults(Runnable conversion) {
        ApiException refusal = catchThrowableOfType(ApiException.class, conversion::run);
        return refusal == null ? List.of() : refusal.reply().errors();
    }

    /** The value of an expression of a problem on [0, 1], if unknown number j is exp((j + 2) x). Integrals are by Simpson's rule. */
    static double valueOnExponentials(Expr expr, Problem problem, double x) {
        Expr plain = Trees.rewrite(
                problem.bind(expr),
                Trait.FUNCTIONAL,
                node -> node instanceof Operation call && call.isFunctional()
                        ? Expr.of(functional(call, problem))
                        : node);
        Expr along = Trees.substitute(
                        List.of(plain),
                        leaf -> Elementary.EXP
                                .of(Expr.X.times(leaf.index() + 2))
                                .times(Math.pow(leaf.index() + 2, leaf.order())))
                .get(0);
        return Trees.rewrite(
                        along,
                        Trait.PRIME,
                        node -> node instanceof Operation call && call.operator() == Construct.PRIME
                                ? Derivative.total(call.a)
                                : node)
                .valueAt(x);
    }

    private static double functional(Operation call, Problem problem) {
        double from = call.b.valueAt(0);
        if (call.operator() == Construct.AT) {
            return valueOnExponentials(call.a, problem, from);
        }
        int n = 400;
        double h = (call.c.valueAt(0) - from) / n;
        return h
                / 3
                * IntStream.rangeClosed(0, n)
                        .mapToDouble(i ->
                                (i % n == 0 ? 1 : 2 + 2 * (i % 2)) * valueOnExponentials(call.a, problem, from + i * h))
                        .sum();
    }
}
