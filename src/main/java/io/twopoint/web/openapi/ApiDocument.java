package io.twopoint.web.openapi;

import io.swagger.v3.core.converter.ModelConverters;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.Paths;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.info.Info;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.MediaType;
import io.swagger.v3.oas.models.media.Schema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.twopoint.core.Column;
import io.twopoint.web.body.JsonBody;
import io.twopoint.web.error.ErrorReply;
import io.twopoint.web.route.Gallery;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.stereotype.Component;

/** Gives the document its heading, and each operation its refusals and examples. */
@Component
final class ApiDocument implements OpenApiCustomizer {
    private static final String ABOUT = """
            Solves two-point boundary value problems: one ordinary differential equation or several, linear or \
            not. It also finds eigenvalues, follows branches of solutions, and fits parameters to readings.

            Every answer is right to its stated error, or carries a warning, or is a refusal that names the cause and \
            the remedy. Later releases may add fields to replies, and new codes for warnings and errors.""";

    static {
        SpringDocUtils.getConfig()
                .addRequestWrapperToIgnore(JsonBody.class)
                .replaceWithClass(Column.class, double[].class);
    }

    private final Gallery gallery;

    ApiDocument(Gallery gallery) {
        this.gallery = gallery;
    }

    @Override
    public void customise(OpenAPI document) {
        document.info(new Info().title("Twopoint").version("1").description(ABOUT))
                .servers(List.of(new CallersServer()));
        ModelConverters.getInstance(true).readAll(ErrorReply.class).forEach(document.getComponents()::addSchemas);
        document.getPaths().values().forEach(path -> path.readOperations().forEach(this::complete));
        AcceptedNulls.declare(document);
        sort(document);
    }

    /** Reflection finds routes in no fixed order. The main one goes first, and the rest by name. */
    private static void sort(OpenAPI document) {
        Paths sorted = new Paths();
        document.getPaths().keySet().stream()
                .sorted(Comparator.comparing((String path) -> !path.startsWith("/api/v1/solve"))
                        .thenComparing(Comparator.naturalOrder()))
                .forEach(path -> sorted.addPathItem(path, document.getPaths().get(path)));
        document.paths(sorted);
        document.getComponents().schemas(new TreeMap<>(document.getComponents().getSchemas()));
    }

    private void complete(Operation operation) {
        operation.tags(List.of("Twopoint")); // Generators make a client class for each tag, and one is enough.
        if (operation.getRequestBody() != null) {
            refusal(operation, "400", "`INVALID_REQUEST`. `errors` lists every fault.");
            refusal(operation, "408", "`REQUEST_TIMEOUT`: the body stopped arriving, or came too slowly.");
            refusal(operation, "413", "`TOO_LARGE`: the body is over the limit.");
            refusal(operation, "503", "`BUSY`: try again later.")
                    .addHeaderObject(
                            "Retry-After",
                            new Header()
                                    .description("The seconds to wait.")
                                    .schema(new Schema<>().types(Set.of("integer"))));
            MediaType json = operation.getRequestBody().getContent().get("application/json");
            if (json != null) {
                json.examples(RequestExamples.of(operation.getOperationId(), gallery));
                refusal(operation, "415", "`UNSUPPORTED_MEDIA_TYPE`: the body was not sent as `application/json`.");
                refusal(
                        operation,
                        "422",
                        "The request is in order, but has no answer: `NOT_FINITE`,"
                                + " `DEGENERATE_DIFFUSION`, `NO_UNIQUE_SOLUTION`, `TOLERANCE_NOT_MET`, `NOT_CONVERGED`,"
                                + " `OUTSIDE_TABLE` or `TIME_LIMIT`.");
            }
        }
        refusal(operation, "401", "`UNAUTHORIZED`: the service has keys, and none of them was sent.");
    }

    private static ApiResponse refusal(Operation operation, String status, String description) {
        MediaType problem = new MediaType().schema(new Schema<>().$ref("#/components/schemas/ErrorReply"));
        ApiResponse response = new ApiResponse()
                .description(description)
                .content(new Content().addMediaType("application/problem+json", problem));
        operation.getResponses().addApiResponse(status, response);
        return response;
    }
}
