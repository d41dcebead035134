package org.spinwatch.stream.monitor;

import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.PlayReport;

/**
 * The life of one matcher on one station, and the turning of its reports into events. A play's id follows from the
 * station, the time of the session's first chunk and the play's number, so matching the same chunks again gives the
 * same ids.
 */
final class Session {
    /** A play that the matcher is certain of. The event's bytes are kept because they are saved after every chunk. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Open(long startSample, PlayRecord play, byte[] event) {}

    private final String station;
    private final MatchCatalog catalog;
    private final Consumer<Event> events;
    private final long beganMillis;
    private final SampleTimeline timeline;
    private final Map<Long, Open> open = new TreeMap<>();
    private final Doubts doubts;
    /** The open plays that have not been announced, because they may never have aired. */
    private final Set<Long> held = new TreeSet<>();

    private final Undecided undecided;

    final Matcher matcher;

    Session(String station, MatchCatalog catalog, Consumer<Event> events, long beganMillis) {
        this.station = station;
        this.catalog = catalog;
        this.events = events;
        this.beganMillis = beganMillis;
        timeline = new SampleTimeline(catalog.scheme().sampleRate());
        doubts = new Doubts(catalog.scheme().sampleRate());
        undecided = new Undecided(doubts, events);
        matcher = catalog.scheme().newMatcher(catalog.index(), this::report);
    }

    /** Passes over samples that never came. */
    void skip(long samples) {
        doubts.skip(matcher.position(), matcher.position() + samples);
        matcher.skip(samples);
    }

    /** Takes a chunk's samples from {@code offset} on. */
    void accept(Chunk chunk, int offset) {
        Instant time = chunk.time().plusNanos(offset * 1_000_000_000L / chunk.sampleRate());
        timeline.mark(matcher.position(), time, chunk.title());
        doubts.mark(matcher.position(), chunk, offset);
        undecided.decide(matcher.position());
        matcher.accept(chunk.samples(), offset, chunk.samples().length - offset);
        for (long number : List.copyOf(held)) {
            Open waiting = open.get(number);
            if (waiting == null || !holdsBack(waiting)) {
                announce(number, waiting);
            }
        }
        long oldestStart =
                open.values().stream().mapToLong(Open::startSample).min().orElse(Long.MAX_VALUE);
        timeline.prune(matcher.position(), oldestStart);
    }

    /** The starts of the plays that have been found, and of which more is yet to be said. */
    Stream<Instant> unfinished() {
        return Stream.concat(open.values().stream().map(each -> each.play().start()), undecided.starts());
    }

    /** Ends the open plays without the matcher, as they were announced: at the track's end, or at {@code latest}. */
    void abandon(Instant latest) {
        undecided.decideAll();
        for (Map.Entry<Long, Open> entry : open.entrySet()) {
            Open announced = entry.getValue();
            PlayRecord play = announced.play();
            double seconds = Math.max(
                    play.matchedSeconds(), (play.track().durationSeconds() - play.offsetSeconds()) / play.speed());
            Instant trackEnd = play.start().plusMillis(Math.round(seconds * 1000));
            Instant end =
                    Stream.of(trackEnd, latest).min(Comparator.naturalOrder()).orElseThrow();
            PlayRecord ended = play.toBuilder()
                    .end(end.isBefore(play.start()) ? play.start() : end)
                    .build();
            // Where a play that was held back would have ended is not known, so the doubt stands.
            long start = announced.startSample();
            end(
                    entry.getKey(),
                    announced,
                    ended.withSetAside(held.contains(entry.getKey()) ? doubts.judge(ended, start, start, true) : null));
        }
        open.clear();
    }

    private void report(PlayReport given) {
        PlayReport report =
                LookAlikes.reachingItsDifferences(given, catalog.scheme().sampleRate());
        Open announced = open.remove(report.number());
        Instant start = startOf(report, announced);
        // The last sample decides, because the one after it may lie beyond a step of the clock.
        Instant end = timeline.timeOf(report.endSample() - 1);
        if (end.isBefore(start)) {
            end = start.plusMillis(millis(report.endSample() - report.startSample()));
        }
        PlayRecord play = PlayRecord.builder(
                        Ids.of(station, beganMillis, report.number()), station, trackOf(report, announced), start)
                .end(report.ended() ? end : null)
                .offsetSeconds(round(report.offsetSeconds(), 1e3))
                .matchedSeconds(round(report.matchedSeconds(), 1e3))
                .coverage(round(report.coverage(), 1e4))
                .speed(round(report.speed(), 1e4))
                .pitch(round(report.pitch(), 1e4))
                .confidence(round(report.confidence(), 1e3))
                .masked(report.masked())
                .alternatives(report.alternatives())
                .strength(report.strength())
                .differences(
                        LookAlikes.differencesOf(report, start, catalog.scheme().sampleRate()))
                .streamTitle(timeline.titleOf(report.startSample(), report.endSample()))
                .build();
        if (report.ended()) {
            String reason =
                    doubts.judge(play, report.startSample(), report.endSample(), followsHeld(report.startSample()));
            if (reason != null
                    && !play.isLookAlike()
                    && doubts.awaitsVerdict(report.startSample(), report.endSample(), matcher.position())) {
                PlayRecord unsaid = held.remove(report.number()) && announced != null ? announced.play() : null;
                undecided.add(unsaid, play.withSetAside(reason), report.startSample(), report.endSample());
                return;
            }
            end(
                    report.number(),
                    announced,
                    play.withSetAside(play.isLookAlike() ? LookAlikes.reason(play, reason) : reason));
            return;
        }
        Open started = new Open(report.startSample(), play, new Event.Played(play).encode());
        open.put(report.number(), started);
        held.add(report.number());
        if (!holdsBack(started)) {
            announce(report.number(), started);
        }
    }

    private void end(long number, @Nullable Open started, PlayRecord play) {
        if (play.setAside() == null) {
            announce(number, started);
        }
        held.remove(number);
        events.accept(new Event.Played(play));
        play.rejection().ifPresent(events);
    }

    /** Says that a play has started, unless that has been said. */
    private void announce(long number, @Nullable Open started) {
        if (held.remove(number) && started != null) {
            events.accept(new Event.Played(started.play()));
        }
    }

    private boolean holdsBack(Open play) {
        return doubts.holdsBack(play.play(), play.startSample(), matcher.position(), followsHeld(play.startSample()));
    }

    private boolean followsHeld(long startSample) {
        return held.stream().map(open::get).anyMatch(other -> other != null && other.startSample() < startSample);
    }

    private Instant startOf(PlayReport report, @Nullable Open announced) {
        return announced == null || timeline.covers(report.startSample())
                ? timeline.timeOf(report.startSample())
                : announced.play().start().plusMillis(millis(report.startSample() - announced.startSample()));
    }

    private Track trackOf(PlayReport report, @Nullable Open announced) {
        return announced != null && announced.play().track().id().equals(report.trackId())
                ? announced.play().track()
                : catalog.tracks().apply(report.trackId()).orElseGet(() -> Track.bare(report.trackId(), 0));
    }

    private long millis(long samples) {
        return Math.round(samples * 1000.0 / catalog.scheme().sampleRate());
    }

    private static double round(double value, double steps) {
        return Math.round(value * steps) / steps;
    }

    /** Writes all but the matcher. */
    void write(DataOutput out) throws IOException {
        out.writeLong(beganMillis);
        timeline.write(out);
        out.writeInt(open.size());
        for (Map.Entry<Long, Open> entry : open.entrySet()) {
            out.writeLong(entry.getKey());
            out.writeLong(entry.getValue().startSample());
            Saved.writeBytes(out, entry.getValue().event());
            out.writeBoolean(held.contains(entry.getKey()));
        }
        doubts.write(out);
        undecided.write(out);
    }

    static Session read(DataInputStream in, int version, String station, MatchCatalog catalog, Consumer<Event> events)
            throws IOException {
        Session session = new Session(station, catalog, events, in.readLong());
        session.timeline.read(in);
        for (int left = in.readInt(); left > 0; left--) {
            long number = in.readLong();
            long startSample = in.readLong();
            byte[] event = Saved.readBytes(in);
            session.open.put(number, new Open(startSample, Saved.play(event), event));
            if (version > 1 && in.readBoolean()) {
                session.held.add(number);
            }
        }
        if (version > 1) {
            session.doubts.read(in, version);
        }
        if (version > 2) {
            session.undecided.read(in);
        }
        return session;
    }
}
