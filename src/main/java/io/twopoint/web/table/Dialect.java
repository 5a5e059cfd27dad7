package io.twopoint.web.table;

import io.twopoint.core.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a file's delimiter: the one that cuts its rows into numbers. */
final class Dialect {
    /** Excel's way to declare the delimiter, on the first line. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([,;\t| ])\"?[,;\t]*+[\r\n]");

    private Dialect() {}

    static Sample detect(String text, TableOptions options, Budget budget) {
        Matcher declaration = DECLARATION.matcher(text);
        boolean declared = declaration.lookingAt();
        int skip = Math.max(options.skip(), declared ? 1 : 0);
        Delimiter given =
                options.delimiter() == null && declared ? Delimiter.named(declaration.group(1)) : options.delimiter();
        if (given != null) {
            return Sample.of(new Rows(text, given, skip, budget));
        }
        return best(Arrays.stream(Delimiter.values())
                .map(delimiter -> Sample.of(new Rows(text, delimiter, skip, budget)))
                .toList());
    }

    private static Sample best(List<Sample> samples) {
        int most = samples.stream()
                .mapToInt(sample -> sample.numeric().size())
                .max()
                .orElse(0);
        if (most == 0) {
            return samples.stream()
                    .max(Comparator.comparingInt(Dialect::rowsCut))
                    .orElseThrow();
        }
        // A majority is enough, so that a few bad cells are reported as such and do not change the delimiter.
        List<Sample> plausible = samples.stream()
                .filter(sample -> 2 * sample.numeric().size() > most)
                .toList();
        Sample first = plausible.get(0);
        if (plausible.size() == 1 || !first.rows().delimiter().occursInNumbers()) {
            return first;
        }
        return commaOrSpace(first, plausible.get(1));
    }

    /** Both can cut a row such as "0,5 1,25" into numbers; the wrong one also leaves pieces such as "5 1". */
    private static Sample commaOrSpace(Sample comma, Sample space) {
        long difference = comma.leftovers() * space.numeric().size()
                - space.leftovers() * comma.numeric().size();
        if (difference == 0) {
            difference = space.numeric().size() - (long) comma.numeric().size();
        }
        if (difference == 0) {
            throw new UnreadableTable(
                    comma.numeric().get(0).number(),
                    "the cells may be separated by commas or by spaces. Add delimiter=comma or delimiter=space.");
        }
        return difference < 0 ? comma : space;
    }

    private static int rowsCut(Sample sample) {
        return (int) sample.top().stream().filter(row -> row.cells().size() > 1).count();
    }
}
