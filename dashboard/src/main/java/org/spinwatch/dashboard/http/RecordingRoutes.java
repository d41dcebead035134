package org.spinwatch.dashboard.http;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.spinwatch.archive.recording.Recorded;
import org.spinwatch.core.model.Station;
import org.spinwatch.dashboard.Services;
import org.spinwatch.playlog.LogKeeper;

/** Takes a station's recordings, a file at a time. */
final class RecordingRoutes {
    private final LogKeeper keeper;
    private final Services services;
    private final Path uploads;

    /** Files wait in {@code uploads} while they are matched. */
    RecordingRoutes(LogKeeper keeper, Services services, Path uploads) {
        this.keeper = keeper;
        this.services = services;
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
            Recorded added = services.addRecording(station, upload.path(), name, request.text("start"), zone);
            keeper.syncPlays();
            request.json(added);
        }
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
