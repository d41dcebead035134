package org.spinwatch.events;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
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
 * @param setAside why it may never have aired. Such a play is rejected as it ends, until someone restores it.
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
        boolean rescanned,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String setAside) {
    /** How the id of a play that was logged by hand begins. */
    public static final String BY_HAND = "hand-";

    public Play {
        requireNonNull(id, "id");
        requireNonNull(station, "station");
        requireNonNull(track, "track");
        requireNonNull(start, "start");
        alternatives = List.copyOf(requireNonNull(alternatives, "alternatives"));
        strength = List.copyOf(requireNonNull(strength, "strength"));
    }

    /** A play that is not set aside. */
    public Play(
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
        this(
                id,
                station,
                track,
                start,
                end,
                offsetSeconds,
                matchedSeconds,
                coverage,
                speed,
                pitch,
                confidence,
                masked,
                alternatives,
                strength,
                streamTitle,
                rescanned,
                null);
    }

    /** Whether someone logged it by hand, so that no recognition vouches for it. Its id says so. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    public boolean byHand() {
        return id.startsWith(BY_HAND);
    }

    /** The same play, set aside for this reason, or not if it is null. */
    public Play withSetAside(@Nullable String reason) {
        return new Play(
                id,
                station,
                track,
                start,
                end,
                offsetSeconds,
                matchedSeconds,
                coverage,
                speed,
                pitch,
                confidence,
                masked,
                alternatives,
                strength,
                streamTitle,
                rescanned,
                reason);
    }

    /** The review that must follow the end of a play that is set aside, in the same transaction. */
    public Optional<Event.Review> rejection() {
        return setAside == null || end == null
                ? Optional.empty()
                : Optional.of(new Event.Review(id, station, true, setAside, end));
    }
}
