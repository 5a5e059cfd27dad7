package io.twopoint.web.table;

import io.twopoint.core.Budget;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A text cut into rows at one delimiter. Rows are made as they are visited, so a long file is never held as cells. */
final class Rows {
    private static final Pattern COMMENT_LINE = Pattern.compile("(?m)^[ \t]*+" + Row.COMMENT_MARK + ".*+");
    private static final Pattern SWALLOWED_ROW = Pattern.compile("[\r\n][ \t]*+[-+]?[\\d.]++[,;\t| ]++[-+]?\\.?\\d");

    private static final int ROWS_PER_CHECK = 256;

    private final String text;
    private final Delimiter delimiter;
    private final int skip;
    private final Budget budget;

    Rows(String text, Delimiter delimiter, int skip, Budget budget) {
        // A quote in a comment opens no cell.
        String safe = text.indexOf('"') < 0
                ? text
                : COMMENT_LINE
                        .matcher(text)
                        .replaceAll(
                                line -> Matcher.quoteReplacement(line.group().replace("\"", "")));
        this.text = delimiter == Delimiter.SPACE ? safe.replace('\t', ' ') : safe;
        this.delimiter = delimiter;
        this.skip = skip;
        this.budget = budget;
    }

    Delimiter delimiter() {
        return delimiter;
    }

    /** Visits the rows in order, for as long as the visitor returns true. */
    void visit(Predicate<Row> visitor) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter.sign())
                .setIgnoreSurroundingSpaces(delimiter != Delimiter.SPACE)
                .setTrailingData(true)
                .get();
        long number = 0;
        try (CSVParser parser = format.parse(new StringReader(text))) {
            for (CSVRecord record : parser) {
                if (++number % ROWS_PER_CHECK == 0) {
                    budget.check();
                }
                if (number > skip && !visitor.test(row(number, record))) {
                    return;
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw unclosedQuote(number + 1);
        }
    }

    private Row row(long number, CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String raw : record.values()) {
            if ((raw.indexOf('\n') >= 0 || raw.indexOf('\r') >= 0)
                    && SWALLOWED_ROW.matcher(raw).find()) {
                throw unclosedQuote(number);
            }
            int remark = cells.isEmpty() ? -1 : raw.indexOf(" #");
            boolean endsRow =
                    remark > 0 && Numeral.of(trim(raw.substring(0, remark))).isNumber();
            String cell = trim(endsRow ? raw.substring(0, remark) : raw);
            if (!cell.isEmpty() || delimiter != Delimiter.SPACE) {
                cells.add(cell);
            }
            if (endsRow) {
                break;
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return new Row(number, cells);
    }

    /** Drops blanks and invisible characters, and the '1.5 and ="1.5" by which spreadsheets keep a number as text. */
    private static String trim(String raw) {
        int start = 0;
        int end = raw.length();
        while (start < end && isPadding(raw.charAt(start))) {
            start++;
        }
        while (start < end && isPadding(raw.charAt(end - 1))) {
            end--;
        }
        String cell = raw.substring(start, end);
        if (cell.length() > 2 && cell.startsWith("=\"") && cell.endsWith("\"")) {
            return cell.substring(2, cell.length() - 1);
        }
        if (cell.startsWith("'")) {
            return cell.substring(1, cell.length() > 1 && cell.endsWith("'") ? cell.length() - 1 : cell.length());
        }
        return cell;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }

    private static UnreadableTable unclosedQuote(long row) {
        return new UnreadableTable(row, "a cell opens with a quote (\") that is not closed. Close it, or remove it.");
    }
}
