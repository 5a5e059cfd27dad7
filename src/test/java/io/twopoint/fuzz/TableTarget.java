package io.twopoint.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.Budget;
import io.twopoint.web.table.TableOptions;
import io.twopoint.web.table.TableReader;
import io.twopoint.web.table.UnreadableTable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Any file is either refused with a message, or gives a finite, rising table that a clean copy gives again. */
public final class TableTarget {
    private static final List<TableOptions> OPTIONS = List.of(
            TableOptions.of(Map.of()),
            new TableOptions("2", "1", null, null, null, 0, false, false),
            TableOptions.of(Map.of("sort", new String[] {"true"})),
            TableOptions.of(Map.of("sort", new String[] {"true"}, "repeated", new String[] {"mean"})),
            new TableOptions("x", "k", null, null, null, 1, false, false));

    private TableTarget() {}

    public static void fuzzerTestOneInput(byte[] file) {
        for (TableOptions options : OPTIONS) {
            TableReader.Result table;
            try {
                table = TableReader.read(file, options, Budget.UNLIMITED);
            } catch (UnreadableTable refusal) {
                assertThat(refusal.getMessage()).isNotBlank().hasSizeLessThan(2000);
                continue;
            }
            check(table);
        }
    }

    private static void check(TableReader.Result table) {
        assertThat(table.x()).hasSizeGreaterThan(1).hasSameSizeAs(table.values());
        StringBuilder clean = new StringBuilder("x,value\n");
        for (int i = 0; i < table.x().length; i++) {
            assertThat(table.x()[i])
                    .isFinite()
                    .isGreaterThanOrEqualTo(table.x()[Math.max(0, i - 1)] - Double.MIN_VALUE);
            assertThat(table.values()[i]).isFinite();
            clean.append(table.x()[i]).append(',').append(table.values()[i]).append('\n');
        }
        TableReader.Result again =
                TableReader.read(clean.toString().getBytes(UTF_8), TableOptions.of(Map.of()), Budget.UNLIMITED);
        assertThat(Arrays.asList(again.x(), again.values())).containsExactly(table.x(), table.values());
    }
}
