package io.twopoint.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Replays the fuzzer's seeds, and every input with which it once broke a target. The targets hold the assertions. */
class CorpusTest {
    @TestFactory
    Stream<DynamicTest> expressions() throws IOException {
        return replay("Expression", ExpressionTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> tables() throws IOException {
        return replay("Table", TableTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> requests() throws IOException {
        return replay("Request", RequestTarget::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> solves() throws IOException {
        return replay("Solve", SolveTarget::fuzzerTestOneInput);
    }

    private static Stream<DynamicTest> replay(String name, Consumer<byte[]> target) throws IOException {
        try (Stream<Path> folder = Files.list(Path.of("src/test/resources/fuzz", name))) {
            List<Path> inputs = folder.sorted().toList();
            assertThat(inputs).isNotEmpty();
            return inputs.stream()
                    .map(input -> dynamicTest(
                            input.getFileName().toString(), () -> target.accept(Files.readAllBytes(input))));
        }
    }
}
