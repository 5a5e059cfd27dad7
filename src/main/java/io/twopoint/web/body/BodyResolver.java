package io.twopoint.web.body;

import static java.util.Objects.requireNonNull;

import io.twopoint.web.error.ApiException;
import io.twopoint.web.error.Echo;
import io.twopoint.web.error.ErrorCode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Fills a controller's {@link JsonBody} argument, if the request says that it holds JSON. */
@Component
final class BodyResolver implements HandlerMethodArgumentResolver, WebMvcConfigurer {
    private final BodyReader reader;

    BodyResolver(BodyReader reader) {
        this.reader = reader;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == JsonBody.class;
    }

    @Override
    public JsonBody<?> resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest web,
            @Nullable WebDataBinderFactory binders)
            throws IOException {
        HttpServletRequest request = requireNonNull(web.getNativeRequest(HttpServletRequest.class));
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
            throw new ApiException(
                    ErrorCode.UNSUPPORTED_MEDIA_TYPE, "Send the body uncompressed, without Content-Encoding.");
        }
        Charset charset = legacyCharset(request.getContentType());
        Type dto = ((ParameterizedType) parameter.getGenericParameterType()).getActualTypeArguments()[0];
        return reader.read(request.getInputStream(), charset, (Class<?>) dto);
    }

    /** Checks that the type is JSON, and gives its charset unless that is one that the bytes themselves show. */
    private static @Nullable Charset legacyCharset(@Nullable String contentType) {
        try {
            MediaType type = MediaType.parseMediaType(String.valueOf(contentType));
            if (type.getType().equals("application")
                    && (type.getSubtype().equals("json") || "json".equals(type.getSubtypeSuffix()))) {
                Charset charset = type.getCharset();
                return charset == null || charset.name().startsWith("UTF-") ? null : charset;
            }
        } catch (InvalidMediaTypeException malformed) {
            throw notJson(contentType);
        }
        throw notJson(contentType);
    }

    private static ApiException notJson(@Nullable String contentType) {
        return new ApiException(
                ErrorCode.UNSUPPORTED_MEDIA_TYPE,
                "The body was sent " + (contentType == null ? "without a type" : "as " + Echo.quote(contentType))
                        + ". Send JSON with the header Content-Type: application/json"
                        + " (in curl, -H 'Content-Type: application/json').",
                Map.of(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE));
    }
}
