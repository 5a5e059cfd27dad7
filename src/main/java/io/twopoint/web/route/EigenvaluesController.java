package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.core.InvalidProblem;
import io.twopoint.study.eigen.Eigenmode;
import io.twopoint.study.eigen.Eigenvalues;
import io.twopoint.system.eigen.Spectrum;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.EigenvaluesConverter;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorReply;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.EigenvaluesReply;
import io.twopoint.web.request.EigenvaluesDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class EigenvaluesController {
    private final EigenvaluesConverter converter;
    private final RequestAdmitter admitter;

    EigenvaluesController(EigenvaluesConverter converter, RequestAdmitter admitter) {
        this.converter = converter;
        this.admitter = admitter;
    }

    @PostMapping("/eigenvalues")
    @Operation(
            operationId = "eigenvalues",
            summary = "Find eigenvalues and their modes",
            description =
                    "Lists the modes of a linear, homogeneous problem, each with its error, its shape and its outputs. It needs no guess.")
    @ApiResponse(
            responseCode = "200",
            description = "The modes.",
            content = @Content(schema = @Schema(implementation = EigenvaluesReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = EigenvaluesDto.class)))
    void eigenvalues(JsonBody<EigenvaluesDto> body, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        EigenvaluesConverter.CheckedEigenvalues checked = converter.convert(body);
        AdmittedRequest admitted =
                admitter.start(request, body.started(), Eigenvalues.bytes(checked.plan()), checked.nodes());
        Spectrum<Eigenmode> spectrum;
        try {
            spectrum = admitted.findModes(checked.plan());
        } catch (InvalidProblem invalid) {
            boolean outsideProblem = invalid.faults().get(0).field().equals(Eigenvalues.FIRST);
            throw new ApiException(ErrorReply.of(invalid, outsideProblem ? "" : "/problem"));
        }
        admitted.warned(checked.warnings());
        admitted.warned(spectrum.warnings());
        admitted.reply(EigenvaluesReply.of(spectrum, checked.warnings()), JsonFormat::write, response);
    }
}
