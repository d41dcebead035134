package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.Tracks;

/** The catalogue: listing, uploading, correcting and removing tracks. */
final class TrackRoutes {
    /** Holds two hours of CD-quality FLAC. */
    static final long MAX_UPLOAD_BYTES = 1L << 30;

    /** What an upload has put into the catalogue. {@code track} is the first of {@code tracks}. */
    record Upload(Track track, List<String> warnings, List<Track> tracks) {}

    private final Cluster cluster;
    private final Catalog catalog;
    private final LogKeeper keeper;
    private final Path data;
    private final Path uploads;

    /** Uploads wait in {@code uploads} while they are fingerprinted. */
    TrackRoutes(Cluster cluster, LogKeeper keeper, Path data, Path uploads) {
        this.cluster = cluster;
        this.catalog = new Catalog(cluster);
        this.keeper = keeper;
        this.data = data;
        this.uploads = uploads;
    }

    void addTo(Routes routes) {
        routes.api("GET", "/tracks", List.of("q", "cursor", "limit"), this::list);
        routes.api(
                "POST",
                "/tracks",
                Stream.concat(Stream.of("filename", "id", "encoding"), TrackFields.NAMES.stream())
                        .toList(),
                new Slots(4, "uploads").limit(this::upload));
        routes.api("GET", "/tracks/{id}", request -> request.json(find(request)));
        routes.api("PATCH", "/tracks/{id}", this::edit);
        routes.api("DELETE", "/tracks/{id}", this::remove);
    }

    private void list(Request request) {
        Tracks tracks = keeper.log().tracks();
        Tracks.Page page = tracks.page(request.text("q"), request.text("cursor"), request.limit(100));
        Set<String> outdated =
                Set.copyOf(tracks.fingerprintedWith(Schemes.standard().earlierParameters()));
        ObjectNode answer = Json.MAPPER.valueToTree(page);
        page.tracks().stream().map(Track::id).filter(outdated::contains).forEach(answer.putArray("outdated")::add);
        request.json(answer.put("outdatedTotal", outdated.size()));
    }

    private Track find(Request request) {
        return keeper.log().tracks().find(request.id()).orElseThrow(() -> Problem.notFound("track", request.id()));
    }

    private void upload(Request request) throws IOException {
        String name = requireNonNullElse(request.text("filename"), "").replaceFirst("(?s).*[/\\\\]", "");
        if (name.isBlank()) {
            throw new Problem(400, "filename: give the name of the file that is the body, as in ?filename=song.mp3");
        }
        Track metadata = TrackFields.fromMap(requireNonNullElse(request.text("id"), ""), 0, request::text);
        String tooLarge = "an upload takes at most " + (MAX_UPLOAD_BYTES >> 30)
                + " GiB; use 'spinwatch catalog add' for larger files";
        try (BodyFile file = BodyFile.receive(request, uploads, MAX_UPLOAD_BYTES, tooLarge)) {
            Uploads.Added added = Uploads.add(cluster, data, file.path(), name, metadata, request.text("encoding"));
            sync();
            request.json(201, new Upload(added.track(), added.warnings(), added.tracks()));
        }
    }

    private synchronized void edit(Request request) throws IOException {
        ObjectNode changes = request.body(ObjectNode.class);
        sync();
        ObjectNode track = Json.MAPPER.valueToTree(find(request));
        for (Map.Entry<String, JsonNode> change : changes.properties()) {
            JsonNode value = change.getValue();
            if (!TrackFields.NAMES.contains(change.getKey())) {
                throw new Problem(
                        400,
                        "the field '" + change.getKey() + "' cannot be changed; these can: "
                                + String.join(", ", TrackFields.NAMES));
            }
            if (!value.isTextual() && !value.isNull()) {
                throw new Problem(400, change.getKey() + ": must be text or null");
            }
            track.put(change.getKey(), value.isNull() ? null : value.textValue().strip());
        }
        if (!catalog.edit(Json.MAPPER.treeToValue(track, Track.class))) {
            throw Problem.notFound("track", request.id());
        }
        sync();
        request.json(find(request));
    }

    private void remove(Request request) {
        if (!catalog.remove(request.id())) {
            throw Problem.notFound("track", request.id());
        }
        sync();
        request.context().status(204);
    }

    private void sync() {
        catalog.settle();
        keeper.follower().sync();
    }
}
