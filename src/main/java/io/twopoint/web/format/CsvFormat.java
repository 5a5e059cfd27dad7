package io.twopoint.web.format;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.web.reply.SolutionReply;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import tools.jackson.core.io.NumberOutput;

/** A header and one line a point, with the same digits as the JSON. */
public final class CsvFormat {
    public static final String TYPE = "text/csv";

    private static final int BLOCK = 1024;

    private CsvFormat() {}

    public static void write(SolutionReply solution, HttpServletResponse response) throws IOException {
        Sheet sheet = Sheet.of(solution);
        String header = String.join(",", sheet.names()) + '\n';
        sheet.describe(
                response, US_ASCII.newEncoder().canEncode(header) ? TYPE : TYPE + ";charset=UTF-8", "solution.csv");
        OutputStream out = response.getOutputStream();
        out.write(header.getBytes(UTF_8));
        int width = sheet.columns().size();
        double[][] block = new double[width][Math.min(BLOCK, sheet.rows())];
        StringBuilder lines = new StringBuilder();
        for (int from = 0; from < sheet.rows(); from += BLOCK) {
            int count = Math.min(BLOCK, sheet.rows() - from);
            for (int c = 0; c < width; c++) {
                sheet.columns().get(c).read(from, count, block[c]);
            }
            lines.setLength(0);
            for (int i = 0; i < count; i++) {
                for (int c = 0; c < width; c++) {
                    lines.append(NumberOutput.toString(block[c][i], true)).append(c + 1 < width ? ',' : '\n');
                }
            }
            out.write(lines.toString().getBytes(US_ASCII));
        }
    }
}
