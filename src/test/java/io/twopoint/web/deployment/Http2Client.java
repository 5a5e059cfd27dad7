package io.twopoint.web.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.twopoint.web.Service;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One request over cleartext HTTP/2 (RFC 9113), of which a test sends only the frames that it chooses. */
final class Http2Client implements AutoCloseable {
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int RST_STREAM = 3;
    private static final int SETTINGS = 4;
    private static final int END_STREAM = 1;
    private static final int END_HEADERS = 4;
    private static final int CANCEL = 8;
    private static final int STREAM = 1;

    private final Socket socket;

    /** Sends the head of a POST. Further headers are names and values in turn. */
    Http2Client(Service service, String path, String... headers) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), service.port());
        socket.setSoTimeout(15_000);
        socket.getOutputStream().write("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n".getBytes(UTF_8));
        frame(SETTINGS, 0, 0, new byte[0]);
        List<String> fields = new ArrayList<>(
                List.of(":method", "POST", ":scheme", "http", ":authority", "localhost", ":path", path));
        fields.addAll(List.of(headers));
        ByteArrayOutputStream block = new ByteArrayOutputStream();
        for (int i = 0; i < fields.size(); i++) {
            if (i % 2 == 0) {
                block.write(0); // This starts a literal field that is not indexed (RFC 7541, section 6.2.2).
            }
            block.write(fields.get(i).length());
            block.writeBytes(fields.get(i).getBytes(UTF_8));
        }
        frame(HEADERS, END_HEADERS, STREAM, block.toByteArray());
    }

    void send(String part, boolean last) throws IOException {
        frame(DATA, last ? END_STREAM : 0, STREAM, part.getBytes(UTF_8));
    }

    void cancel() throws IOException {
        frame(RST_STREAM, 0, STREAM, ByteBuffer.allocate(4).putInt(CANCEL).array());
    }

    /** Waits for the next head, such as that of a 100 Continue. */
    void awaitHead() throws IOException {
        readUntil(HEADERS, END_HEADERS);
    }

    /** The reply's body. This fails if the service resets the stream before the body's end. */
    JsonNode reply() throws IOException {
        return JsonMapper.shared().readTree(readUntil(DATA, END_STREAM));
    }

    private byte[] readUntil(int lastType, int lastFlag) throws IOException {
        DataInputStream in = new DataInputStream(socket.getInputStream());
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        while (true) {
            int lengthAndType = in.readInt();
            int type = lengthAndType & 0xff;
            int flags = in.readUnsignedByte();
            in.skipNBytes(Integer.BYTES);
            byte[] payload = in.readNBytes(lengthAndType >>> 8);
            if (type == RST_STREAM) {
                throw new IOException("The stream was reset");
            } else if (type == DATA) {
                body.writeBytes(payload);
            }
            if (type == lastType && (flags & lastFlag) != 0) {
                return body.toByteArray();
            }
        }
    }

    private void frame(int type, int flags, int stream, byte[] payload) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(9 + payload.length);
        frame.putInt((payload.length << 8) | type)
                .put((byte) flags)
                .putInt(stream)
                .put(payload);
        socket.getOutputStream().write(frame.array());
    }

    void disconnect() throws IOException {
        socket.close();
    }

    @Override
    public void close() throws IOException {
        disconnect();
    }
}
