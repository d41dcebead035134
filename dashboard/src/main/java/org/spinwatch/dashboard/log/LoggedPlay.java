package org.spinwatch.dashboard.log;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Play;

/**
 * A play as the log holds it: with the catalogue's corrections to its track, and its latest review.
 *
 * @param reviewed when it was last rejected or restored
 */
public record LoggedPlay(
        @JsonUnwrapped Play play,
        boolean rejected,
        @Nullable String note,
        @Nullable Instant reviewed) {
    /** How long it was on air; 0 until it has ended. */
    public long millis() {
        Instant end = play.end();
        return end == null ? 0 : end.toEpochMilli() - play.start().toEpochMilli();
    }
}
