package io.twopoint.web.guard.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.twopoint.web.Reply;
import io.twopoint.web.RunningService;
import io.twopoint.web.Service;
import io.twopoint.web.guard.RawClient;
import io.twopoint.web.guard.ScriptedJobs;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(RunningService.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AccessTest {
    private static final String PAGE = "https://app.example.com";

    private final Service guarded = ScriptedJobs.start(
            "bvp.api-keys=first-key, second-key",
            "bvp.cors-origins=" + PAGE
                    + ",https://*.example.org:443,HTTP://Plain.example.com:80/,https://odd.example.com:80");

    @AfterAll
    void stop() {
        guarded.close();
    }

    private Reply job(String... headers) {
        return guarded.send("POST", "/api/job", new byte[10], headers);
    }

    private static Reply preflight(Service service, String origin) {
        return service.send(
                "OPTIONS", "/api/v1/solve", new byte[0], "Origin", origin, "Access-Control-Request-Method", "POST");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bearer first-key", "Bearer second-key", "bearer  first-key"})
    void eachKeyOpensTheApi(String authorization) {
        assertThat(job("Authorization", authorization).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bearer", "Bearer first", "Bearer first-key2", "Bearer FIRST-KEY", "first-key"})
    void nothingElseDoes(String authorization) {
        Reply reply = job("Authorization", authorization);

        assertThat(reply.refused(401, "UNAUTHORIZED").toString()).doesNotContain("first");
        assertThat(reply.header("WWW-Authenticate")).startsWith("Bearer");
    }

    @Test
    void theChallengeNamesAnErrorOnlyIfABearerKeyWasTried() {
        String challenge = "Bearer realm=\"twopoint\"";

        assertThat(job().header("WWW-Authenticate")).isEqualTo(challenge);
        assertThat(job("Authorization", "Basic YTpi").header("WWW-Authenticate"))
                .isEqualTo(challenge);
        assertThat(job("Authorization", "Bearer third-key").header("WWW-Authenticate"))
                .isEqualTo(challenge + ", error=\"invalid_token\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/api/job", "//api/job", "/%61pi/job", "/api;a=b/job", "/x/../api/job", "/api/none"})
    void everySpellingOfARouteNeedsTheKey(String path) throws IOException {
        try (RawClient client = RawClient.post(guarded, path)) {
            assertThat(client.status()).isEqualTo(401);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health/liveness",
                "/actuator/health/readiness",
                "/actuator/prometheus",
                "/v3/api-docs",
                "/swagger-ui/index.html"
            })
    void probesAndDocumentsNeedNoKey(String path) {
        assertThat(guarded.get(path).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "/env", "/beans", "/configprops", "/heapdump", "/loggers", "/metrics", "/shutdown"})
    void theRestOfTheActuatorIsHidden(String path, Service open) {
        open.get("/actuator" + path).refused(404, "NOT_FOUND");
    }

    @Test
    void theOpenApiDocumentOffersTheKeyWithoutRequiringIt(Service open) {
        JsonNode document = open.get("/v3/api-docs").ok();

        assertThat(document.path("security").toString()).isEqualTo("[{},{\"apiKey\":[]}]");
        assertThat(document.at("/components/securitySchemes/apiKey/scheme").asString())
                .isEqualTo("bearer");
    }

    @ParameterizedTest
    @ValueSource(strings = {PAGE, "https://lab.example.org", "http://plain.example.com", "https://odd.example.com:80"})
    void aListedOriginMayCallAndReadEvenARefusal(String origin) {
        Reply preflight = preflight(guarded, origin);
        assertThat(preflight.status()).isEqualTo(200);
        assertThat(preflight.header("Access-Control-Allow-Origin")).isEqualTo(origin);
        assertThat(preflight.header("Access-Control-Allow-Headers")).contains("Authorization", "Content-Type");

        Reply refusal = job("Origin", origin);
        refusal.refused(401, "UNAUTHORIZED");
        assertThat(refusal.header("Access-Control-Allow-Origin")).isEqualTo(origin);
        assertThat(refusal.header("Access-Control-Expose-Headers"))
                .contains("Bvp-Columns", "Bvp-Warnings", "Retry-After", "Server-Timing");
        assertThat(refusal.header("Vary")).isEqualTo("Origin");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://app.example.com",
                "https://app.example.com.example.net",
                "null",
                "https://odd.example.com",
                "https://lab.example.org:8443"
            })
    void otherOriginsMayNot(String origin) {
        assertThat(preflight(guarded, origin).refused(403, "FORBIDDEN").toString())
                .contains("bvp.cors-origins");
        assertThat(job("Origin", origin, "Authorization", "Bearer first-key").header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void byDefaultNoOriginMay(Service open) {
        preflight(open, PAGE).refused(403, "FORBIDDEN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/swagger-ui/index.html", "/api/v1/none", "/none", "/actuator/health"})
    void repliesCarrySecurityHeaders(String path, Service open) {
        Reply reply = open.get(path);

        assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
        assertThat(reply.header("Referrer-Policy")).isEqualTo("no-referrer");
        assertThat(reply.header("Content-Security-Policy"))
                .containsPattern("^default-src '(self|none)';")
                .contains("frame-ancestors 'none'")
                .doesNotContain("script-src");
    }

    @Test
    void aBlankKeyOrAnOriginWithoutItsSchemeStopsTheStart() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AccessSettings(List.of(" "), List.of()))
                .withMessageContaining("bvp.api-keys");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new AccessSettings(List.of(), List.of("app.example.com")))
                .withMessageContaining("bvp.cors-origins");
    }
}
