package org.spinwatch.events;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One airing of one track on one station. Until it has ended, all but the id and station are provisional.
 *
 * @param id the same when the play starts and when it ends
 * @param track the track's metadata as it was when it aired
 * @param end null while it is on air
 * @param offsetSeconds the place in the track that aired at the start
 * @param matchedSeconds aired seconds in which the track was heard: the play less its dropouts
 * @param coverage the share of the track that was heard, 0 to 1
 * @param speed track seconds per aired second
 * @param pitch aired frequency over the track's own
 * @param confidence how far the evidence exceeds what is needed to report a play, 0 to 1
 * @param masked whether something else covered the track for most of the play
 * @param alternatives the ids of other tracks that fit the same audio as well
 * @param strength agreement with the track in percent, in equal steps from start to end; empty while it is on air
 * @param streamTitle what the stream itself said was playing
 * @param rescanned whether it was found afterwards, in the archive
 */
public record Play(
        String id,
        String station,
        Track track,
        Instant start,
        @Nullable Instant end,
        double offsetSeconds,
        double matchedSeconds,
        double coverage,
        double speed,
        double pitch,
        double confidence,
        boolean masked,
        List<String> alternatives,
        List<Integer> strength,
        @Nullable String streamTitle,
        boolean rescanned) {
    public Play {
        requireNonNull(id, "id");
        requireNonNull(station, "station");
        requireNonNull(track, "track");
        requireNonNull(start, "start");
        alternatives = List.copyOf(requireNonNull(alternatives, "alternatives"));
        strength = List.copyOf(requireNonNull(strength, "strength"));
    }
}
