package org.spinwatch.cli.run;

import io.javalin.Javalin;
import io.javalin.http.HandlerType;
import java.util.List;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.dashboard.http.Probes;

/** Serves /healthz and /metrics in a process that has no dashboard. */
final class StatusServer implements Role {
    private final Javalin javalin;
    private final String host;
    private final int port;

    StatusServer(String host, int port, Probes probes) {
        this.host = host;
        this.port = port;
        javalin = Javalin.create(config -> {
            Probes.quieten(config);
            for (HandlerType method : List.of(HandlerType.GET, HandlerType.HEAD)) {
                config.routes.addHttpHandler(method, "/healthz", probes::health);
                config.routes.addHttpHandler(method, "/metrics", probes::meters);
            }
            config.routes.error(
                    404,
                    context ->
                            context.result("This process has no dashboard role. It serves /healthz and /metrics.\n"));
        });
    }

    @Override
    public void start() {
        Probes.listen(javalin, host, port);
    }

    int port() {
        return javalin.port();
    }

    @Override
    public boolean ready() {
        return true;
    }

    @Override
    public void close() {
        javalin.stop();
    }
}
