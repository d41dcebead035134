package org.spinwatch.archive.rescan;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.spinwatch.dashboard.log.LoggedPlay;
import org.spinwatch.events.Play;

/** What the log holds of one station, against which each play that a re-scan finds is held. */
final class LoggedAirings {
    /** Repeats of a track may be crossfaded for this long. */
    private static final double CROSSFADE_SECONDS = 5;

    /** Two plays that put the track's beginning closer together than this are parts of one airing. */
    private static final double ALIGNED_SECONDS = 2;

    /** In seconds since 1970. {@code origin} is when the track's beginning aired, or would have. */
    private record Airing(
            String track, Set<String> tracks, double start, double end, double origin, boolean open, boolean rejected) {
        static Airing of(Play play, boolean rejected) {
            Set<String> tracks = new HashSet<>(play.alternatives());
            tracks.add(play.track().id());
            double start = play.start().toEpochMilli() / 1000.0;
            double origin = start - play.offsetSeconds() / play.speed();
            Instant ended = play.end();
            double end = ended == null
                    ? origin + play.track().durationSeconds() / play.speed()
                    : ended.toEpochMilli() / 1000.0;
            return new Airing(play.track().id(), tracks, start, end, origin, ended == null, rejected);
        }

        double length() {
            return end - start;
        }

        double overlap(Airing other) {
            return Math.min(end, other.end) - Math.max(start, other.start);
        }
    }

    private final List<Airing> logged = new ArrayList<>();

    void add(LoggedPlay play) {
        logged.add(Airing.of(play.play(), play.rejected()));
    }

    /** Whether this airing of this recording is in the log, even in part, still open, or rejected. */
    boolean has(Play play) {
        Airing found = Airing.of(play, false);
        double aligned = Math.min(ALIGNED_SECONDS, play.track().durationSeconds() / 2);
        return logged.stream()
                .filter(other -> !Collections.disjoint(other.tracks, found.tracks))
                .anyMatch(other ->
                        found.overlap(other) > Math.min(CROSSFADE_SECONDS, Math.min(found.length(), other.length()) / 2)
                                || Math.abs(found.origin - other.origin) < aligned
                                || (other.open && found.end > other.start + aligned));
    }

    /**
     * The track that the log has for most of the same time, if any. That is how an airing looks that was logged as the
     * album version before its radio edit was added. A jingle over a song, or a crossfade, shares less.
     */
    Optional<String> rival(Play play) {
        Airing found = Airing.of(play, false);
        return logged.stream()
                .filter(other -> !other.rejected && found.overlap(other) > Math.max(found.length(), other.length()) / 2)
                .map(Airing::track)
                .findFirst();
    }
}
