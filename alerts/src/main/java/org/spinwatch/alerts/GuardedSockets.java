package org.spinwatch.alerts;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.Optional;
import java.util.function.Function;
import javax.net.SocketFactory;
import org.slf4j.LoggerFactory;

/** One attempt's sockets. Each checks the very address that it connects to, and is closed at the deadline. */
final class GuardedSockets extends SocketFactory {
    private final Function<InetAddress, Optional<String>> refusal;
    private final SendDeadline deadline;

    GuardedSockets(Function<InetAddress, Optional<String>> refusal, SendDeadline deadline) {
        this.refusal = refusal;
        this.deadline = deadline;
    }

    @Override
    public Socket createSocket() {
        Socket socket = new Socket() {
            @Override
            public void connect(SocketAddress endpoint, int timeout) throws IOException {
                InetAddress address = ((InetSocketAddress) endpoint).getAddress();
                Optional<String> reason = address == null ? Optional.empty() : refusal.apply(address);
                if (reason.isPresent()) {
                    throw new IOException("refused: " + reason.get());
                }
                super.connect(endpoint, timeout);
            }
        };
        deadline.atEnd(() -> {
            try {
                socket.close();
            } catch (IOException e) {
                LoggerFactory.getLogger(GuardedSockets.class).debug("Could not close a connection", e);
            }
        });
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket(InetAddress.getAllByName(host)[0], port);
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket(host, port);
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        Socket socket = createSocket();
        socket.connect(new InetSocketAddress(host, port));
        return socket;
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket(host, port);
    }
}
