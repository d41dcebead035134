package org.spinwatch.dashboard.http;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.reports.AirSource;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;
import org.spinwatch.reports.verify.bookings.BookingChecker;
import org.spinwatch.reports.verify.bookings.BookingSheet;
import org.spinwatch.reports.verify.bookings.Bookings;
import org.spinwatch.reports.verify.campaign.Campaign;
import org.spinwatch.reports.verify.campaign.Campaigns;
import org.spinwatch.reports.verify.playlist.Playlist;
import org.spinwatch.reports.verify.proof.ProofFormat;
import org.spinwatch.reports.verify.proof.SpotRows;
import org.spinwatch.sheets.cells.DateOrder;

/** Bookings, playlists and campaigns. */
final class VerifyRoutes {
    private static final int MAX_MEGABYTES = 64;
    private static final List<String> FILE = List.of("filename", "station", "tz", "dates", "tolerance");
    private static final List<String> CONTRACT = List.of("leastShare", "separation", "dayStart");
    private static final List<String> RESULT = List.of("format", "status", "limit");

    private final LogKeeper keeper;
    private final AirSource witness;
    private final Campaigns campaigns;
    private final Path uploads;

    VerifyRoutes(Cluster cluster, LogKeeper keeper, AirSource witness, Path uploads) {
        this.keeper = keeper;
        this.witness = witness;
        this.uploads = uploads;
        campaigns = new Campaigns(cluster);
    }

    void addTo(Routes routes) {
        Slots slots = new Slots(4, "verifications");
        routes.api(
                "POST",
                "/verify/bookings",
                all(List.of(FILE, CONTRACT, RESULT)),
                slots.limit(request -> answer(request, BookingChecker.verify(bookings(request), air()))));
        routes.api(
                "POST", "/verify/playlist", all(List.of(FILE, List.of("date"), RESULT)), slots.limit(this::playlist));
        routes.api(
                "GET",
                "/campaigns",
                slots.limit(request -> request.json(Map.of(
                        "campaigns", campaigns.all().map(Campaign::summary).toList()))));
        routes.api("PUT", "/campaigns/{id}", all(List.of(FILE, CONTRACT, List.of("name"))), slots.limit(request -> {
            Campaign.checkId(request.id());
            request.json(campaigns
                    .put(request.id(), request.text("name"), bookings(request))
                    .summary());
        }));
        routes.api("GET", "/campaigns/{id}", RESULT, slots.limit(request -> {
            Campaign campaign =
                    campaigns.find(request.id()).orElseThrow(() -> Problem.notFound("campaign", request.id()));
            answer(request, BookingChecker.verify(campaign.bookings(), air()));
        }));
        routes.api("DELETE", "/campaigns/{id}", request -> {
            if (!campaigns.remove(request.id())) {
                throw Problem.notFound("campaign", request.id());
            }
            request.context().status(204);
        });
    }

    private static List<String> all(List<List<String>> lists) {
        return lists.stream().flatMap(List::stream).toList();
    }

    private AirplayView air() {
        if (!keeper.follower().caughtUp()) {
            throw new Problem(503, "the play log is still catching up with Kafka, so verdicts would be wrong");
        }
        return witness.air();
    }

    private Bookings bookings(Request request) throws IOException {
        Terms terms = Terms.forBookings(zone(request), ZoneOffset.UTC)
                .with(
                        request.text("tolerance"),
                        request.text("leastShare"),
                        request.text("separation"),
                        request.text("dayStart"));
        DateOrder order = DateOrder.named(request.text("dates"));
        return read(
                request,
                "bookings",
                (file, name) -> BookingSheet.read(
                        file, name, terms, request.text("station"), order, LocalDate.now(ZoneOffset.UTC)));
    }

    private void playlist(Request request) throws IOException {
        String station = request.text("station");
        if (station == null) {
            throw new Problem(400, "station: give the station whose playlist it is");
        }
        Terms terms =
                Terms.forPlaylist(zone(request), ZoneOffset.UTC).with(request.text("tolerance"), null, null, null);
        DateOrder order = DateOrder.named(request.text("dates"));
        Playlist playlist = read(
                request,
                "playlist",
                (file, name) -> new Playlist(file, name, request.text("date"), order, LocalDate.now(ZoneOffset.UTC)));
        answer(request, playlist.verify(station, terms, air()));
    }

    private static @Nullable ZoneId zone(Request request) {
        return request.text("tz") == null ? null : request.zone();
    }

    /** Reads the body as a file, which goes by the sender's name for it. */
    private <T> T read(Request request, String usualName, BiFunction<Path, String, T> reader) throws IOException {
        if (request.context().isMultipart()) {
            throw new Problem(415, "send the file itself as the body, not a form");
        }
        byte[] body = request.context().bodyInputStream().readNBytes((MAX_MEGABYTES << 20) + 1);
        if (body.length > MAX_MEGABYTES << 20) {
            throw new Problem(413, "the file is larger than the limit of " + MAX_MEGABYTES + " MB");
        }
        String name = requireNonNullElse(request.text("filename"), usualName).replaceFirst("(?s).*[/\\\\]", "");
        Path file = Files.createTempFile(Files.createDirectories(uploads), "sheet", "");
        try {
            return reader.apply(Files.write(file, body), name);
        } catch (UserException e) {
            throw new Problem(400, String.valueOf(e.getMessage()).replace(file.toString(), name));
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private void answer(Request request, Verification result) throws IOException {
        ProofFormat format = request.choice("format", ProofFormat.JSON);
        if (format == ProofFormat.JSON) {
            String status = request.text("status");
            if (status != null
                    && Stream.of(Status.values())
                            .noneMatch(known -> known.text().equals(status))) {
                throw new Problem(
                        400,
                        "status: '" + status + "' is not one of "
                                + Stream.of(Status.values()).map(Status::text).toList());
            }
            List<SpotResult> listed = result.verdicts().stream()
                    .filter(verdict -> status == null || verdict.status().text().equals(status))
                    .limit(request.number("limit", Integer.MAX_VALUE, 0, 999_999_999))
                    .toList();
            SpotRows.writeJson(
                    result,
                    listed,
                    request.context().contentType(format.mediaType()).res().getOutputStream());
        } else {
            request.attachment(format.fileName(result), format.mediaType());
            format.write(result, witness, request.context().res().getOutputStream());
        }
    }
}
