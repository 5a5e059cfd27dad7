package io.twopoint.web.guard.tomcat;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.apache.coyote.Request;
import org.apache.coyote.http2.Http2Protocol;
import org.springframework.http.HttpHeaders;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Tomcat's HTTP/2, except that it never upgrades a request with a body, and that it can tell whether a client has left.
 *
 * <p>Tomcat has no public way to ask for a stream's state, so this class uses reflection. It is loaded only if HTTP/2 is
 * switched on, and it stops the start if a later Tomcat lacks one of the members.
 */
final class GuardedHttp2 extends Http2Protocol {
    private static final Field PROCESSOR = field(Request.class, "hook");
    private static final Field STREAM = field(
            ClassUtils.resolveClassName("org.apache.coyote.http2.StreamProcessor", Request.class.getClassLoader()),
            "stream");
    private static final Method CAN_WRITE = method(STREAM.getType(), "canWrite");

    /**
     * To upgrade, Tomcat would buffer the whole body before admission sees it, and refuse one of over 4 KB. A server may
     * ignore the Upgrade header (RFC 9110, section 7.8), so such a request is answered in HTTP/1.1.
     */
    @Override
    public boolean accept(Request request) {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        boolean hasBody =
                (length != null && !length.equals("0")) || request.getHeader(HttpHeaders.TRANSFER_ENCODING) != null;
        return !hasBody && super.accept(request);
    }

    /** Whether the client has reset the request's stream, or closed the connection that carries it. */
    static boolean isClosed(Request request) {
        Object stream = ReflectionUtils.getField(STREAM, ReflectionUtils.getField(PROCESSOR, request));
        return Boolean.FALSE.equals(ReflectionUtils.invokeMethod(CAN_WRITE, stream));
    }

    private static Field field(Class<?> owner, String name) {
        Field field = requireNonNull(ReflectionUtils.findField(owner, name), () -> missing(owner, name));
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    private static Method method(Class<?> owner, String name) {
        Method method = requireNonNull(ReflectionUtils.findMethod(owner, name), () -> missing(owner, name));
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    private static String missing(Class<?> owner, String name) {
        return "This Tomcat has no " + owner.getName() + "." + name + ", which server.http2.enabled needs";
    }
}
