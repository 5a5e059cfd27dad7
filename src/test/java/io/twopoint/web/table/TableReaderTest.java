package io.twopoint.web.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.twopoint.core.Budget;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,k\n0,1.5\n0.5,-2\n1,1250.5\n",
                "0,1.5\n0.5,-2\n1,1250.5",
                "x,k\r\n0,1.5\r\n0.5,-2\r\n1,1250.5\r\n\u001a",
                "x,k\r0,1.5\r0.5,-2\r1,1250.5\r",
                "x, k\n 0 , 1.5\n.5,\t-2.\n+1, 1.2505E+03\n",
                "x;k\n0;1,5\n0,5;-2\n1;1250,5\n",
                "0,0;1,5\n0,5;-2,0\n1,0;1.250,5\n",
                "x;k\n0;1,5\n0,5;−2\n1;1\u202f250,5\n",
                "x;k\n0;1.5\n0.5;–2\n1;1'250.5\n",
                "x\tk\n0\t1,5\n0,5\t-2\n1\t1 250,5\n",
                "x,k\n0,1.5\n0.5,-2\n1,\"1,250.5\"\n",
                "\"x\",\"k\"\n\"0\",\"1,5\"\n\"0,5\",\"-2\"\n\"1\",\"1250,5\"\n",
                "x,k\n'0,=\"1.5\"\n'0.5,=\"-2\"\n'1,=\"1250.5\"\n",
                "x (m)   k (W/m K)\n  0.0     1.5\n  0.5    -2.0\n  1.0\t1.2505D+03\n",
                "0,0 1,5\n0,5 -2,0\n1,0 1250,5\n",
                "| x | k |\n|---|---|\n| 0 | 1.5 |\n| 0.5 | -2 |\n| 1 | 1.2505×10^3 |\n",
                "0,0\t1.5\n0,5\t-2\n1,0\t1250.5\n",
                "sep=;\nx;k\n0;1,5\n0,5;-2\n1;1250,5\n",
                "Wall, north side\nTemperature,20\n\nx,k\nm,1/s\n0,1.5\n0.5,-2\n1,1250.5\n",
                "Sample 3 at 20 C\nx k\n0 1.5\n0.5 -2\n1 1250.5\nPage 1 of 1\n",
                "\"Wall\" survey\n0,1.5\n0.5,-2\n1,1250.5\n",
                "# a 5\" pipe,\"cut\n% more\n0,1.5 # first, of 3\n// 0.2,7\n\n,\n0.5,-2\n#\n1,1250.5\n",
                "\"x\n(m)\",k,note\n0,1.5,\"two\nlines\"\n0.5,-2,a;b\n1,1250.5\n",
                "x,k,spread\n0,1.5,0.1\n0.5,-2\n1,1250.5,\n",
                ",x,k\n0,0,1.5\n1,0.5,-2\n2,1,1250.5\n",
                "No.;depth;k\n1;0;1,5\n2;0,5;-2\n3;1;1250,5\n",
                "\"depth\" \"k\"\n\"1\" 0 1.5\n\"2\" 0.5 -2\n\"3\" 1 1250.5\n",
                "date,probe,depth,k\n2024-01-02,A,0,1.5\n2024-01-03,B,0.5,-2\n2024-01-04,C,1,1250.5\n",
                ",,\n,depth,k\n,0,1.5\n,0.5,-2\n,1,1250.5\n",
                "k,X [m]\n1.5,0\n-2,0.5\n1250.5,1\n",
                "# k x\n1.5 0\n-2 0.5\n1250.5 1\n",
                "x,k\n1,1250.5\n0.5,-2\n0,1.5\n",
                "x,k\n0,1.5\n0.5,-2\nx,k\n1,1250.5\n",
                "x,k\n0,1.5\n0.5,-2\n1,1250.5\nMean,416.7\n\nMeasured in the lab\n(3 rows)\n",
            })
    void readsEachSpellingOfOneTable(String file) {
        assertIsTheTable(read(file, ""));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-8,false",
        "UTF-16LE,true",
        "UTF-16LE,false",
        "UTF-16BE,true",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,true",
        "windows-1252,false"
    })
    void findsTheEncoding(String charset, boolean marked) {
        String file = (marked ? "\uFEFF" : "") + "Höhe;ρ;Wärme\n0;7;1,5\n0,5;7;–2\n1;7;1250,5\n";
        assertIsTheTable(TableReader.read(
                file.getBytes(Charset.forName(charset)), options("x=höhe&values=Wärme"), Budget.UNLIMITED));
    }

    @Test
    void needsAnotherCodePageOnlyForNames() {
        byte[] file = "глубина;тепло\n0;1,5\n0,5;-2\n1;1250,5\n".getBytes(Charset.forName("windows-1251"));
        assertIsTheTable(TableReader.read(file, TableOptions.of(Map.of()), Budget.UNLIMITED));
        assertIsTheTable(TableReader.read(file, options("values=тепло&encoding=windows-1251"), Budget.UNLIMITED));
        assertThatThrownBy(() -> TableReader.read(file, options("values=тепло"), Budget.UNLIMITED))
                .hasMessageContaining("encoding=");
    }

    static Stream<Arguments> ambiguities() {
        return Stream.of(
                arguments("1;1.234\n2;2.500", "decimal=point", 1.234),
                arguments("1;1.234\n2;2.500", "decimal=comma", 1234),
                arguments("1\t1,234\n2\t2,500", "decimal=point", 1234),
                arguments("1,\"1,234\"\n2,\"2,500\"", "decimal=comma", 1.234),
                arguments("1;1,600\n2;1.5", "decimal=point", 1600),
                arguments("1,5 125,5\n2,5 250,5", "delimiter=space", 125.5),
                arguments("1,0.1,7\n2,0.2,8\n3,0.4,9", "x=2", 7),
                arguments("0,0,1,5\n1,5,2,5\n2,0,3,5\n3,0,4,5", "x=1&values=4", 5),
                arguments("0,0.5,1\n4,5,6", "x=1&values=3", 1),
                arguments("Temperature,20\n0,7\n1,8", "skip=1", 7),
                arguments("sample,k\n1,7\n2,8", "x=sample&values=k", 7));
    }

    @ParameterizedTest
    @MethodSource("ambiguities")
    void refusesAnAmbiguityAndNamesTheOptionThatSettlesIt(String file, String query, double firstValue) {
        assertThatThrownBy(() -> read(file, ""))
                .isInstanceOf(UnreadableTable.class)
                .hasMessageStartingWith("Row ")
                .hasMessageContaining(query.substring(0, query.indexOf('=') + 1));
        assertThat(read(file, query).values()[0]).isEqualTo(firstValue);
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("x,k\n0,1\n0.5,abc\n1,3", 3, "\"abc\" in column 2 (\"k\") is not a number"),
                arguments("x,k\n0,abc\n0.5,2\n1,3", 2, "\"abc\" in column 2 (\"k\")"),
                arguments("O,1\n0.5,2\n1,3", 1, "\"O\""),
                arguments("x,k\nNaN,NaN\n0.5,2\n1,3", 2, "\"NaN\""),
                arguments("x,k\n0;1\n0.5,2\n1,3", 2, "\"0;1\""),
                arguments("x,k\n0,1\n0.5,2\nl,3", 4, "\"l\""),
                arguments("x,k\n0,1\n0.5,2\n1", 4, "is empty"),
                arguments("x,k\n0,1\n#N/A,2\n1,3", 3, "#N/A"),
                arguments("x,k\n0,1\n#####,2\n1,3", 3, "#####"),
                arguments("x,k\n0,1\nsecond layer\n1,3", 3, "second layer"),
                arguments("x,k,c\n0,,7\n1,,8", 2, "is empty"),
                arguments("x,k,c\n0,5%,7\n1,6%,8", 2, "\"5%\""),
                arguments("x,k\n0,1 W\n1,2 W", 2, "without units"),
                arguments("x;k\n0;1,5\n0,5;x2,5\n1;3,5", 3, "x2,5"),
                arguments("x;k\n0;1,5\n1;2.5", 3, "different decimal marks"),
                arguments("x;k\n0;1,5\n1;1.23.4", 3, "1.23.4"),
                arguments("x,k\n0,1\n1,10²", 3, "10²"),
                arguments("x,k\n0,1\n1,1e999", 3, "too large"),
                arguments("x,k\n0,0,1,5\n1,5,2,5", 2, "more numbers than the header"),
                arguments("x,k\n0,1.5\n1,1,250.5", 3, "more numbers than the header"),
                arguments("0 1.5\n1 1 250.5\n2 3.5", 2, "3 numbers, but 2 in row 1"),
                arguments("x k c\n0 1.5 7\n0.5     8\n1 2.5 9", 3, "2 numbers, but 3"),
                arguments("x,k\n0,1\n1,2\n0.5,3", 4, "turns back"),
                arguments("x,k\n0,1\n1,2\n1,3\n1,4", 5, "third time"),
                arguments("x,k,note\n0,1,\"open\n1,2,\n2,3,", 2, "quote"),
                arguments("x,k,note\n0,1,a\n1,2,\"open\n2,3,\n3,4,\"shut\n4,5,", 3, "quote"),
                arguments("x,k0,10.5,21,3", 1, "--data-binary"),
                arguments("x,k\n0,1\n", 2, "two rows"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void namesTheRowAndTheCause(String file, int row, String cause) {
        assertThatThrownBy(() -> read(file, ""))
                .isInstanceOf(UnreadableTable.class)
                .hasMessageStartingWith("Row " + row + ": ")
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "values=q,matches no column", "values=k,more than one", "x=4,matches no column", "x=0,matches no column",
        "x=1&values=1,both", "column=2,no option", "decimal=dot,point or comma", "skip=-1,number of rows",
        "encoding=klingon,character set", "skip=9,no rows"
    })
    void refusesABadOption(String query, String cause) {
        assertThatThrownBy(() -> read("x,k,k\n0,1,2\n1,3,4", query))
                .isInstanceOf(UnreadableTable.class)
                .hasMessageContaining(cause);
    }

    @Test
    void refusesWhatIsNotText() {
        Map.of(
                        "PK\3\4abc",
                        ".xlsx",
                        "\211PNG\r\n\32\n\0\0\0\rIHDR",
                        "binary",
                        "",
                        "no rows",
                        "1,".repeat(200_000),
                        "line of more")
                .forEach((file, cause) -> assertThatThrownBy(() -> TableReader.read(
                                file.getBytes(ISO_8859_1), TableOptions.of(Map.of()), Budget.UNLIMITED))
                        .isInstanceOf(UnreadableTable.class)
                        .hasMessageContaining(cause));
    }

    @Test
    void keepsTheSidesOfAJumpWhenXFalls() {
        TableReader.Result table = read("1,9\n0.3,9\n0.3,4\n0,4", "");
        assertThat(table.x()).containsExactly(0, 0.3, 0.3, 1);
        assertThat(table.values()).containsExactly(4, 4, 9, 9);
    }

    @Test
    void letsALateRowSettleTheDecimalMarkAndLosesNoBit() {
        double[] values = new Random(1).doubles(100_000, -1, 1).toArray();
        Arrays.fill(values, 0, 1000, 1.234);
        StringBuilder file = new StringBuilder();
        for (int i = 0; i < values.length; i++) {
            file.append(i)
                    .append(';')
                    .append(Double.toString(values[i]).replace('.', ','))
                    .append('\n');
        }
        assertThat(read(file.toString(), "").values()).isEqualTo(values);
    }

    @Test
    void stopsWhenItsTimeIsUp() {
        Budget spent = new Budget() {
            @Override
            public void check() {
                throw new IllegalStateException("time is up");
            }
        };
        byte[] file = "0,1\n1,2\n".repeat(500).getBytes(UTF_8);
        assertThatThrownBy(() -> TableReader.read(file, TableOptions.of(Map.of()), spent))
                .hasMessage("time is up");
    }

    private static void assertIsTheTable(TableReader.Result table) {
        assertThat(table.x()).containsExactly(0, 0.5, 1);
        assertThat(table.values()).containsExactly(1.5, -2, 1250.5);
    }

    private static TableReader.Result read(String file, String query) {
        return TableReader.read(file.getBytes(UTF_8), options(query), Budget.UNLIMITED);
    }

    private static TableOptions options(String query) {
        return TableOptions.of(Arrays.stream(query.split("&"))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> new String[] {pair[1]})));
    }
}
