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
            for (String link : links(Files.readString(page))) {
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
    void everyLocalTargetOutsideCodeCountsAsALink() {
        assertThat(links("[a](.) [b](..) [c](.5) [d](1.5) [`e`](f.md#g) [h](https://example.com)"))
                .containsExactly(".", "..", ".5", "1.5", "f.md#g");
        assertThat(links("```python\nmodes[1](0.125)\n```\n[a](b.md)\n```\nmodes[1](x)\n```"))
                .containsExactly("b.md");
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

    /** Code blocks are left out, since a call such as modes[1](0.5) looks like a link. */
    private static List<String> links(String markdown) {
        return find("]\\((?!https?:)([^) ]+)\\)", markdown.replaceAll("(?ms)^```.*?^```", ""));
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
        return find(regex, Files.readString(page));
    }

    private static List<String> find(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
