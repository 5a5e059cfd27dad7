package io.twopoint.web.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the bytes of a file into text, and turns away files that are not text. */
final class Decoding {
    /** Digits, signs and delimiters are the same in all Windows code pages: only the names of columns can differ. */
    private static final Charset CODE_PAGE = Charset.forName("windows-1252");

    /** UTF-32LE comes before UTF-16LE, whose byte-order mark is a prefix of its own. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final int SNIFFED_BYTES = 4096;

    /** Wide enough for a spreadsheet's 16,384 columns, and a bound on the memory that one row takes. */
    private static final int MAX_LINE_LENGTH = 1 << 18;

    private static final Map<String, String> SIGNATURES = Map.of(
            "PK\3\4", "a spreadsheet (.xlsx, .ods) or a zip archive",
            "\320\317\21\340", "an Excel workbook (.xls)",
            "\37\213", "a gzip archive",
            "%PDF-", "a PDF document",
            "\223NUMPY", "a NumPy array",
            "{\\rtf", "a rich text document");

    private Decoding() {}

    static String text(byte[] file, @Nullable Charset declared) {
        String head = new String(file, 0, Math.min(file.length, SNIFFED_BYTES), ISO_8859_1);
        SIGNATURES.forEach((signature, kind) -> {
            if (head.startsWith(signature)) {
                throw new UnreadableTable("The file is " + kind + ". Save the table as CSV, and send that.");
            }
        });
        String text = decode(file, head, declared);
        checkLines(text);
        return text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    }

    private static String decode(byte[] file, String head, @Nullable Charset declared) {
        for (Charset charset : MARKED) {
            if (head.startsWith(new String(BYTE_ORDER_MARK.getBytes(charset), ISO_8859_1))) {
                return new String(file, charset);
            }
        }
        Charset charset = declared != null ? declared : unmarkedUtf16(head);
        if (charset != null) {
            return new String(file, charset);
        }
        String text = new String(file, UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : new String(file, CODE_PAGE);
    }

    /** A table is mostly ASCII, so in UTF-16 every other byte is zero. */
    private static @Nullable Charset unmarkedUtf16(String head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) <= head.length() / 8) {
            return null;
        }
        return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
    }

    private static void checkLines(String text) {
        int length = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '\t') {
                throw new UnreadableTable(
                        "The file holds binary data, not text. Save the table as CSV, and send that.");
            }
            length = c == '\n' || c == '\r' ? 0 : length + 1;
            if (length > MAX_LINE_LENGTH) {
                throw new UnreadableTable("The file has a line of more than " + MAX_LINE_LENGTH + " characters. "
                        + TableReader.ONE_POINT_A_LINE);
            }
        }
    }
}
