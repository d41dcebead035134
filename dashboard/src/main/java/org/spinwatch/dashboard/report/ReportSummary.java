package org.spinwatch.dashboard.report;

import java.time.Instant;
import java.util.List;

/**
 * A report's totals, and what its sender should know.
 *
 * @param leftOut plays in the log that the format does not take
 * @param missingIsrc the ids of tracks without an ISRC, as far as they are music
 * @param unmonitored the stations that were not listened to for some of the period so far
 * @param notices all of this, and more, as sentences
 * @param unknownKinds the kinds of its tracks that are not known, and so count as music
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
        List<String> unknownKinds) {
    /** That of a report without unknown kinds. */
    public ReportSummary(
            String fileName,
            Instant from,
            Instant to,
            long plays,
            double seconds,
            long leftOut,
            List<String> missingIsrc,
            List<Unmonitored> unmonitored,
            List<String> notices) {
        this(fileName, from, to, plays, seconds, leftOut, missingIsrc, unmonitored, notices, List.of());
    }

    /** The time in which a station was not listened to. */
    public record Unmonitored(String station, double seconds) {}
}
