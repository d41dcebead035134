package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.dashboard.Services;
import org.spinwatch.dashboard.log.LogKeeper;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.events.UserException;

/** Starts a re-scan in the background, and tells how the latest one went. */
final class RescanRoutes implements AutoCloseable {
    private static final Duration STOP = Duration.ofSeconds(10);

    record Scope(
            @Nullable String station,
            @Nullable String from,
            @Nullable String to,
            @Nullable String tz) {}

    /** The state is {@code idle}, {@code running}, {@code done} or {@code failed}. */
    record Status(
            String state,
            double progress,
            Services.@Nullable Rescanned result,
            @Nullable String error) {}

    private final LogKeeper keeper;
    private final Services services;
    private volatile Status status = new Status("idle", 0, null, null);
    private @Nullable Thread worker;

    RescanRoutes(LogKeeper keeper, Services services) {
        this.keeper = keeper;
        this.services = services;
    }

    void addTo(Routes routes) {
        routes.api("GET", "/rescan", request -> request.json(status));
        routes.api("POST", "/rescan", request -> request.json(202, start(request.body(Scope.class))));
    }

    private synchronized Status start(Scope scope) {
        Period period = Period.parse(scope.from(), scope.to(), Period.zone(requireNonNullElse(scope.tz(), "UTC")));
        String station = scope.station();
        if (station != null && keeper.log().stations().find(station).isEmpty()) {
            throw new Problem(400, "station: there has never been a station '" + station + "'");
        }
        if (status.state.equals("running")) {
            throw new Problem(409, "a re-scan is running already");
        }
        status = running(0);
        worker = new Thread(() -> run(station, period), "rescan");
        worker.setDaemon(true);
        worker.start();
        return running(0);
    }

    private void run(@Nullable String station, Period period) {
        try {
            Services.Rescanned result = services.rescan(station, period, share -> status = running(share));
            keeper.syncPlays();
            status = new Status("done", 1, result, null);
        } catch (RuntimeException | Error e) {
            LoggerFactory.getLogger(RescanRoutes.class).warn("The re-scan failed", e);
            status = new Status(
                    "failed", 0, null, e instanceof UserException ? e.getMessage() : "the server's log says why");
        }
    }

    private static Status running(double share) {
        return new Status("running", share, null, null);
    }

    @Override
    public synchronized void close() {
        if (worker != null) {
            worker.interrupt();
            try {
                worker.join(STOP.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
