package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.rescan.RescanRole;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.RescanStatus;
import org.spinwatch.core.time.Period;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.PlayFilter;

/** Starts, stops and resumes re-scans, and tells how the cluster's latest is going. */
final class RescanRoutes {
    private static final int MAX_TRACKS = 5_000;

    record Scope(
            @Nullable String station,
            @Nullable String from,
            @Nullable String to,
            @Nullable String tz,
            @Nullable List<String> tracks,
            @Nullable String reach) {}

    private final LogKeeper keeper;
    private final RescanRole rescans;

    RescanRoutes(LogKeeper keeper, RescanRole rescans) {
        this.keeper = keeper;
        this.rescans = rescans;
    }

    void addTo(Routes routes) {
        routes.api("GET", "/rescan", request -> request.json(rescans.status()));
        routes.api("POST", "/rescan", request -> {
            RescanScope scope = scope(request.body(Scope.class));
            request.json(202, change(() -> rescans.begin(scope)));
        });
        routes.api("POST", "/rescan/resume", request -> request.json(202, change(() -> rescans.begin(null))));
        routes.api("POST", "/rescan/stop", request -> request.json(change(rescans::stop)));
    }

    private static RescanStatus change(Supplier<RescanStatus> change) {
        try {
            return change.get();
        } catch (RescanRole.Conflict e) {
            throw new Problem(409, String.valueOf(e.getMessage()));
        }
    }

    private RescanScope scope(Scope asked) {
        Period period = Period.parse(asked.from(), asked.to(), Period.zone(requireNonNullElse(asked.tz(), "UTC")));
        String station = asked.station();
        keeper.log().stations().check(PlayFilter.of(period).onStation(station));
        List<String> tracks = requireNonNullElse(asked.tracks(), List.of());
        if (tracks.size() > MAX_TRACKS || tracks.stream().anyMatch(Objects::isNull)) {
            throw new Problem(400, "tracks: give at most " + MAX_TRACKS + " ids, or none for all tracks");
        }
        if (!tracks.isEmpty()) {
            keeper.follower().sync();
        }
        for (String track : tracks) {
            if (keeper.log().tracks().find(track).isEmpty()) {
                throw new Problem(400, "tracks: there is no track '" + track + "'");
            }
        }
        String reach = requireNonNullElse(asked.reach(), "normal");
        if (!reach.equals("normal") && !reach.equals("wide")) {
            throw new Problem(400, "reach: '" + reach + "' is not one of normal, wide");
        }
        return new RescanScope(
                station, period.from(), period.to(), period.zone(), Set.copyOf(tracks), reach.equals("wide"));
    }
}
