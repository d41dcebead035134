package org.spinwatch.core.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.text.ClockText;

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
 * @param confidence the probability that the match is true, 0 to 1
 * @param masked whether something else covered the track for most of the play
 * @param alternatives the ids of other tracks that fit the same audio as well
 * @param strength agreement with the track in percent, in equal steps from start to end; empty while it is on air
 * @param streamTitle what the stream itself said was playing
 * @param rescanned whether it was found afterwards, in the archive
 * @param setAside why it may never have aired, or is taken for another recording. Such a play is rejected as it ends,
 *     until someone restores it.
 * @param differences where the air lacked sound that the track has, in order. A play that has any is a look-alike.
 */
public record PlayRecord(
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
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String setAside,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<Difference> differences) {
    /** How the id of a play that was logged by hand begins. */
    public static final String BY_HAND = "hand-";

    private static final int DIFFERENCES_NAMED = 5;

    /** A stretch of a play in which the air is not the track. */
    public record Difference(Instant start, Instant end) {
        public Difference {
            requireNonNull(start, "start");
            requireNonNull(end, "end");
        }
    }

    public PlayRecord {
        requireNonNull(id, "id");
        requireNonNull(station, "station");
        requireNonNull(track, "track");
        requireNonNull(start, "start");
        alternatives = List.copyOf(requireNonNull(alternatives, "alternatives"));
        strength = List.copyOf(requireNonNull(strength, "strength"));
        differences = List.copyOf(differences);
    }

    /** Begins a play that is on air, at the track's own speed and pitch, and of which nothing has been heard yet. */
    public static Builder builder(String id, String station, Track track, Instant start) {
        return new Builder(id, station, track, start);
    }

    /** Begins a changed copy. */
    public Builder toBuilder() {
        return builder(id, station, track, start)
                .end(end)
                .offsetSeconds(offsetSeconds)
                .matchedSeconds(matchedSeconds)
                .coverage(coverage)
                .speed(speed)
                .pitch(pitch)
                .confidence(confidence)
                .masked(masked)
                .alternatives(alternatives)
                .strength(strength)
                .streamTitle(streamTitle)
                .rescanned(rescanned)
                .setAside(setAside)
                .differences(differences);
    }

    /** Whether someone logged it by hand, so that no recognition vouches for it. Its id says so. */
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    @JsonInclude(JsonInclude.Include.NON_DEFAULT)
    public boolean byHand() {
        return id.startsWith(BY_HAND);
    }

    /** Whether it was taken for another recording that shares the track's music. That stays so if it is restored. */
    @JsonIgnore
    public boolean isLookAlike() {
        return !differences.isEmpty();
    }

    /** The differences as times since the play's start, such as {@code 0:03-0:09, 0:24-0:30}. */
    public String describeDifferences() {
        String named = differences.stream()
                .limit(DIFFERENCES_NAMED)
                .map(part -> clock(part.start, RoundingMode.FLOOR) + "-" + clock(part.end, RoundingMode.CEILING))
                .collect(joining(", "));
        int more = differences.size() - DIFFERENCES_NAMED;
        return more > 0 ? named + " and " + more + " more" : named;
    }

    private String clock(Instant time, RoundingMode rounding) {
        long seconds = BigDecimal.valueOf(Duration.between(start, time).toMillis(), 3)
                .setScale(0, rounding)
                .longValue();
        return ClockText.minutes(seconds);
    }

    /** Whether this is music that was heard under another play: it is masked, and lies mostly within that one. */
    public boolean liesUnder(PlayRecord other) {
        if (!masked || end == null || other.end == null || id.equals(other.id)) {
            return false;
        }
        long shared = Math.min(end.toEpochMilli(), other.end.toEpochMilli())
                - Math.max(start.toEpochMilli(), other.start.toEpochMilli());
        return 2 * shared > Duration.between(start, end).toMillis();
    }

    /** The same play, set aside for this reason, or not if it is null. */
    public PlayRecord withSetAside(@Nullable String reason) {
        return toBuilder().setAside(reason).build();
    }

    /** The review that must follow the end of a play that is set aside, in the same transaction. */
    public Optional<Event.Review> rejection() {
        return setAside == null || end == null
                ? Optional.empty()
                : Optional.of(new Event.Review(id, station, true, setAside, end));
    }

    /** Gathers the fields of a play by their names. */
    public static final class Builder {
        private String id;
        private final String station;
        private Track track;
        private Instant start;
        private @Nullable Instant end;
        private double offsetSeconds;
        private double matchedSeconds;
        private double coverage;
        private double speed = 1;
        private double pitch = 1;
        private double confidence;
        private boolean masked;
        private List<String> alternatives = List.of();
        private List<Integer> strength = List.of();
        private @Nullable String streamTitle;
        private boolean rescanned;
        private @Nullable String setAside;
        private List<Difference> differences = List.of();

        private Builder(String id, String station, Track track, Instant start) {
            this.id = id;
            this.station = station;
            this.track = track;
            this.start = start;
        }

        public Builder id(String value) {
            id = value;
            return this;
        }

        public Builder track(Track value) {
            track = value;
            return this;
        }

        public Builder start(Instant value) {
            start = value;
            return this;
        }

        public Builder end(@Nullable Instant value) {
            end = value;
            return this;
        }

        public Builder offsetSeconds(double value) {
            offsetSeconds = value;
            return this;
        }

        public Builder matchedSeconds(double value) {
            matchedSeconds = value;
            return this;
        }

        public Builder coverage(double value) {
            coverage = value;
            return this;
        }

        public Builder speed(double value) {
            speed = value;
            return this;
        }

        public Builder pitch(double value) {
            pitch = value;
            return this;
        }

        public Builder confidence(double value) {
            confidence = value;
            return this;
        }

        public Builder masked(boolean value) {
            masked = value;
            return this;
        }

        public Builder alternatives(List<String> value) {
            alternatives = value;
            return this;
        }

        public Builder strength(List<Integer> value) {
            strength = value;
            return this;
        }

        public Builder streamTitle(@Nullable String value) {
            streamTitle = value;
            return this;
        }

        public Builder rescanned(boolean value) {
            rescanned = value;
            return this;
        }

        public Builder setAside(@Nullable String value) {
            setAside = value;
            return this;
        }

        public Builder differences(List<Difference> value) {
            differences = value;
            return this;
        }

        public PlayRecord build() {
            return new PlayRecord(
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
                    setAside,
                    differences);
        }
    }
}
