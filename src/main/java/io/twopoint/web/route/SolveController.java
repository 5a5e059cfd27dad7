package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.solver.Cost;
import io.twopoint.solver.Solution;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.ParsedRequest;
import io.twopoint.web.convert.ProblemConverter;
import io.twopoint.web.format.CsvFormat;
import io.twopoint.web.format.Format;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.format.NpyFormat;
import io.twopoint.web.reply.SolutionReply;
import io.twopoint.web.request.ProblemDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class SolveController {
    private static final String WARNINGS = "The codes of the warnings, separated by commas. Absent if there are none.";

    private final ProblemConverter converter;
    private final RequestAdmitter admitter;

    SolveController(ProblemConverter converter, RequestAdmitter admitter) {
        this.converter = converter;
        this.admitter = admitter;
    }

    @PostMapping("/solve")
    @Operation(
            operationId = "solve",
            summary = "Solve a problem",
            description = "Returns the solution with its error estimate and stability checks. Without `n` it is"
                    + " found to a tolerance; with `n`, by a difference scheme on a fixed mesh.")
    @ApiResponse(
            responseCode = "200",
            description = "The solution. Read its `warnings`.",
            content = @Content(schema = @Schema(implementation = SolutionReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ProblemDto.class)))
    void solve(JsonBody<ProblemDto> body, HttpServletRequest request, HttpServletResponse response) throws IOException {
        answer(body, converter.convert(body, false), JsonFormat::write, request, response);
    }

    @PostMapping("/solve.csv")
    @Operation(
            operationId = "solveCsv",
            summary = "Solve a problem, as CSV",
            description = "The columns are x, u, and then derivative and exact if `include` names them.")
    @ApiResponse(
            responseCode = "200",
            description = "A header, and one line for each point.",
            headers = @Header(name = "Bvp-Warnings", description = WARNINGS, schema = @Schema(type = "string")),
            content = @Content(mediaType = CsvFormat.TYPE, schema = @Schema(type = "string")))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ProblemDto.class)))
    void solveCsv(JsonBody<ProblemDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        answer(body, converter.convert(body, true), CsvFormat::write, request, response);
    }

    @PostMapping("/solve.npy")
    @Operation(
            operationId = "solveNpy",
            summary = "Solve a problem, as a NumPy file",
            description = "The same columns as the CSV, and by far the fastest way to fetch a large solution.")
    @ApiResponse(
            responseCode = "200",
            description = "A .npy file of float64, of shape (points, columns).",
            headers = @Header(name = "Bvp-Warnings", description = WARNINGS, schema = @Schema(type = "string")),
            content = @Content(mediaType = NpyFormat.TYPE, schema = @Schema(type = "string", format = "binary")))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ProblemDto.class)))
    void solveNpy(JsonBody<ProblemDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        answer(body, converter.convert(body, true), NpyFormat::write, request, response);
    }

    private void answer(
            JsonBody<ProblemDto> body,
            ParsedRequest parsed,
            Format<? super SolutionReply> format,
            HttpServletRequest request,
            HttpServletResponse response)
            throws IOException {
        AdmittedRequest admitted = admitter.start(request, body, parsed.task(), "/n", Cost::bytes, parsed.nodes());
        Solution solution = admitted.solve(parsed.task(), admitted);
        admitted.warned(parsed.warnings());
        admitted.reply(SolutionReply.of(solution, parsed.warnings()), format, response);
    }
}
