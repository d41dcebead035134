package org.spinwatch.dashboard.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.http.HttpResponseException;
import io.javalin.http.staticfiles.Location;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.spinwatch.archive.rescan.RescanRole;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.discovery.items.Items;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.plays.Layouts;

/** Puts the routes, the guards and the page together, and listens. */
public final class WebServer implements AutoCloseable {
    private final Routes routes = new Routes();
    private final Items items;
    private final EventStream events;
    private final Javalin javalin;

    private WebServer(
            Cluster cluster,
            LogKeeper keeper,
            KeptAudio archive,
            RescanRole rescans,
            DashboardSettings settings,
            Probes probes) {
        Path data = settings.data();
        Path uploads = emptied(data.resolve("uploads"));
        items = new Items(cluster);
        events = new EventStream(keeper);
        Logins logins = new Logins(settings);
        logins.addTo(routes);
        events.addTo(routes);
        new RescanRoutes(keeper, rescans).addTo(routes);
        new PlayRoutes(cluster, keeper).addTo(routes);
        new AudioRoutes(cluster, keeper, archive).addTo(routes);
        new RecordingRoutes(cluster, keeper, data, uploads).addTo(routes);
        new StationRoutes(cluster, keeper, archive).addTo(routes);
        new StationListRoutes(cluster, keeper, uploads).addTo(routes);
        new StreamTestRoutes(cluster).addTo(routes);
        new TrackRoutes(cluster, keeper, data, uploads).addTo(routes);
        new ItemRoutes(cluster, keeper, archive, items, data).addTo(routes);
        new ReportRoutes(keeper, archive, items, new Layouts(cluster)).addTo(routes);
        new AlertRoutes(cluster, keeper, data).addTo(routes);
        AirSource air = new AirSource(cluster, keeper, archive);
        new ChartRoutes(air).addTo(routes);
        new VerifyRoutes(cluster, keeper, air, uploads).addTo(routes);
        addProbes(probes);
        javalin = Javalin.create(config -> {
            configure(config);
            config.routes.before(new Guard(settings)::check);
            routes.install(config.routes, logins);
        });
    }

    /** Listens, or throws a {@link UserException} that says why it cannot. */
    public static WebServer start(
            Cluster cluster,
            LogKeeper keeper,
            KeptAudio archive,
            RescanRole rescans,
            DashboardSettings settings,
            Probes probes) {
        WebServer server = new WebServer(cluster, keeper, archive, rescans, settings, probes);
        try {
            Probes.listen(server.javalin, settings.host(), settings.port());
            return server;
        } catch (RuntimeException e) {
            server.close();
            throw e;
        }
    }

    public int port() {
        return javalin.port();
    }

    /** The query parameters of each route, by its method and path, as in {@code GET /api/v1/plays/{id}}. */
    public Map<String, List<String>> routes() {
        return routes.parameters();
    }

    private void addProbes(Probes probes) {
        routes.open("GET", "/healthz", request -> probes.health(request.context()));
        routes.add(new Routes.Route(
                "GET",
                Routes.API + "/shards",
                Access.READ,
                List.of(),
                request -> request.json(Map.of("shards", probes.shards().get()))));
        routes.add(new Routes.Route(
                "GET", "/metrics", Access.READ, List.of(), request -> probes.meters(request.context())));
        routes.open("GET", Routes.API + "/openapi.json", request -> request.json(OpenApi.document()));
    }

    private static void configure(JavalinConfig config) {
        Probes.quieten(config);
        config.http.prefer405over404 = true;
        // Reports, audio and events write to the connection themselves.
        config.http.compressionStrategy = CompressionStrategy.NONE;
        QueuedThreadPool threads = new QueuedThreadPool(EventStream.MAX_CLIENTS + 100, 4);
        threads.setName("http");
        config.jetty.threadPool = threads;
        config.jetty.modifyServer(jetty -> jetty.setErrorHandler((request, response, done) -> {
            // What Jetty refuses before any route sees it.
            Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
            response.getHeaders().put("Content-Type", Problem.MEDIA_TYPE);
            response.write(true, ByteBuffer.wrap(Problem.json(response.getStatus(), String.valueOf(message))), done);
            return true;
        }));
        config.staticFiles.add("/org/spinwatch/dashboard/page", Location.CLASSPATH);
        config.routes.exception(Exception.class, Problem::answer);
        config.routes.exception(HttpResponseException.class, Problem::answer);
    }

    /** Deletes the uploads that a crash left behind. */
    private static Path emptied(Path folder) {
        try (Stream<Path> left = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            for (Path file : left.toList()) {
                Files.deleteIfExists(file);
            }
            return folder;
        } catch (IOException e) {
            throw new UserException("cannot empty " + folder + ": " + e, e);
        }
    }

    @Override
    public void close() {
        events.close();
        items.close();
        javalin.stop();
    }
}
