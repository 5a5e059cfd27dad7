package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.core.InvalidProblem;
import io.twopoint.scalar.MeshSpec;
import io.twopoint.solver.Cost;
import io.twopoint.solver.Solution;
import io.twopoint.solver.Task;
import io.twopoint.study.Attempt;
import io.twopoint.study.Convergence;
import io.twopoint.study.Sweep;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.ParsedRequest;
import io.twopoint.web.convert.StudyConverter;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorReply;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.ConvergenceReply;
import io.twopoint.web.reply.SweepReply;
import io.twopoint.web.request.ConvergenceDto;
import io.twopoint.web.request.SweepDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class StudyController {

    private final StudyConverter studies;
    private final RequestAdmitter admitter;

    StudyController(StudyConverter studies, RequestAdmitter admitter) {
        this.studies = studies;
        this.admitter = admitter;
    }

    @PostMapping("/convergence")
    @Operation(
            operationId = "convergence",
            summary = "Measure orders of convergence",
            description = "Solves one problem by each scheme at each n, and optionally at each value of a parameter.")
    @ApiResponse(
            responseCode = "200",
            description = "The errors and observed orders.",
            content = @Content(schema = @Schema(implementation = ConvergenceReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ConvergenceDto.class)))
    void convergence(JsonBody<ConvergenceDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        StudyConverter.CheckedConvergence study = studies.convergence(body);
        Convergence.Plan plan = study.plan();
        int finest = Collections.max(plan.intervals());
        Task largest = RequestAdmitter.withMesh(study.parsed().task(), new MeshSpec.Generated(plan.family(), finest));
        String pointer = "/intervals/" + plan.intervals().indexOf(finest);
        AdmittedRequest admitted = admitter.start(request, body, largest, pointer, Cost::bytes, study.nodes());
        Convergence result = withinProblem(() -> Convergence.run(plan, admitted::solve, admitted));
        admitted.warned(study.parsed().warnings());
        admitted.warned(result.warnings());
        admitted.reply(
                ConvergenceReply.of(result, study.varies(), study.parsed().warnings()), JsonFormat::write, response);
    }

    @PostMapping("/sweep")
    @Operation(
            operationId = "sweep",
            summary = "Solve at several values of a parameter",
            description = "A nonlinear solve starts from the last good one, and so follows its branch. A value that"
                    + " fails gets an error of its own, and the rest go on.")
    @ApiResponse(
            responseCode = "200",
            description = "A solution or an error for each value.",
            content = @Content(schema = @Schema(implementation = SweepReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = SweepDto.class)))
    void sweep(JsonBody<SweepDto> body, HttpServletRequest request, HttpServletResponse response) throws IOException {
        StudyConverter.CheckedSweep sweep = studies.sweep(body);
        ParsedRequest parsed = sweep.parsed();
        double[] values = sweep.variation().values();
        AdmittedRequest admitted = admitter.start(
                request,
                body,
                parsed.task(),
                "/problem/n",
                task -> Sweep.bytes(task, values.length),
                values.length * parsed.nodes());
        List<Attempt<Solution>> results =
                withinProblem(() -> Sweep.run(sweep.parameter(), sweep.variation(), admitted::solve, admitted));
        admitted.warned(parsed.warnings());
        admitted.reply(SweepReply.of(values, results, parsed.warnings()), JsonFormat::write, response);
    }

    /** The solver names the fields of a problem, which in a study lie one level down. */
    private static <T> T withinProblem(Supplier<T> study) {
        try {
            return study.get();
        } catch (InvalidProblem invalid) {
            throw new ApiException(ErrorReply.of(invalid, "/problem"));
        }
    }
}
