package io.twopoint.web.table;

import static io.twopoint.web.Requests.assertFault;
import static io.twopoint.web.Requests.numbers;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The options sort and repeated. In these files a blank stands for a line break. */
@ExtendWith(RunningService.class)
class RowOrderTest {
    private final Service service;

    RowOrderTest(Service service) {
        this.service = service;
    }

    private Reply read(String rows, String query) {
        return service.send(
                "POST", "/api/v1/tables?" + query, rows.replace(' ', '\n').getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,k 1,5 0,4 2,6             | sort=true               | [0.0,1.0,2.0]     | [4.0,5.0,6.0]
            x,k 1,5 0,4 2,6             | sort=True               | [0.0,1.0,2.0]     | [4.0,5.0,6.0]
            x,k 2,7 0,4 1,6 1,5         | sort=true               | [0.0,1.0,1.0,2.0] | [4.0,6.0,5.0,7.0]
            x,k 2,7 1,6 1,5 0,4         | sort=true               | [0.0,1.0,1.0,2.0] | [4.0,5.0,6.0,7.0]
            x,k 0,4 1,1 1,2 1,6         | repeated=mean           | [0.0,1.0]         | [4.0,3.0]
            x,k 1,0.1 1,0.2 0,4         | repeated=mean           | [0.0,1.0]         | [4.0,0.15]
            x,k 0,1e308 0,1.5e308 1,0   | repeated=mean           | [0.0,1.0]         | [1.25E308,0.0]
            x,k 1,1 0,4 1,2 0,6 1,6     | sort=true&repeated=mean | [0.0,1.0]         | [5.0,3.0]
            x,k -1,1 0,4 -2,2 0.0,6     | sort=true&repeated=mean | [-2.0,-1.0,0.0]   | [2.0,1.0,5.0]
            """)
    void readingsBecomeATable(String rows, String query, String x, String values) {
        JsonNode table = read(rows, query).ok();

        assertThat(table.get("x")).hasToString(x);
        assertThat(table.get("values")).hasToString(values);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,k 1,5 0,4 2,6               | ''                      | sort=true
            x,k 1,5 0,4 2,6               | sort=false              | sort=true
            x,k 1,5 0,4 1,6               | repeated=mean           | sort=true
            x,k 0,4 1,1 1,2 1,6           | ''                      | repeated=mean
            x,k 0,4 1,1 1,2 1,6           | sort=true               | repeated=mean
            x,k 1,5 0,4 1,6               | sort=true               | Row 4: x is 1.0, as in row 2. Add repeated=mean
            x,k 0,5 1,4 -0,6              | sort=true               | repeated=mean
            x,k 1,5 1,6 0,4 1,7           | sort=true               | repeated=mean
            x,k 2,7 1,6 1,5 0,4 3,8       | sort=true               | with x rising
            x,k 1,5 1,6 1,7               | repeated=mean           | two different values of x
            run,T,k 1,30,5 2,10,4 3,20,6  | sort=true               | may be x, or only number the rows
            x,k 0,4 1,5                   | sort=yes                | true or false
            x,k 0,4 1,5                   | repeated=median         | Give mean
            """)
    void aRefusalNamesTheRemedy(String rows, String query, String words) {
        assertFault(read(rows, query), "", words);
    }

    @Test
    void aLongShuffledFileComesOutInOrder() {
        int size = 10_000;
        List<String> rows = new ArrayList<>();
        for (int x = 0; x < size; x++) {
            rows.addAll(List.of(x + "," + (3 * x - 1), x + "," + (3 * x + 1)));
        }
        Collections.shuffle(rows, new Random(1));

        JsonNode table = read(String.join(" ", rows), "sort=true&repeated=mean").ok();

        assertThat(numbers(table.get("x")))
                .isEqualTo(IntStream.range(0, size).asDoubleStream().toArray());
        assertThat(numbers(table.get("values")))
                .isEqualTo(IntStream.range(0, size).mapToDouble(x -> 3 * x).toArray());
    }
}
