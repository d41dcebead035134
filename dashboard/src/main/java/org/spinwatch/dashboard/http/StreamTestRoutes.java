package org.spinwatch.dashboard.http;

import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.ingest.Probe;

/** Trying a URL before it is monitored, or a station's own. */
final class StreamTestRoutes {
    private static final int AT_ONCE = 4;

    /** A {@code station} lends its URL, password and all, unless another is given. */
    record Asked(@Nullable String url, @Nullable String station) {}

    private final Stations stations;

    StreamTestRoutes(Cluster cluster) {
        this.stations = new Stations(cluster);
    }

    void addTo(Routes routes) {
        routes.api(
                "POST",
                "/stream-tests",
                new Slots(AT_ONCE, "tests").limit(request -> request.json(Probe.of(url(request.body(Asked.class))))));
    }

    private String url(Asked asked) {
        String url = asked.url();
        String id = asked.station();
        if (id != null) {
            Station station = stations.list().stream()
                    .filter(each -> each.id().equals(id))
                    .findAny()
                    .orElseThrow(() -> Problem.notFound("station", id));
            if (station.hasUrl() && (url == null || url.equals(station.safeUrl()))) {
                return station.url();
            }
        }
        if (url == null || url.isBlank()) {
            throw new Problem(400, "url: give one, or a station that has one");
        }
        if (url.contains("***")) {
            throw new Problem(400, "url: the stars stand for a secret that is not shown; type it in again");
        }
        return url;
    }
}
