package io.twopoint.web.route;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import io.swagger.v3.oas.annotations.media.ArraySchema;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.reply.Example;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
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
            description = "Each holds a problem that can be posted to /api/v1/solve as it is. With `all=true` the list"
                    + " also has examples for the other routes.")
    @Parameter(
            in = ParameterIn.QUERY,
            name = "all",
            schema = @Schema(type = "boolean"),
            description = "`true` lists the examples for every route, each with its `route` and `request`.")
    @ApiResponse(
            responseCode = "200",
            description = "The gallery.",
            content = @Content(array = @ArraySchema(schema = @Schema(implementation = Example.class))))
    void examples(HttpServletRequest request, HttpServletResponse response) throws IOException {
        List<Example> examples = switch (Objects.requireNonNullElse(request.getParameter("all"), "false")) {
            case "true" -> gallery.all();
            case "false" -> gallery.examples();
            default -> throw ApiException.invalid("", "The option all is true or false.");
        };
        JsonFormat.write(examples, response);
    }
}
