package io.twopoint.web.guard;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.twopoint.web.Service;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;

/** A connection to the service on which a test sends and reads only what it chooses, when it chooses. */
public final class RawClient implements AutoCloseable {
    private final Socket socket;

    public RawClient(Service service) throws IOException {
        this(service.port());
    }

    public RawClient(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
    }

    /** Sends the head of a POST, and no body. */
    public static RawClient post(Service service, String path, String... headers) throws IOException {
        RawClient client = new RawClient(service);
        client.send(head(path, headers));
        return client;
    }

    public static String head(String path, String... headers) {
        return "POST " + path + " HTTP/1.1\r\nHost: localhost\r\n" + String.join("\r\n", headers)
                + (headers.length == 0 ? "\r\n" : "\r\n\r\n");
    }

    public void send(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    }

    public InputStream input() throws IOException {
        return socket.getInputStream();
    }

    /** Reads the head of the next reply. */
    public int status() throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            int next = input().read();
            if (next < 0) {
                throw new IOException("The connection closed after: " + head);
            }
            head.append((char) next);
        }
        int code = head.indexOf("HTTP/1.1 ") + "HTTP/1.1 ".length();
        return Integer.parseInt(head.substring(code, code + 3));
    }

    /** Everything until the service closes the connection. */
    public String rest() throws IOException {
        return new String(input().readAllBytes(), ISO_8859_1);
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
