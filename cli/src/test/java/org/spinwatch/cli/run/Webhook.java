package org.spinwatch.cli.run;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.spinwatch.core.text.Json;

/** Takes alerts, and keeps the ids of their events by the path that they were sent to. */
final class Webhook implements AutoCloseable {
    private record Received(String path, String event) {}

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    Webhook() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            String event =
                    Json.MAPPER.readTree(exchange.getRequestBody()).path("id").asText();
            received.add(new Received(exchange.getRequestURI().getPath(), event));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    List<String> events(String path) {
        return received.stream()
                .filter(alert -> alert.path.equals(path))
                .map(Received::event)
                .toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
