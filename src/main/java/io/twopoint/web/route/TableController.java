package io.twopoint.web.route;

import static io.swagger.v3.oas.annotations.enums.ParameterIn.QUERY;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.headers.Header;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.twopoint.core.Phase;
import io.twopoint.web.error.ApiException;
import io.twopoint.web.format.JsonFormat;
import io.twopoint.web.request.TableDto;
import io.twopoint.web.table.TableOptions;
import io.twopoint.web.table.TableReader;
import io.twopoint.web.table.UnreadableTable;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
final class TableController {
    private static final String COLUMNS_HEADER = "Bvp-Columns";

    /** This covers the file, two copies of its text in two-byte characters, and two doubles for a row as short as "1,2". */
    private static final long HEAP_PER_BYTE = 9;

    /** Reading this many bytes is about as much work as solving for one node. */
    private static final long BYTES_PER_NODE = 2;

    private final RequestAdmitter admitter;

    TableController(RequestAdmitter admitter) {
        this.admitter = admitter;
    }

    @Operation(
            operationId = "readTable",
            summary = "Read a table from a CSV or TSV file",
            description = "Returns two columns of the file as a Table, with x rising, for use as a coefficient or under"
                    + " `tables`. The encoding, delimiter, decimal mark and header are found from the file. Where it"
                    + " can be read in two ways, the reply is a 400 that names the row and the option that settles it.",
            requestBody =
                    @RequestBody(
                            description = "The bytes of the file, under any content type but multipart.",
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/octet-stream",
                                            schema = @Schema(type = "string", format = "binary"))))
    @Parameter(
            in = QUERY,
            name = "x",
            schema = @Schema(type = "string"),
            description =
                    "The column of x, by name or by number from 1. If absent: the column named x, or the first with numbers.")
    @Parameter(
            in = QUERY,
            name = "values",
            schema = @Schema(type = "string"),
            description = "The column of values, by name or by number from 1. If absent: the next one with numbers.")
    @Parameter(
            in = QUERY,
            name = "delimiter",
            schema = @Schema(type = "string"),
            description = "`comma`, `semicolon`, `tab`, `space` or `pipe`.")
    @Parameter(
            in = QUERY,
            name = "decimal",
            schema = @Schema(type = "string"),
            description = "The decimal mark, `point` or `comma`. The other sign may then separate thousands.")
    @Parameter(
            in = QUERY,
            name = "encoding",
            schema = @Schema(type = "string"),
            description =
                    "The code page of a file that is not Unicode, such as `windows-1251`. Only the names of columns depend on it.")
    @Parameter(
            in = QUERY,
            name = "skip",
            schema = @Schema(type = "integer", format = "int32"),
            description = "How many rows at the top to leave unread.")
    @Parameter(
            in = QUERY,
            name = "sort",
            schema = @Schema(type = "boolean"),
            description = "`true` orders the rows by x. If absent, x has to rise or fall throughout.")
    @Parameter(
            in = QUERY,
            name = "repeated",
            schema = @Schema(type = "string"),
            description = "`mean` averages the rows that share an x. If absent, two such rows mark a jump.")
    @ApiResponse(
            responseCode = "200",
            description = "The table.",
            content = @Content(schema = @Schema(implementation = TableDto.class)),
            headers = {
                @Header(
                        name = COLUMNS_HEADER,
                        description = "The columns that were read, such as `x=1, values=2`.",
                        schema = @Schema(type = "string")),
                @Header(
                        name = ColumnNames.HEADER,
                        description =
                                "The names in the file's header, from the first column on: percent-encoded, and separated by commas.",
                        schema = @Schema(type = "string"))
            })
    @PostMapping("/api/v1/tables")
    void read(HttpServletRequest request, HttpServletResponse response) throws IOException {
        long started = System.nanoTime();
        if (StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
            throw ApiException.invalid(
                    "",
                    "Send the file itself as the body, not as a form. With curl, use --data-binary @FILE in place of -F.");
        }
        // The body comes first: under curl's default content type, asking for parameters would consume it as a form.
        byte[] file = request.getInputStream().readAllBytes();
        AdmittedRequest admitted =
                admitter.start(request, started, HEAP_PER_BYTE * file.length, file.length / BYTES_PER_NODE);
        try {
            TableReader.Result table = TableReader.read(file, TableOptions.of(request.getParameterMap()), admitted);
            response.setHeader(COLUMNS_HEADER, "x=" + table.xColumn() + ", values=" + table.valuesColumn());
            response.setHeader(ColumnNames.HEADER, ColumnNames.encode(table.names()));
            admitted.reply(new TableDto(table.x(), table.values(), null), JsonFormat::write, response, Phase.PARSE);
        } catch (UnreadableTable e) {
            throw ApiException.invalid("", String.valueOf(e.getMessage()));
        }
    }
}
