package org.spinwatch.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A webhook on loopback that keeps what it is sent. */
final class WebhookReceiver implements AutoCloseable {
    record Request(String uri, Headers headers, String body) {}

    final List<Request> requests = new CopyOnWriteArrayList<>();
    volatile int status = 204;
    volatile Map<String, String> headers = Map.of();

    private final HttpServer server;

    WebhookReceiver() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            int answer = status;
            headers.forEach(exchange.getResponseHeaders()::set);
            requests.add(new Request(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hook?token=hidden";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
