package io.twopoint.web.guard.access;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The operator's settings for who may call.
 *
 * @param apiKeys the keys that open the API; with none, it is open to all
 * @param corsOrigins the origins of the web pages that may call from a browser
 */
@ConfigurationProperties("bvp")
record AccessSettings(
        @DefaultValue List<String> apiKeys, @DefaultValue List<String> corsOrigins) {
    AccessSettings {
        apiKeys = apiKeys.stream().map(String::strip).toList();
        corsOrigins = corsOrigins.stream().map(String::strip).toList();
        // Dropping a blank key would open the API when the variable meant to hold the only key is unset.
        if (!apiKeys.stream().allMatch(key -> key.matches("[!-~]+"))) {
            throw new IllegalArgumentException("Each of bvp.api-keys must be printable ASCII, without blanks");
        }
        for (String origin : corsOrigins) {
            if (!origin.matches("\\*|[a-zA-Z][a-zA-Z0-9+.-]*://[^/\\s]+/?")) {
                throw new IllegalArgumentException(
                        "bvp.cors-origins takes origins such as https://app.example.com, or *, but has " + origin);
            }
        }
    }
}
