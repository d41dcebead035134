package org.spinwatch.playlog;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;

/** What was heard, and when nothing could be. */
public interface AirplayView {
    /** How long after its end a play may take to reach the log. One in doubt waits longest, for a second connection. */
    long REPORTING_MILLIS = 80_000;

    /** A station that is or was listened to. */
    record Source(
            String id, @Nullable String name, @Nullable ZoneId zone) {}

    /** An airing of a discovered item that has no name yet. */
    record Unnamed(String item, Interval time) {}

    /** The moment of this view. */
    Instant now();

    List<Source> stations();

    /** The catalogue. */
    List<Track> tracks();

    /** Tracks that have aired, and have left the catalogue since. */
    List<Track> formerTracks();

    /**
     * The plays that start in an interval and are not rejected, in any order.
     *
     * @param tracks their ids; null for all
     */
    List<Airing> airings(Set<String> stations, @Nullable Set<String> tracks, Interval time);

    /** The same for the look-alikes of those tracks that nobody has restored. */
    List<Airing> lookAlikes(Set<String> stations, @Nullable Set<String> tracks, Interval time);

    /** The same for the plays that were set aside because they may never have aired, and that nobody has reviewed. */
    List<Airing> doubtful(Set<String> stations, @Nullable Set<String> tracks, Interval time);

    /** The parts of an interval in which a play on the station could not have been logged, the future included. */
    Gaps gaps(String station, Interval time);

    List<Unnamed> unnamed(String station, Interval time);
}
