package org.spinwatch.dashboard.http;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.ArchiveUsage;
import org.spinwatch.archive.store.Clip;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.Limits;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.playlog.LogKeeper;

/** The audio of a play or of any time, and how far back it is kept. */
final class AudioRoutes {
    private static final Duration LONGEST_CLIP = Duration.ofHours(12);
    private static final Duration USUAL_CLIP = Duration.ofMinutes(1);
    private static final List<String> PERIOD = List.of("from", "to", "tz");

    /**
     * What the archive holds, and may hold.
     *
     * @param expectedSeconds how far back it reaches once it is full, with that many {@code stations}
     * @param diskLow when audio last began to give way to a full disk
     */
    record Holdings(
            @Nullable Instant from,
            @Nullable Instant to,
            long bytes,
            long maxBytes,
            long maxSeconds,
            int stations,
            long expectedSeconds,
            Evidence evidence,
            @Nullable Instant diskLow) {}

    record Evidence(@Nullable Instant from, long bytes, long maxBytes, long maxSeconds) {}

    private final Cluster cluster;
    private final LogKeeper keeper;
    private final KeptAudio kept;
    private final Slots clips = new Slots(8, "downloads of audio");

    AudioRoutes(Cluster cluster, LogKeeper keeper, KeptAudio kept) {
        this.cluster = cluster;
        this.keeper = keeper;
        this.kept = kept;
    }

    void addTo(Routes routes) {
        routes.api("GET", "/plays/{id}/audio", List.of("margin"), clips.limit(this::ofPlay));
        routes.api("GET", "/stations/{id}/audio", PERIOD, clips.limit(this::ofStation));
        routes.api("GET", "/stations/{id}/archive", PERIOD, this::stretches);
        routes.api("GET", "/archive", request -> request.json(holdings()));
    }

    private Holdings holdings() {
        KeptAudio.Reach reach = kept.reach();
        ArchiveUsage stock = kept.stock();
        Limits limits = Limits.read(cluster, kept.offsets());
        int stations = (int) keeper.log().stations().list().stream()
                .filter(station -> !station.state().equals("removed"))
                .count();
        return new Holdings(
                reach.from(),
                reach.to(),
                stock.bytes(Topics.KEPT_AUDIO),
                limits.bytes(),
                limits.age().toSeconds(),
                stations,
                limits.reach(stations).toSeconds(),
                new Evidence(
                        stock.oldest(Topics.EVIDENCE).orElse(null),
                        stock.bytes(Topics.EVIDENCE),
                        limits.evidenceBytes(),
                        limits.evidenceAge().toSeconds()),
                keeper.log().feed().latest(EventType.DISK_LOW).orElse(null));
    }

    private void ofPlay(Request request) throws IOException {
        PlayRecord play = keeper.log()
                .plays()
                .find(request.id())
                .orElseThrow(() -> Problem.notFound("play", request.id()))
                .play();
        int margin = request.number("margin", 5, 0, 300);
        Instant now = Instant.now();
        Instant from = play.start().minusSeconds(margin);
        Instant end = play.end() == null ? now : play.end();
        Instant to = earliest(end.plusSeconds(margin), end.isAfter(now) ? end : now, from.plus(LONGEST_CLIP));
        Problem expired = new Problem(410, "the audio of this play has expired from the archive");
        try (Clip clip = kept.clip(play.station(), from, to).orElseThrow(() -> expired)) {
            if (!clip.start().isBefore(end)) {
                throw expired;
            }
            send(request, play.station(), clip);
        }
    }

    private void ofStation(Request request) throws IOException {
        String station = station(request);
        if (request.text("from") == null) {
            throw new Problem(400, "from: say when the audio is to start, as in 2026-03-29T14:30:00Z");
        }
        Period period = period(request);
        Instant from = period.from();
        Instant now = Instant.now();
        Instant to = earliest(period.hasEnd() ? period.to() : from.plus(USUAL_CLIP), now);
        if (to.isAfter(from.plus(LONGEST_CLIP))) {
            throw new Problem(400, "to: a download has at most " + LONGEST_CLIP.toHours() + " hours of audio");
        }
        if (!from.isBefore(to)) {
            throw new Problem(400, "from: that time is still to come");
        }
        try (Clip clip = kept.clip(station, from, to)
                .orElseThrow(
                        () -> new Problem(410, "no audio of that time is kept: it has expired, or was not heard"))) {
            send(request, station, clip);
        }
    }

    private void stretches(Request request) {
        String station = station(request);
        Period period = period(request);
        Stretch asked = new Stretch(period.from(), period.to());
        request.json(Map.of(
                "audio", kept.stretches(station, asked.start(), asked.end()).getOrDefault(station, List.of()),
                "evidence", kept.evidence(station, asked).getOrDefault(station, List.of())));
    }

    private String station(Request request) {
        return keeper.log()
                .stations()
                .find(request.id())
                .orElseThrow(() -> Problem.notFound("station", request.id()))
                .id();
    }

    private static Period period(Request request) {
        return Period.parse(request.text("from"), request.text("to"), request.zone());
    }

    private static Instant earliest(Instant... times) {
        return Stream.of(times).min(Comparator.naturalOrder()).orElseThrow();
    }

    private static void send(Request request, String station, Clip clip) throws IOException {
        String time = clip.start().truncatedTo(ChronoUnit.SECONDS).toString().replace(":", "");
        request.attachment(station + "-" + time + ".wav", "audio/wav");
        request.context()
                .header("Spinwatch-Audio-Start", clip.start().toString())
                .res()
                .setContentLengthLong(clip.bytes());
        clip.writeWav(request.context().res().getOutputStream());
    }
}
