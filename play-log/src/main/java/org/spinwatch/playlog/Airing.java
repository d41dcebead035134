package org.spinwatch.playlog;

import java.util.List;
import java.util.stream.Stream;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Interval;

/**
 * A play, as far as a verdict needs it. Times are milliseconds since 1970.
 *
 * @param end as far as it has come, if it is on air
 * @param coverage the share of the track that was heard
 * @param alternatives other tracks that have the same audio
 * @param masked whether something else covered it for most of its time
 * @param lookAlike whether what aired is another recording, which only resembles the track
 */
public record Airing(
        String play,
        String station,
        Track track,
        long start,
        long end,
        boolean onAir,
        double coverage,
        List<String> alternatives,
        boolean masked,
        boolean lookAlike) {
    /** The ids of the tracks that it may be an airing of. */
    public List<String> trackIds() {
        return alternatives.isEmpty()
                ? List.of(track.id())
                : Stream.concat(Stream.of(track.id()), alternatives.stream())
                        .distinct()
                        .toList();
    }

    /** Whether one of these tracks aired, and not just something like it. */
    public boolean isOf(List<Track> tracks) {
        return !lookAlike && resembles(tracks);
    }

    public boolean resembles(List<Track> tracks) {
        return tracks.stream().anyMatch(wanted -> trackIds().contains(wanted.id()));
    }

    /** The note on a line in whose place it aired. */
    public String asWrongCopy() {
        return lookAlike
                ? "a look-alike aired instead: it resembles " + track.id() + ", but is another recording"
                : track.id() + " aired instead";
    }

    /** The note on a line that it would answer, were it not in doubt. */
    public String asDoubt() {
        return "play " + play + " is set aside, because it may never have aired; restore it if it did";
    }

    /** Whether most of its time is the other's too. */
    public boolean liesWithin(Airing other) {
        return 2 * (Math.min(end, other.end) - Math.max(start, other.start)) > end - start;
    }

    public Interval time() {
        return new Interval(start, end);
    }
}
