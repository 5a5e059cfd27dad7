package io.twopoint.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.Defaults;
import io.twopoint.core.Budget;
import io.twopoint.solver.Cost;
import io.twopoint.solver.Task;
import io.twopoint.study.eigen.Eigenvalues;
import io.twopoint.web.body.BodyReader;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.BranchesConverter;
import io.twopoint.web.convert.EigenvaluesConverter;
import io.twopoint.web.convert.FitConverter;
import io.twopoint.web.convert.Inspector;
import io.twopoint.web.convert.ProblemConverter;
import io.twopoint.web.convert.StencilConverter;
import io.twopoint.web.convert.StudyConverter;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Fault;
import io.twopoint.web.request.BranchesDto;
import io.twopoint.web.request.ConvergenceDto;
import io.twopoint.web.request.EigenvaluesDto;
import io.twopoint.web.request.FitDto;
import io.twopoint.web.request.ProblemDto;
import io.twopoint.web.request.StencilDto;
import io.twopoint.web.request.SweepDto;
import java.io.ByteArrayInputStream;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Any body, sent to any route, either becomes a job whose cost can be told, or gets a 400 that lists its faults. */
public final class RequestTarget {
    private static final BodyReader READER = new BodyReader(Defaults.LIMITS);
    private static final ProblemConverter PROBLEMS = new ProblemConverter(Defaults.LIMITS);
    private static final StudyConverter STUDIES = new StudyConverter(PROBLEMS, Defaults.LIMITS);
    private static final EigenvaluesConverter EIGENVALUES = new EigenvaluesConverter(PROBLEMS, Defaults.LIMITS);
    private static final BranchesConverter BRANCHES = new BranchesConverter(PROBLEMS, Defaults.LIMITS);
    private static final FitConverter FITS = new FitConverter(PROBLEMS, Defaults.LIMITS);
    private static final StencilConverter STENCILS = new StencilConverter(Defaults.LIMITS);

    private static final Inspector INSPECTOR = new Inspector(PROBLEMS, Defaults.LIMITS);

    /** Any tag but those of typesetting, or an ampersand that starts no escape. */
    private static final Pattern FOREIGN_MARKUP = Pattern.compile(
            "<(?!/?m(ath|row|i|n|o|frac|sup|sub|subsup|sqrt|text|space|table|tr|td)( (xmlns|width|mathvariant)=\"[^\"]*\")?>)|&(?!(lt|gt|amp);)");

    private RequestTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        convert(
                input,
                ProblemDto.class,
                body -> cost(PROBLEMS.convert(body, false).task()));
        convert(input, SweepDto.class, body -> cost(STUDIES.sweep(body).parsed().task()));
        convert(
                input,
                ConvergenceDto.class,
                body -> cost(STUDIES.convergence(body).parsed().task()));
        convert(input, StencilDto.class, STENCILS::convert);
        convert(
                input,
                EigenvaluesDto.class,
                body -> assertThat(Eigenvalues.bytes(EIGENVALUES.convert(body).plan()))
                        .isPositive());
        convert(
                input,
                BranchesDto.class,
                body -> cost(BRANCHES.convert(body).parsed().task()));
        convert(
                input,
                FitDto.class,
                body -> assertThat(FITS.convert(body).request().bytes()).isPositive());
        convert(input, ProblemDto.class, RequestTarget::inspect);
    }

    /** Once a body has been read, nothing in it is refused. */
    private static void inspect(JsonBody<ProblemDto> body) {
        try {
            assertThat(INSPECTOR.inspect(body, Budget.UNLIMITED).mathml().values())
                    .noneMatch(mathMl -> FOREIGN_MARKUP.matcher(mathMl).find());
        } catch (ApiException refusal) {
            throw new AssertionError(refusal);
        }
    }

    private static void cost(Task task) {
        assertThat(Cost.bytes(task)).isPositive();
    }

    private static <T> void convert(byte[] input, Class<T> type, Consumer<JsonBody<T>> converter) {
        try {
            converter.accept(READER.read(new ByteArrayInputStream(input), null, type));
        } catch (ApiException refusal) {
            assertThat(refusal.reply().status()).isEqualTo(400);
            assertThat(refusal.reply().errors()).isNotEmpty();
            for (Fault fault : refusal.reply().errors()) {
                assertThat(fault.pointer().isEmpty() || fault.pointer().startsWith("/"))
                        .isTrue();
                assertThat(fault.detail()).isNotBlank();
            }
        }
    }
}
