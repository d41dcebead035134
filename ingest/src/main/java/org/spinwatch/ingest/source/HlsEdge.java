package org.spinwatch.ingest.source;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/**
 * When an HLS segment aired: its program date-time if that is credible, else counted back from when the playlist was
 * seen to grow. Polling and caches only ever make that late, so the earliest of the last few sightings counts.
 */
final class HlsEdge {
    private static final int SIGHTINGS = 6;
    private static final Duration MAX_BEHIND = Duration.ofMinutes(10);
    private static final Duration MAX_AHEAD = Duration.ofMinutes(1);

    /** For each sighting, when the playlist's end would have aired were that sighting on time. */
    private Deque<Instant> ends = new ArrayDeque<>();

    /** The playlist has just grown from {@code before} to {@code after}. */
    void grew(HlsPlaylist before, HlsPlaylist after, Instant now) {
        Deque<Instant> moved = new ArrayDeque<>();
        if (after.firstSequence() <= before.endSequence()) {
            Duration added = duration(after.secondsFrom(before.endSequence()));
            ends.stream().skip(ends.size() < SIGHTINGS ? 0 : 1).forEach(end -> moved.add(end.plus(added)));
        }
        moved.add(now);
        ends = moved;
    }

    /** Whether {@link #time} has anything to go on. */
    boolean knows(Segment segment, Instant now) {
        return !ends.isEmpty() || credible(segment, now);
    }

    Instant time(Segment segment, HlsPlaylist playlist, Instant now) {
        Instant stated = segment.time();
        if (stated != null && credible(segment, now)) {
            return stated;
        }
        Instant end = ends.isEmpty() ? now : Collections.min(ends);
        return end.minus(duration(playlist.secondsFrom(segment.sequence())));
    }

    private static boolean credible(Segment segment, Instant now) {
        Instant stated = segment.time();
        return stated != null && stated.isAfter(now.minus(MAX_BEHIND)) && stated.isBefore(now.plus(MAX_AHEAD));
    }

    private static Duration duration(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
