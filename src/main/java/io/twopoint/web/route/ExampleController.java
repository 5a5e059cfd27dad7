package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.Example;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class ExampleController {
    private final Gallery gallery;

    ExampleController(Gallery gallery) {
        this.gallery = gallery;
    }

    @GetMapping("/api/v1/examples")
    @Operation(
            operationId = "examples",
            summary = "List the worked examples",
            description = "Each holds a problem that can be posted to /api/v1/solve as it is.")
    @ApiResponse(
            responseCode = "200",
            description = "The gallery.",
            content = @Content(array = @ArraySchema(schema = @Schema(implementation = Example.class))))
    void examples(HttpServletResponse response) throws IOException {
        JsonFormat.write(gallery.examples(), response);
    }
}
