package io.twopoint.web.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import org.junit.jupiter.api.Test;

class LingerTest {
    @Test
    void seesBytesOnlyOnceTheyCameAndLetsGoOfTheChannel() throws IOException {
        try (Linger linger = new Linger();
                ServerSocketChannel server =
                        ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
                SocketChannel client = SocketChannel.open(server.getLocalAddress());
                SocketChannel accepted = server.accept()) {
            accepted.configureBlocking(false);

            assertThat(linger.awaitBytes(accepted)).isFalse();
            client.write(ByteBuffer.wrap(new byte[] {1}));
            await().until(() -> linger.awaitBytes(accepted));
            assertThat(accepted.isRegistered()).isFalse();
        }
    }
}
