package io.twopoint.web.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What an operator sets reaches the service in its container. These tests need no container engine. */
class ContainerSettingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"twopoint", "replica"})
    void composePassesOnEverySetting(String service) throws IOException {
        JsonNode compose =
                JsonMapper.shared().valueToTree(new Yaml().load(Files.readString(Path.of("docker-compose.yml"))));
        List<String> variables = new ClassFileImporter()
                .importPackages("io.twopoint.web").stream()
                        .filter(type -> type.isAnnotatedWith(ConfigurationProperties.class))
                        .flatMap(type -> variablesOf(type.reflect()))
                        .toList();

        assertThat(compose.at("/services/" + service + "/environment")
                        .valueStream()
                        .map(JsonNode::asString))
                .contains("BVP_API_KEYS", "JDK_JAVA_OPTIONS")
                .containsAll(variables);
    }

    private static Stream<String> variablesOf(Class<?> settings) {
        String prefix = settings.getAnnotation(ConfigurationProperties.class).value();
        return Stream.of(settings.getRecordComponents())
                .map(setting -> (prefix + "." + setting.getName().replaceAll("[A-Z]", "_$0"))
                        .replace('.', '_')
                        .toUpperCase(Locale.ROOT));
    }

    @ParameterizedTest
    @CsvSource({
        "JDK_JAVA_OPTIONS,  -Dnothing=else,                            70, UseG1GC",
        "JDK_JAVA_OPTIONS,  -XX:MaxRAMPercentage=50 -XX:+UseSerialGC,   50, UseSerialGC",
        "JAVA_TOOL_OPTIONS, -XX:MaxRAMPercentage=40 -XX:+UseParallelGC, 40, UseParallelGC"
    })
    void theOperatorsOptionsOverrideThoseOfTheImage(String variable, String options, int percent, String collector)
            throws IOException {
        Matcher entrypoint = Pattern.compile("ENTRYPOINT (.*)").matcher(Files.readString(Path.of("Dockerfile")));
        assertThat(entrypoint.find()).isTrue();
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        JsonMapper.shared()
                .readTree(entrypoint.group(1))
                .valueStream()
                .map(argument -> argument.asString().replace("/app/", "deploy/"))
                .filter(argument -> argument.startsWith("-X"))
                .forEach(command::add);
        // On one core, Java left to itself would pick the serial collector.
        command.addAll(List.of("-XX:ActiveProcessorCount=1", "-XX:+PrintFlagsFinal", "-version"));
        ProcessBuilder java = new ProcessBuilder(command).redirectErrorStream(true);
        java.environment().put(variable, options);

        assertThat(new String(java.start().getInputStream().readAllBytes(), UTF_8))
                .containsPattern(" MaxRAMPercentage += " + percent + "[.,]0")
                .containsPattern(" " + collector + " += true");
    }
}
