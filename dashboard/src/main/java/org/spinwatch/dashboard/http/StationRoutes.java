package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.StationHealth;

/** The stations: their health, their days, and adding, changing and removing them. */
final class StationRoutes {
    /** A station as it is sent. It keeps its URL, password and all, and its zone, country and tags, unless they are given. */
    record Change(
            @Nullable String url,
            @Nullable String name,
            @Nullable String zone,
            @Nullable String country,
            @Nullable List<String> tags) {}

    private final Stations stations;
    private final LogKeeper keeper;
    private final KeptAudio archive;

    StationRoutes(Cluster cluster, LogKeeper keeper, KeptAudio archive) {
        this.stations = new Stations(cluster);
        this.keeper = keeper;
        this.archive = archive;
    }

    void addTo(Routes routes) {
        routes.api(
                "GET",
                "/stations",
                request ->
                        request.json(Map.of("stations", keeper.log().stations().list())));
        routes.api("GET", "/stations/{id}", request -> request.json(find(request)));
        routes.api("PUT", "/stations/{id}", this::put);
        routes.api("DELETE", "/stations/{id}", this::remove);
        routes.api("GET", "/stations/{id}/timeline", List.of("day", "tz"), this::timeline);
    }

    private StationHealth.Status find(Request request) {
        return keeper.log().stations().find(request.id()).orElseThrow(() -> Problem.notFound("station", request.id()));
    }

    private Optional<Station> monitored(String id) {
        return stations.list().stream()
                .filter(station -> station.id().equals(id))
                .findAny();
    }

    private void put(Request request) {
        Change change = request.body(Change.class);
        Optional<Station> old = monitored(request.id());
        if (old.isPresent() && "*".equals(request.context().header("If-None-Match"))) {
            throw new Problem(412, "there already is a station '" + request.id() + "'");
        }
        String url = change.url();
        // A client that sends back what it was shown must not turn the password into stars.
        if (url == null || old.map(Station::safeUrl).equals(Optional.of(url))) {
            url = old.orElseThrow(() -> new Problem(400, "url: a new station needs one"))
                    .url();
        } else if (url.contains("***")) {
            throw new Problem(400, "url: the stars stand for a secret that is not shown; type it in again");
        }
        Station was = old.orElse(new Station(request.id(), url, null, null, null, List.of()));
        stations.put(List.of(new Station(
                request.id(),
                url,
                change.name(),
                change.zone() == null ? was.zone() : Station.zoneOf(change.zone()),
                change.country() == null ? was.country() : change.country(),
                requireNonNullElse(change.tags(), was.tags()))));
        keeper.follower().sync();
        request.json(old.isPresent() ? 200 : 201, find(request));
    }

    private void remove(Request request) {
        stations.remove(monitored(request.id())
                .orElseThrow(() -> Problem.notFound("station", request.id()))
                .id());
        keeper.follower().sync();
        request.context().status(204);
    }

    private void timeline(Request request) {
        String station = find(request).id();
        Instant now = Instant.now();
        String day = request.text("day");
        LocalDate date;
        try {
            date = day == null ? LocalDate.ofInstant(now, request.zone()) : LocalDate.parse(day);
        } catch (DateTimeParseException e) {
            throw new Problem(400, "day: '" + day + "' is not a day like 2026-03-29");
        }
        Period period = Period.parse(date.toString(), date.toString(), request.zone());
        request.json(keeper.log()
                .stations()
                .timeline(station, period, archive.newestAudio(now).apply(station), now));
    }
}
