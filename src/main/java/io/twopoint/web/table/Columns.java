package io.twopoint.web.table;

import static io.twopoint.web.error.Echo.quote;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The two columns that are read, counted from 0. Unless the caller picks them, x is the column of that name or else the
 * first with numbers, and the values are in the next one. Row numbers, labels and dates are passed over.
 */
record Columns(int x, int values) {
    private static final String PICK = "Pick the columns with x= and values=, by name or by number.";
    private static final int MAX_LISTED = 12;
    private static final Pattern POSITION = Pattern.compile("\\d{1,6}");
    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d++");
    private static final Pattern DATE_OR_TIME = Pattern.compile("\\d{1,4}([-/.])\\w{1,3}\\1\\d{2}|\\d\\d?:\\d\\d");
    private static final Pattern INDEX_NAME =
            Pattern.compile("(?iu)#|№|(?:i|id|idx|index|no|nr|num|number|row|line|point|node|sample)\\.?|unnamed: 0");

    static Columns of(Layout layout, TableOptions options) {
        int x = options.x() == null ? -1 : picked(layout, "x", options.x());
        int values = options.values() == null ? -1 : picked(layout, "values", options.values());
        if (!options.picksBothColumns()) {
            List<Integer> numeric = numericColumns(layout);
            checkShape(layout, numeric);
            x = x >= 0 ? x : defaultX(layout, numeric, values, options.sort());
            values = values >= 0 ? values : defaultValues(layout, numeric, x);
        }
        if (x == values) {
            throw new UnreadableTable("x and values are both " + layout.describe(x) + ". Pick two different columns.");
        }
        return new Columns(x, values);
    }

    private static int picked(Layout layout, String option, String name) {
        List<Integer> found = POSITION.matcher(name).matches()
                ? IntStream.of(Integer.parseInt(name) - 1)
                        .filter(column -> column >= 0 && column < layout.width())
                        .boxed()
                        .toList()
                : layout.header().find(name);
        if (found.size() == 1) {
            return found.get(0);
        }
        boolean ascii = name.chars().allMatch(c -> c < 0x80);
        throw new UnreadableTable(option + "=" + quote(name) + " matches " + (found.isEmpty() ? "no" : "more than one")
                + " column. The file has " + list(layout) + ". Give a name that occurs once, or a number from 1"
                + (ascii ? "." : "; if the names look garbled, add an option such as encoding=windows-1251."));
    }

    /** One number is enough, even a damaged one, so that a bad column is reported and not replaced by the next. */
    private static List<Integer> numericColumns(Layout layout) {
        return IntStream.range(0, layout.width())
                .filter(column -> layout.data().stream()
                        .map(row -> row.cell(column))
                        .anyMatch(cell -> Numeral.of(cell).isNumber()
                                || (Row.isMeantAsNumber(cell)
                                        && !DATE_OR_TIME.matcher(cell).lookingAt())))
                .filter(column -> !isIndex(layout, column))
                .boxed()
                .toList();
    }

    private static boolean isIndex(Layout layout, int column) {
        List<String> names = layout.header().names(column);
        boolean unnamed = names.isEmpty() && layout.header().exists() && column == 0;
        return (unnamed
                        || names.stream()
                                .anyMatch(name -> INDEX_NAME.matcher(name).matches()))
                && isWhole(layout, column);
    }

    private static boolean isWhole(Layout layout, int column) {
        return layout.data().stream()
                .map(row -> row.cell(column))
                .allMatch(cell -> cell.isEmpty() || WHOLE.matcher(cell).matches());
    }

    /** Without names, some files with more than two columns have a second reading. */
    private static void checkShape(Layout layout, List<Integer> numeric) {
        long row = layout.first().number();
        if (layout.data().size() == 1 && !layout.header().exists()) {
            return; // The lack of rows is the better explanation.
        }
        if (numeric.size() < 2) {
            throw new UnreadableTable(row, "beside row numbers, there is only one column of numbers. " + PICK);
        }
        if (layout.header().exists() || numeric.size() == 2) {
            return;
        }
        if (numeric.size() > layout.data().size()) {
            throw new UnreadableTable(
                    row,
                    "the table is wider than it is long, so x may run along a row. Write it down a column. " + PICK);
        }
        if (layout.delimiter() == Delimiter.COMMA && numeric.stream().allMatch(column -> isWhole(layout, column))) {
            throw new UnreadableTable(
                    row,
                    "the commas may separate " + numeric.size() + " whole numbers, or some may be decimal commas."
                            + " If they are, separate the cells with semicolons. If not: " + PICK);
        }
    }

    private static int defaultX(Layout layout, List<Integer> numeric, int values, boolean anyOrder) {
        List<Integer> free = numeric.stream().filter(column -> column != values).toList();
        List<Integer> named = layout.header().find("x");
        if (named.size() == 1 && named.get(0) != values) {
            return named.get(0);
        }
        if (free.isEmpty()) {
            throw new UnreadableTable(layout.first().number(), "no column is left for x. " + PICK);
        }
        int spare = free.size() - (values < 0 ? 2 : 1);
        if (spare > 0 && layout.counts(free.get(0)) && (anyOrder || isMonotone(layout, free.get(1)))) {
            throw new UnreadableTable(
                    layout.first().number(),
                    layout.describe(free.get(0)) + " may be x, or only number the rows, with x in "
                            + layout.describe(free.get(1)) + ". " + PICK);
        }
        return free.get(0);
    }

    private static boolean isMonotone(Layout layout, int column) {
        return IntStream.of(1, -1)
                .anyMatch(direction -> List.of(DecimalMark.values()).stream().anyMatch(mark -> {
                    double[] x = layout.data().stream()
                            .mapToDouble(row -> row.numeral(column).with(mark))
                            .filter(Double::isFinite)
                            .toArray();
                    return x.length > 1
                            && IntStream.range(1, x.length).allMatch(i -> direction * (x[i] - x[i - 1]) >= 0);
                }));
    }

    private static int defaultValues(Layout layout, List<Integer> numeric, int x) {
        for (String name : List.of("values", "value")) {
            List<Integer> named = layout.header().find(name);
            if (named.size() == 1 && named.get(0) != x) {
                return named.get(0);
            }
        }
        return IntStream.concat(IntStream.range(x + 1, layout.width()), IntStream.range(0, x))
                .filter(column -> numeric.contains(column) || (column == x + 1 && isNamedButEmpty(layout, column)))
                .findFirst()
                .orElseThrow(
                        () -> new UnreadableTable(layout.first().number(), "no column is left for values. " + PICK));
    }

    private static boolean isNamedButEmpty(Layout layout, int column) {
        return !layout.header().names(column).isEmpty()
                && layout.data().stream().allMatch(row -> row.cell(column).isEmpty());
    }

    private static String list(Layout layout) {
        return IntStream.range(0, Math.min(layout.width(), MAX_LISTED))
                        .mapToObj(layout::describe)
                        .collect(Collectors.joining(", "))
                + (layout.width() > MAX_LISTED ? " and more" : "");
    }
}
