package io.twopoint.web.docs;

import static org.assertj.core.api.Assertions.assertThat;

import io.twopoint.core.SolveFailure;
import io.twopoint.core.TimeLimitExceeded;
import io.twopoint.core.Warning;
import io.twopoint.web.error.ErrorCode;
import io.twopoint.web.settings.Limits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the links, codes, settings and class names of the manual against the code. */
class DocumentedNamesTest {

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : DocumentedRequestsTest.pages()) {
            for (String link : find("]\\((?!https?:|[\\d.]+\\))([^) ]+)\\)", page)) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                if (!Files.exists(target)
                        || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
                    broken.add(page + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theApiPageListsEveryCodeAndNoOther() throws IOException {
        List<String> codes = Stream.of(Warning.Code.values(), SolveFailure.Code.values(), ErrorCode.values())
                .flatMap(Stream::of)
                .map(Object::toString)
                .toList();
        assertThat(find("(?m)^\\| (?:\\d{3} \\| )?`([A-Z_]+)` \\|", Path.of("docs/api.md")))
                .containsExactlyInAnyOrderElementsOf(Stream.concat(codes.stream(), Stream.of(TimeLimitExceeded.CODE))
                        .toList());
    }

    @Test
    void theOperationsPageListsEveryLimitAndNoOther() throws IOException {
        assertThat(find("(?m)^\\| `bvp\\.limits\\.([a-z-]+)` \\|", Path.of("docs/operations.md")))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Limits.class.getRecordComponents())
                        .map(limit -> limit.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT))
                        .toList());
    }

    @Test
    void everyClassOfTheArchitecturePageExists() throws IOException {
        try (Stream<Path> main = Files.walk(Path.of("src/main"));
                Stream<Path> tests = Files.walk(Path.of("src/test/java"))) {
            List<String> names = Stream.concat(main, tests)
                    .map(file -> file.getFileName().toString())
                    .toList();
            assertThat(find("`([A-Z][a-z]\\w*)[`.]", Path.of("docs/architecture.md")))
                    .isNotEmpty()
                    .filteredOn(name -> !names.contains(name + ".java"))
                    .isEmpty();
        }
    }

    /** A heading's anchor is its text in lower case, with hyphens for blanks and no other punctuation. */
    private static List<String> anchors(Path page) throws IOException {
        return find("(?m)^#+ (.*)$", page).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> find(String regex, Path page) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
