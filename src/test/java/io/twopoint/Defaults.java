package io.twopoint;

import io.twopoint.expression.parse.Scope;
import io.twopoint.web.settings.Limits;
import java.util.Map;
import java.util.Set;
import org.springframework.boot.context.properties.bind.Binder;

/** What the service has when nothing is set, for tests that start none. */
public final class Defaults {
    public static final Limits LIMITS = new Binder().bindOrCreate("bvp.limits", Limits.class);

    private Defaults() {}

    /** x, u and these parameters. */
    public static Scope scope(String... parameters) {
        return scopeFor("u", parameters);
    }

    public static Scope scopeFor(String unknown, String... parameters) {
        return new Scope(
                "x", unknown, Set.of(parameters), Map.of(), LIMITS.expressionLength(), LIMITS.expressionDepth());
    }
}
