package io.twopoint.web.guard.access;

import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.security.SecurityRequirement;
import io.swagger.v3.oas.models.security.SecurityScheme;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.stereotype.Component;

/** Describes the API key in the OpenAPI document. The key is optional there, so one document serves every deployment. */
@Component
final class KeyDocumentation implements OpenApiCustomizer {
    private static final String KEY_SCHEME = "apiKey";

    @Override
    public void customise(OpenAPI document) {
        document.schemaRequirement(
                        KEY_SCHEME,
                        new SecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description("Needed only where the operator has set `bvp.api-keys`."))
                .addSecurityItem(new SecurityRequirement())
                .addSecurityItem(new SecurityRequirement().addList(KEY_SCHEME));
    }
}
