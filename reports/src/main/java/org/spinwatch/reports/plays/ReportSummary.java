package org.spinwatch.reports.plays;

import java.time.Instant;
import java.util.List;
import org.spinwatch.playlog.Explained;

/**
 * A report's totals, and what its sender should know.
 *
 * @param leftOut plays in the log that the format does not take
 * @param missingIsrc the ids of tracks without an ISRC, as far as they are music
 * @param unmonitored the stations that were not listened to for some of the period so far
 * @param notices all of this, and more, as sentences
 * @param unknownKinds the kinds of its tracks that are not known, and so count as music
 * @param playsByHand plays of its stations, tracks and period that no recognition vouches for
 * @param playsInDoubt plays that it would hold, had they not been set aside because they may never have aired
 */
public record ReportSummary(
        String fileName,
        Instant from,
        Instant to,
        long plays,
        double seconds,
        long leftOut,
        List<String> missingIsrc,
        List<Unmonitored> unmonitored,
        List<String> notices,
        List<String> unknownKinds,
        long playsByHand,
        long playsInDoubt,
        Unidentified unidentified) {
    /**
     * What no play explains on the report's stations and in its period, whichever tracks it is about.
     *
     * @param seconds of the monitored ones: talk, silence, and all that is not in the catalogue
     * @param longest up to ten stretches, the longest first
     * @param waitingItems how many items aired there that nobody has accepted or ignored
     */
    public record Unidentified(
            double monitoredSeconds, double seconds, List<Explained.Stretch> longest, long waitingItems) {}

    /** The time in which a station was not listened to. */
    public record Unmonitored(String station, double seconds) {}
}
