package org.spinwatch.playlog;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;

/**
 * A play as the log holds it: with the catalogue's corrections to its track, and its latest review. It is set
 * aside only until somebody reviews it.
 *
 * @param reviewed when it was last rejected or restored
 */
public record LoggedPlay(
        @JsonUnwrapped PlayRecord play,
        boolean rejected,
        @Nullable String note,
        @Nullable Instant reviewed) {
    /** The kind of rejected play that it is; null if it counts. */
    @JsonProperty
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public LoggedPlays.@Nullable Rejected rejectedAs() {
        if (!rejected) {
            return null;
        }
        if (play.isLookAlike()) {
            return LoggedPlays.Rejected.LOOK_ALIKE;
        }
        return play.setAside() == null ? LoggedPlays.Rejected.REVIEWED : LoggedPlays.Rejected.DOUBTFUL;
    }

    /** How long it was on air; 0 until it has ended. */
    public long millis() {
        Instant end = play.end();
        return end == null ? 0 : end.toEpochMilli() - play.start().toEpochMilli();
    }

    /** Whether it is set aside as another recording, so that its audio is still unidentified. */
    public boolean lookAlike() {
        return rejectedAs() == LoggedPlays.Rejected.LOOK_ALIKE;
    }

    /** Whether it is only the music under a look-alike, and so does not say what aired. */
    public boolean isBedAmong(List<LoggedPlay> others) {
        return others.stream().anyMatch(other -> other.lookAlike() && play.liesUnder(other.play));
    }

    /** Its time on air, which has no end while it is open. */
    public Stretch stretch() {
        return new Stretch(play.start(), play.end() == null ? Stretch.ALWAYS.end() : play.end());
    }
}
