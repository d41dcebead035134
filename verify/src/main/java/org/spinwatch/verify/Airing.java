package org.spinwatch.verify;

import java.util.List;
import java.util.stream.Stream;
import org.spinwatch.events.Track;

/**
 * A play, as far as a verdict needs it. Times are milliseconds since 1970.
 *
 * @param end as far as it has come, if it is on air
 * @param coverage the share of the track that was heard
 * @param alternatives other tracks that have the same audio
 */
public record Airing(
        String play,
        String station,
        Track track,
        long start,
        long end,
        boolean onAir,
        double coverage,
        List<String> alternatives) {
    /** The ids of the tracks that it may be an airing of. */
    public List<String> trackIds() {
        return alternatives.isEmpty()
                ? List.of(track.id())
                : Stream.concat(Stream.of(track.id()), alternatives.stream())
                        .distinct()
                        .toList();
    }

    public Interval time() {
        return new Interval(start, end);
    }
}
