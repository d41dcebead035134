package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.ingest.lists.StationImport;
import org.spinwatch.ingest.lists.StationList;
import org.spinwatch.playlog.LogKeeper;

/** Adding and changing many stations from a file. */
final class StationListRoutes {
    private static final long MAX_BYTES = 64 << 20;

    /** The ids of the listed stations, and a message for each entry that gave none. */
    record Imported(
            List<String> added,
            List<String> changed,
            List<String> unchanged,
            List<String> mistakes,
            List<String> warnings) {}

    private final Stations stations;
    private final LogKeeper keeper;
    private final Path uploads;

    StationListRoutes(Cluster cluster, LogKeeper keeper, Path uploads) {
        this.stations = new Stations(cluster);
        this.keeper = keeper;
        this.uploads = uploads;
    }

    void addTo(Routes routes) {
        routes.api("POST", "/stations", List.of("filename"), new Slots(4, "station lists").limit(this::upload));
    }

    private void upload(Request request) throws IOException {
        String name = requireNonNullElse(request.text("filename"), "the list").replaceFirst("(?s).*[/\\\\]", "");
        try (BodyFile body = BodyFile.receive(
                request, uploads, MAX_BYTES, "a station list takes at most " + (MAX_BYTES >> 20) + " MB")) {
            List<String> warnings = new ArrayList<>();
            StationImport listed;
            try {
                listed =
                        new StationImport(StationList.read(body.path(), warnings::add), stations.list(), warnings::add);
            } catch (UserException e) {
                throw new Problem(
                        400,
                        body.named(name, List.of(String.valueOf(e.getMessage())))
                                .get(0));
            }
            listed.store(stations);
            keeper.follower().sync();
            request.json(new Imported(
                    listed.ids(StationImport.Change.ADDED),
                    listed.ids(StationImport.Change.CHANGED),
                    listed.ids(StationImport.Change.UNCHANGED),
                    body.named(name, listed.mistakes()),
                    body.named(name, warnings)));
        }
    }
}
