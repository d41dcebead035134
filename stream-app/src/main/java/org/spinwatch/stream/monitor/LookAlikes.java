package org.spinwatch.stream.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.fingerprint.PlayReport;

/** What a matcher's report of a look-alike adds to its play. */
final class LookAlikes {
    private LookAlikes() {}

    /**
     * A matcher may lose the track just where the air differs, as in another ending. The play must hold those seconds
     * too, because its audio is kept for a person to hear them.
     */
    static PlayReport reachingItsDifferences(PlayReport report, int rate) {
        if (!report.isLookAlike()) {
            return report;
        }
        List<PlayReport.Difference> parts = report.differences();
        long before =
                Math.max(0, report.startSample() - Math.max(0, parts.get(0).startSample()));
        long after = Math.max(0, parts.get(parts.size() - 1).endSample() - report.endSample());
        double pointsPerSample =
                (double) report.strength().size() / Math.max(1, report.endSample() - report.startSample());
        List<Integer> strength = new ArrayList<>(Collections.nCopies((int) Math.round(before * pointsPerSample), 0));
        strength.addAll(report.strength());
        strength.addAll(Collections.nCopies((int) Math.round(after * pointsPerSample), 0));
        return new PlayReport(
                report.number(),
                report.ended(),
                report.trackId(),
                report.startSample() - before,
                report.endSample() + after,
                Math.max(0, report.offsetSeconds() - before * report.speed() / rate),
                report.matchedSeconds(),
                report.coverage(),
                report.speed(),
                report.pitch(),
                report.confidence(),
                report.masked(),
                report.alternatives(),
                strength,
                parts);
    }

    /** Counted from the play's start, because the timeline may have forgotten the early part of a long play. */
    static List<PlayRecord.Difference> differencesOf(PlayReport report, Instant start, int rate) {
        LongFunction<Instant> timeOf =
                sample -> start.plusMillis(Math.round(Math.max(0, sample - report.startSample()) * 1000.0 / rate));
        return report.differences().stream()
                .map(part ->
                        new PlayRecord.Difference(timeOf.apply(part.startSample()), timeOf.apply(part.endSample())))
                .toList();
    }

    /** Why it is set aside, with any doubt that it aired at all. */
    static String reason(PlayRecord play, @Nullable String doubt) {
        return "It resembles " + play.track().displayName() + ", but differs at " + play.describeDifferences()
                + ", and so is taken for another recording." + (doubt == null ? "" : " " + doubt);
    }
}
