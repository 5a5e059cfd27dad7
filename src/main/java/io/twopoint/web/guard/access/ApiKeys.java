package io.twopoint.web.guard.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.ErrorCode;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** The bearer keys that open the API. With none, it is open to all. */
final class ApiKeys {
    private static final String SCHEME = "Bearer ";
    private static final String CHALLENGE = "Bearer realm=\"twopoint\"";

    private final List<byte[]> keys;

    ApiKeys(List<String> keys) {
        this.keys = keys.stream().map(key -> key.getBytes(UTF_8)).toList();
    }

    boolean accept(@Nullable String authorization) {
        if (keys.isEmpty()) {
            return true;
        }
        if (authorization == null || !isBearer(authorization)) {
            return false;
        }
        byte[] given = authorization.substring(SCHEME.length()).strip().getBytes(UTF_8);
        boolean known = false;
        for (byte[] key : keys) {
            // The time of this comparison depends only on the length of the given key, so it reveals nothing.
            known |= MessageDigest.isEqual(given, key);
        }
        return known;
    }

    /**
     * The 401 for a header that was not accepted. By RFC 6750, section 3, the challenge has at least one parameter, and
     * names an error only if the caller tried a bearer token.
     */
    static ApiException challenge(@Nullable String authorization) {
        boolean keyGiven = authorization != null && isBearer(authorization);
        return new ApiException(
                ErrorCode.UNAUTHORIZED,
                (keyGiven ? "The key is not one of this service's." : "This service needs a key.")
                        + " Ask its operator for one, and send it in the header Authorization: Bearer KEY.",
                Map.of(HttpHeaders.WWW_AUTHENTICATE, CHALLENGE + (keyGiven ? ", error=\"invalid_token\"" : "")));
    }

    private static boolean isBearer(String authorization) {
        return authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
    }
}
