package org.spinwatch.archive.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.rescan.StationScan;
import org.spinwatch.archive.store.AudioCursor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.core.time.Stretches;
import org.spinwatch.stream.monitor.MatchCatalog;

/**
 * Matches one station's recorded audio, which comes in the order of its times, wherever it is new. One matcher runs
 * through adjoining files. It also hears what lies on either side of the new time, from the files or else from the
 * archive, so that it finds a play across a seam whole.
 */
final class Intake {
    /** How much new audio waits, at most, for its plays to be logged: what a crash has to match again. */
    private static final Duration STEP = Duration.ofMinutes(15);

    /** Less between two files than this is no gap. */
    private static final Duration JOINED = Duration.ofSeconds(1);

    private final String station;
    private final MatchCatalog catalog;
    private final KeptAudio kept;
    private final Stretches unheard;
    private final RecordingWriter entries;

    /** The new time that has been matched, and the plays in and around it, until they are logged. */
    private final List<Stretch> fresh = new ArrayList<>();

    private final List<PlayRecord> found = new ArrayList<>();
    private @Nullable StationScan scan;
    private @Nullable Stretch next;
    private Instant leadOfNext = Instant.MAX;
    private Instant reached = Instant.EPOCH;
    private Instant freshUntil = Instant.EPOCH;
    private Instant due = Instant.MAX;

    Intake(String station, MatchCatalog catalog, KeptAudio kept, Stretches unheard, RecordingWriter entries) {
        this.station = station;
        this.catalog = catalog;
        this.kept = kept;
        this.unheard = unheard;
        this.entries = entries;
    }

    /** Whether a file of this time has anything new. */
    boolean wants(Stretch file) {
        Stretch rest = file.within(new Stretch(reached, Stretch.ALWAYS.end()));
        return rest.seconds() > 0 && unheard.partsOf(rest).stream().anyMatch(part -> part.seconds() >= 1);
    }

    /** Takes the next chunk, less any of it that an earlier file had. Returns how many seconds of it were new. */
    double accept(Chunk whole) {
        Chunk chunk =
                Stretches.cut(whole, new Stretch(reached, Stretch.ALWAYS.end())).orElse(null);
        if (chunk == null) {
            return 0;
        }
        if (scan != null && chunk.time().isAfter(reached.plus(StationScan.GONE))) {
            finish();
        }
        reached = chunk.end();
        Instant lead = leadAfter(chunk.time());
        StationScan running = scan;
        if (running == null) {
            if (!reached.isAfter(lead)) {
                return 0;
            }
            running = new StationScan(station, catalog, found::add);
            scan = running;
            hearKept(running, leadAt(chunk.time(), lead), chunk.time());
        } else if (chunk.time().isAfter(running.heardUntil().plus(JOINED))) {
            hearKept(running, running.heardUntil(), chunk.time());
        }
        running.accept(chunk);
        double seconds = keep(chunk);
        if (lead.isAfter(reached) && running.isPast(freshUntil)) {
            close(running);
        } else if (reached.isAfter(due)) {
            log(running.settledUntil());
        }
        return seconds;
    }

    /** Logs all that is left. */
    void finish() {
        StationScan running = scan;
        if (running != null) {
            Instant from = running.heardUntil();
            try (AudioCursor walk = kept.walk(station, from, from.plus(StationScan.LONGEST_PLAY))) {
                running.follow(walk, freshUntil, () -> {});
            }
            close(running);
        }
    }

    /** From when on audio must be matched for the sake of the next new time. */
    private Instant leadAfter(Instant time) {
        Stretch coming = unheard.after(time).orElse(null);
        if (coming != null && !coming.equals(next)) {
            leadOfNext = entries.lead(coming.start());
        }
        next = coming;
        return coming == null ? Instant.MAX : leadOfNext;
    }

    /** Nothing is kept of a gap, so a file that begins far into one needs no lead. */
    private Instant leadAt(Instant time, Instant lead) {
        return next != null && time.isAfter(next.start().plus(StationScan.GONE)) ? time : lead;
    }

    private void hearKept(StationScan running, Instant from, Instant to) {
        if (from.isBefore(to)) {
            try (AudioCursor walk = kept.walk(station, from, to)) {
                for (Optional<Chunk> chunk = walk.next(); chunk.isPresent(); chunk = walk.next()) {
                    Stretches.cut(chunk.get(), new Stretch(from, to)).ifPresent(running::accept);
                }
            }
        }
    }

    private double keep(Chunk chunk) {
        double seconds = 0;
        for (Chunk part : unheard.partsOf(chunk)) {
            entries.keep(part);
            seconds += (double) part.samples().length / part.sampleRate();
            if (fresh.isEmpty()) {
                due = part.time().plus(STEP);
            }
            boolean joins = !fresh.isEmpty() && part.time().isBefore(freshUntil.plus(JOINED));
            Instant start = joins ? fresh.remove(fresh.size() - 1).start() : part.time();
            freshUntil = part.end();
            fresh.add(new Stretch(start, freshUntil));
        }
        return seconds;
    }

    private void close(StationScan running) {
        running.finish();
        scan = null;
        log(Stretch.ALWAYS.end());
        found.clear();
    }

    /** Logs the new time before {@code until}, with the plays that reach into it. They have all ended. */
    private void log(Instant until) {
        while (!fresh.isEmpty() && fresh.get(0).start().plus(JOINED).isBefore(until)) {
            Stretch first = fresh.remove(0);
            Stretch done = first.within(new Stretch(first.start(), until));
            List<PlayRecord> own = found.stream()
                    .filter(play -> done.overlaps(StationScan.stretchOf(play)))
                    .toList();
            entries.log(done, own, List.copyOf(found));
            found.removeAll(own);
            if (first.end().isAfter(until)) {
                fresh.add(0, new Stretch(until, first.end()));
            }
        }
        due = fresh.isEmpty() ? Instant.MAX : reached.plus(STEP);
    }
}
