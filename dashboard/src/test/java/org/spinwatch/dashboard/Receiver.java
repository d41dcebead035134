package org.spinwatch.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook on loopback that keeps the bodies that it has accepted. */
final class Receiver implements AutoCloseable {
    final List<String> accepted = new CopyOnWriteArrayList<>();
    volatile int status = 204;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    Receiver() throws IOException {
        server.createContext("/", exchange -> {
            int answer = status;
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            if (answer == 204) {
                accepted.add(body);
            }
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/private-path";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
