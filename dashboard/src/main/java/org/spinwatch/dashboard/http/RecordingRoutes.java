package org.spinwatch.dashboard.http;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.spinwatch.archive.recording.Recorded;
import org.spinwatch.archive.recording.Recording;
import org.spinwatch.archive.recording.Recordings;
import org.spinwatch.archive.recording.StartTimes;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.LogKeeper;

/** Takes a station's recordings, a file at a time. */
final class RecordingRoutes {
    private final Cluster cluster;
    private final LogKeeper keeper;
    private final Path data;
    private final Path uploads;

    /** Files wait in {@code uploads} while they are matched. */
    RecordingRoutes(Cluster cluster, LogKeeper keeper, Path data, Path uploads) {
        this.cluster = cluster;
        this.keeper = keeper;
        this.data = data;
        this.uploads = uploads;
    }

    void addTo(Routes routes) {
        routes.api(
                "POST",
                "/stations/{id}/recordings",
                List.of("filename", "start", "tz", "modified"),
                new Slots(2, "uploads of recordings").limit(this::add));
    }

    private void add(Request request) throws IOException, InterruptedException {
        String station = Station.withoutUrl(request.id(), null).id();
        String name = request.text("filename");
        if (name == null) {
            throw new Problem(400, "filename: give the name of the file that is the body, as in 2026-03-29_1400.mp3");
        }
        ZoneId zone = request.text("tz") == null ? null : request.zone();
        Instant modified = modified(request);
        String tooLarge = "an upload takes at most " + (TrackRoutes.MAX_UPLOAD_BYTES >> 30)
                + " GiB; use 'spinwatch recording add' for larger files";
        try (BodyFile upload = BodyFile.receive(request, uploads, TrackRoutes.MAX_UPLOAD_BYTES, tooLarge)) {
            Files.setLastModifiedTime(upload.path(), FileTime.from(modified));
            Recordings recordings =
                    new Recordings(cluster, data, station, zone, ZoneOffset.UTC, RecordingRoutes::refuse);
            String start = request.text("start");
            Recorded added = recordings.add(
                    List.of(Recording.uploaded(upload.path(), name)),
                    start == null ? null : StartTimes.parse(start, recordings.zone()));
            keeper.syncPlays();
            request.json(added);
        }
    }

    /** The cause names the command's flags, which are parameters here. */
    private static void refuse(Recording recording, String cause) {
        throw new UserException(
                recording.name() + ": " + cause.replace("--start", "start").replace("--tz", "tz"));
    }

    private static Instant modified(Request request) {
        String text = request.text("modified");
        try {
            return text == null ? Instant.EPOCH : Instant.parse(text);
        } catch (DateTimeException e) {
            throw new Problem(400, "modified: '" + text + "' is not a time like 2026-03-29T15:00:00Z");
        }
    }
}
