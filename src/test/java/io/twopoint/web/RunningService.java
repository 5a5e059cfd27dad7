package io.twopoint.web;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives any {@link Service} parameter of a test or its constructor the one application, with default settings, that
 * all tests share. Use it as {@code @ExtendWith(RunningService.class)}.
 */
public final class RunningService implements ParameterResolver {
    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Service.class;
    }

    @Override
    public Service resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getRoot()
                .getStore(ExtensionContext.Namespace.create(RunningService.class))
                .getOrComputeIfAbsent(Service.class, type -> Service.start(), Service.class);
    }
}
