package org.spinwatch.reports.verify.playlist;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;
import org.spinwatch.reports.verify.SpotResult;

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

    /** A log that has the artist and the title in one puts the artist first. */
    SpotResult.Offer asNameOf(String item) {
        String[] parts = artist.isEmpty()
                ? name().split("\\s[-\u2013\u2014]\\s", 2)
                : new String[] {artist, title.isEmpty() ? name() : title};
        return new SpotResult.Offer(item, parts[parts.length - 1].strip(), parts.length == 2 ? parts[0].strip() : null);
    }

    String name() {
        return title.isEmpty() ? (code.isEmpty() ? isrc : code) : artist.isEmpty() ? title : artist + " - " + title;
    }
}
