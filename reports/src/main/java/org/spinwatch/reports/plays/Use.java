package org.spinwatch.reports.plays;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.StationHealth;

/**
 * What one row of a layout tells of: a play, or all the plays of a track.
 *
 * @param play the first of them
 * @param millis their time on air
 * @param last when the last of them started
 */
record Use(PlayRecord play, StationHealth.Status station, ZoneId zone, long plays, long millis, ZonedDateTime last) {
    /** A play that has ended. */
    static Use of(PlayRecord play, StationHealth.Status station, ZoneId zone) {
        Instant end = requireNonNull(play.end());
        long millis = end.toEpochMilli() - play.start().toEpochMilli();
        return new Use(play, station, zone, 1, millis, play.start().atZone(zone));
    }

    Use and(Use later) {
        return new Use(play, station, zone, plays + later.plays, millis + later.millis, later.last);
    }

    Track track() {
        return play.track();
    }

    ZonedDateTime start() {
        return play.start().atZone(zone);
    }

    ZonedDateTime end() {
        return requireNonNull(play.end()).atZone(zone);
    }

    long seconds() {
        return Math.round(millis / 1000.0);
    }
}
