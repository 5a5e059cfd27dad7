package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.core.InvalidProblem;
import io.twopoint.study.branch.BranchDiagram;
import io.twopoint.study.branch.Branches;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.BranchesConverter;
import io.twopoint.web.convert.ParsedRequest;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorReply;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.BranchesReply;
import io.twopoint.web.request.BranchesDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class BranchesController {
    private final BranchesConverter converter;
    private final RequestAdmitter admitter;

    BranchesController(BranchesConverter converter, RequestAdmitter admitter) {
        this.converter = converter;
        this.admitter = admitter;
    }

    @PostMapping("/branches")
    @Operation(
            operationId = "branches",
            summary = "Follow the solutions as a parameter varies",
            description =
                    "Follows the curve through the problem's own solution both ways and round its folds. Gives the"
                            + " folds, the points where other branches cross, and every solution at chosen values.")
    @ApiResponse(
            responseCode = "200",
            description = "The branches, as far as they could be followed.",
            content = @Content(schema = @Schema(implementation = BranchesReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = BranchesDto.class)))
    void branches(JsonBody<BranchesDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        BranchesConverter.CheckedBranches checked = converter.convert(body);
        ParsedRequest parsed = checked.parsed();
        long bytes = Branches.bytes(parsed.task(), checked.plan().solutionsAt().length);
        AdmittedRequest admitted = admitter.start(request, body.started(), bytes, checked.nodes());
        BranchDiagram diagram;
        try {
            diagram = Branches.run(checked.plan(), admitted::solve, admitted);
        } catch (InvalidProblem invalid) {
            throw new ApiException(located(invalid));
        }
        admitted.warned(parsed.warnings());
        admitted.warned(diagram.warnings());
        admitted.reply(BranchesReply.of(diagram, parsed.warnings()), JsonFormat::write, response);
    }

    /** The solver names the fields of the problem, which lie one level down, and knows the measure as an output. */
    private static ErrorReply located(InvalidProblem invalid) {
        InvalidProblem.Fault fault = invalid.faults().get(0);
        return switch (fault.field()) {
            case "outputs/measure" -> ErrorReply.of(new InvalidProblem("measure", fault.detail()), "");
            case "measureRange" -> ErrorReply.of(invalid, "");
            default -> ErrorReply.of(invalid, "/problem");
        };
    }
}
