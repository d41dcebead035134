package org.spinwatch.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.spinwatch.core.runtime.ShardStatus;
import org.spinwatch.core.runtime.UserException;

/** What the server of every process has, with or without a dashboard: its health, its meters, and how it starts. */
public record Probes(BooleanSupplier ready, Supplier<String> metrics, Supplier<List<ShardStatus>> shards) {
    public void health(Context context) {
        Optional<String> trouble = ready.getAsBoolean() ? ShardStatus.trouble(shards.get()) : Optional.of("not ready");
        context.status(trouble.isEmpty() ? 200 : 503).contentType("text/plain").result(trouble.orElse("ready") + "\n");
    }

    public void meters(Context context) {
        context.contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(metrics.get().getBytes(UTF_8));
    }

    public static void quieten(JavalinConfig config) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
    }

    /** Starts a server, or throws a {@link UserException} that says why it cannot. */
    public static void listen(Javalin server, String host, int port) {
        try {
            server.start(host, port);
        } catch (RuntimeException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new UserException(
                    String.valueOf(cause.getMessage()).contains("in use")
                            ? "port " + port + " is in use; stop what listens there, or choose another with --port"
                            : "cannot listen on " + host + " port " + port + ": " + cause.getMessage(),
                    e);
        }
    }
}
