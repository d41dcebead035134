package org.spinwatch.verify.playlist;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A line of a playlist. Text that it lacks is empty.
 *
 * @param offset from UTC, if the log gives one
 * @param title with the artist, if the log has them in one
 * @param mount of a streaming server
 */
record Entry(
        int line,
        LocalDateTime time,
        @Nullable ZoneOffset offset,
        String title,
        String artist,
        String isrc,
        String code,
        String cut,
        @Nullable Double seconds,
        String mount) {
    ZonedDateTime in(ZoneId zone) {
        return time.atZone(requireNonNullElse(offset, zone)).withZoneSameInstant(zone);
    }

    String name() {
        return title.isEmpty() ? (code.isEmpty() ? isrc : code) : artist.isEmpty() ? title : artist + " - " + title;
    }
}
