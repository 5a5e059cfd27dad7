package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.study.Stencil;
import io.twopoint.study.StencilTrial;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.StencilConverter;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.StencilReply;
import io.twopoint.web.request.StencilDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class StencilController {
    private static final long STENCIL_BYTES = 1 << 20;

    private final StencilConverter converter;
    private final RequestAdmitter admitter;

    StencilController(StencilConverter converter, RequestAdmitter admitter) {
        this.converter = converter;
        this.admitter = admitter;
    }

    @PostMapping("/stencil")
    @Operation(
            operationId = "stencil",
            summary = "Derive a difference formula",
            description = "Gives the weights, order and leading error for any offsets, and tries them on a function.")
    @ApiResponse(
            responseCode = "200",
            description = "The formula.",
            content = @Content(schema = @Schema(implementation = StencilReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = StencilDto.class)))
    void stencil(JsonBody<StencilDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        StencilConverter.CheckedStencil asked = converter.convert(body);
        AdmittedRequest admitted = admitter.start(
                request, body.started(), STENCIL_BYTES, (long) asked.offsets().length * asked.steps().length);
        Stencil stencil = Stencil.of(asked.derivative(), asked.offsets());
        StencilTrial trial = asked.function() == null
                ? null
                : StencilTrial.run(stencil, asked.function(), asked.x(), asked.steps(), admitted);
        admitted.reply(StencilReply.of(stencil, trial), JsonFormat::write, response);
    }
}
