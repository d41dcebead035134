package org.spinwatch.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Role;
import org.spinwatch.events.ShardStatus;
import org.spinwatch.events.UserException;

/** Serves /healthz and /metrics in a process that has no dashboard. */
final class StatusServer implements Role {
    private static final int THREADS = 4;

    private final InetSocketAddress address;
    private final BooleanSupplier allReady;
    private final Supplier<String> metrics;
    private final Supplier<List<ShardStatus>> shards;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private volatile @Nullable HttpServer server;

    StatusServer(
            String host,
            int port,
            BooleanSupplier allReady,
            Supplier<String> metrics,
            Supplier<List<ShardStatus>> shards) {
        this.shards = shards;
        this.address = new InetSocketAddress(host, port);
        this.allReady = allReady;
        this.metrics = metrics;
    }

    @Override
    public void start() {
        // Without a limit, a few clients that never finish their requests would hold every thread.
        System.setProperty("sun.net.httpserver.maxReqTime", "10");
        try {
            HttpServer created = HttpServer.create(address, 0);
            created.createContext("/", this::answer);
            created.setExecutor(threads);
            created.start();
            server = created;
        } catch (IOException e) {
            throw new UserException(
                    "cannot listen on " + address.getHostString() + " port " + address.getPort() + ": " + e.getMessage()
                            + ". Choose another with --port or --listen",
                    e);
        }
    }

    int port() {
        HttpServer running = server;
        return running == null ? address.getPort() : running.getAddress().getPort();
    }

    @Override
    public boolean ready() {
        return server != null;
    }

    @Override
    public void close() {
        HttpServer running = server;
        if (running != null) {
            running.stop(0);
        }
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            switch (exchange.getRequestURI().getPath()) {
                case "/healthz" -> {
                    Optional<String> trouble =
                            allReady.getAsBoolean() ? ShardStatus.trouble(shards.get()) : Optional.of("not ready");
                    send(exchange, trouble.isEmpty() ? 200 : 503, trouble.orElse("ok") + "\n");
                }
                case "/metrics" -> send(exchange, 200, metrics.get());
                default ->
                    send(exchange, 404, "This process has no dashboard role. It serves /healthz and /metrics.\n");
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }
}
