package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.core.Phase;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.Inspector;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.InspectionReply;
import io.twopoint.web.request.ProblemDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class InspectController {
    /** The heap for one character of a formula: its syntax, its expressions, and its MathML with the copies that writing makes. */
    private static final long BYTES_PER_CHARACTER = 300;

    private final Inspector inspector;
    private final RequestAdmitter admitter;

    InspectController(Inspector inspector, RequestAdmitter admitter) {
        this.inspector = inspector;
        this.admitter = admitter;
    }

    @PostMapping("/inspect")
    @Operation(
            operationId = "inspect",
            summary = "See how a problem is read",
            description =
                    "Takes a problem, finished or not, and solves nothing. It is for editors, so that none needs a parser of its own.")
    @ApiResponse(
            responseCode = "200",
            description = "How it was read. What is wrong with it is in `faults`.",
            content = @Content(schema = @Schema(implementation = InspectionReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = ProblemDto.class)))
    void inspect(JsonBody<ProblemDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        long characters = inspector.characters(body.dto());
        AdmittedRequest admitted =
                admitter.start(request, body.started(), BYTES_PER_CHARACTER * characters, characters);
        InspectionReply reply = inspector.inspect(body, admitted);
        admitted.reply(reply, JsonFormat::write, response, Phase.PARSE);
    }
}
