package org.spinwatch.dashboard.http;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.playlog.AirplayTotals;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlay;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;

/** The log, its totals, and each play's review. */
final class PlayRoutes {
    private static final int MAX_NOTE_CHARACTERS = 2000;
    private static final int USUAL_DAYS = 30;

    record Note(@Nullable String note) {}

    private final Cluster cluster;
    private final LogKeeper keeper;

    PlayRoutes(Cluster cluster, LogKeeper keeper) {
        this.cluster = cluster;
        this.keeper = keeper;
    }

    void addTo(Routes routes) {
        routes.api("GET", "/plays", Request.filterAnd("rejected", "cursor", "limit"), this::list);
        routes.api("GET", "/plays/{id}", request -> request.json(find(request)));
        routes.api("POST", "/plays/{id}/reject", request -> review(request, true));
        routes.api("POST", "/plays/{id}/restore", request -> review(request, false));
        routes.api("GET", "/airplay", Request.filterAnd("by", "limit"), this::airplay);
    }

    private void list(Request request) {
        LoggedPlays.Rejected rejected = request.choice("rejected", LoggedPlays.Rejected.EXCLUDE);
        request.json(keeper.log().plays().page(request.filter(), rejected, request.text("cursor"), request.limit(100)));
    }

    private void airplay(Request request) {
        PlayFilter asked = request.filter();
        PlayFilter filter = asked.during(asked.period().orLastDays(USUAL_DAYS, Instant.now()));
        AirplayTotals.Step step = request.choice("by", AirplayTotals.Step.suiting(filter.period()));
        request.json(keeper.log().airplay().summary(filter, step, request.limit(20)));
    }

    private LoggedPlay find(Request request) {
        return keeper.log().plays().find(request.id()).orElseThrow(() -> Problem.notFound("play", request.id()));
    }

    private void review(Request request, boolean rejected) {
        String given = request.body(Note.class).note();
        String note = given == null || given.isBlank() ? null : given.strip();
        if (note != null && note.length() > MAX_NOTE_CHARACTERS) {
            throw new Problem(400, "note: it is longer than " + MAX_NOTE_CHARACTERS + " characters");
        }
        LoggedPlay logged = find(request);
        if (!rejected) {
            keeper.log().plays().obstacleToRestoring(logged).ifPresent(why -> {
                throw new Problem(409, why);
            });
        }
        PlayRecord play = logged.play();
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        cluster.send(List.of(new Event.Review(play.id(), play.station(), rejected, note, now).toRecord()));
        keeper.syncPlays();
        request.json(find(request));
    }
}
