package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.study.fit.Fit;
import io.twopoint.study.fit.FitResult;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.convert.FitConverter;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.FitReply;
import io.twopoint.web.request.FitDto;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
final class FitController {

    private final FitConverter fits;
    private final RequestAdmitter admitter;

    FitController(FitConverter fits, RequestAdmitter admitter) {
        this.fits = fits;
        this.admitter = admitter;
    }

    @PostMapping("/fit")
    @Operation(
            operationId = "fit",
            summary = "Find parameters from readings",
            description =
                    "Finds the parameters with which the solution best explains the readings, by least squares, and gives their standard errors.")
    @ApiResponse(
            responseCode = "200",
            description = "The parameters, their errors, and the solution.",
            content = @Content(schema = @Schema(implementation = FitReply.class)))
    @RequestBody(required = true, content = @Content(schema = @Schema(implementation = FitDto.class)))
    void fit(JsonBody<FitDto> body, HttpServletRequest request, HttpServletResponse response) throws IOException {
        FitConverter.CheckedFit fit = fits.convert(body);
        AdmittedRequest admitted =
                admitter.start(request, body.started(), fit.request().bytes(), fit.nodes());
        FitResult result = Fit.run(fit.request(), admitted::solve, admitted);
        admitted.warned(fit.warnings());
        admitted.warned(result.warnings());
        admitted.reply(FitReply.of(result, fit.warnings()), JsonFormat::write, response);
    }
}
