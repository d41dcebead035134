package org.spinwatch.dashboard.report;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import org.spinwatch.dashboard.log.StationHealth;
import org.spinwatch.events.Play;
import org.spinwatch.events.Track;

/**
 * What one row of a layout tells of: a play, or all the plays of a track.
 *
 * @param play the first of them
 * @param millis their time on air
 * @param last when the last of them started
 */
record Use(Play play, StationHealth.Status station, ZoneId zone, long plays, long millis, ZonedDateTime last) {
    /** A play that has ended. */
    static Use of(Play play, StationHealth.Status station, ZoneId zone) {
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
