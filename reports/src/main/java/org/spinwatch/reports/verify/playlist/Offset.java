package org.spinwatch.reports.verify.playlist;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds how far a log's clock is from the air's: the difference on which the most lines agree with an airing. */
final class Offset {
    /** Holds a log that is in the wrong time zone. */
    static final long FURTHEST_MILLIS = Duration.ofHours(15).toMillis();

    static final int VOTING_LINES = 400;

    /** Lines agree if their differences are within this, as they are in a log without seconds. */
    private static final long AGREEMENT_MILLIS = 65_000;

    private static final int FEWEST_LINES = 3;

    /** That a line's track aired this long after the line's time. */
    record Vote(int line, long millis) {}

    private Offset() {}

    /**
     * The offset in milliseconds. There is none unless three lines agree on it, and a third of those that vote: among hours
     * of airings, a few agree on something by chance.
     */
    static Optional<Long> of(List<Vote> unsorted) {
        List<Vote> votes =
                unsorted.stream().sorted(Comparator.comparingLong(Vote::millis)).toList();
        Map<Integer, Integer> lines = new HashMap<>();
        List<Vote> best = List.of();
        int most = 0;
        for (int first = 0, last = 0; last < votes.size(); last++) {
            lines.merge(votes.get(last).line, 1, Integer::sum);
            for (; votes.get(last).millis - votes.get(first).millis > AGREEMENT_MILLIS; first++) {
                lines.compute(votes.get(first).line, (line, count) -> count == 1 ? null : count - 1);
            }
            List<Vote> agreeing = votes.subList(first, last + 1);
            if (lines.size() > most || (lines.size() == most && Math.abs(median(agreeing)) < Math.abs(median(best)))) {
                most = lines.size();
                best = agreeing;
            }
        }
        long voters = votes.stream().map(Vote::line).distinct().count();
        return most >= FEWEST_LINES && 3L * most >= voters ? Optional.of(median(best)) : Optional.empty();
    }

    private static long median(List<Vote> sorted) {
        return sorted.get(sorted.size() / 2).millis;
    }
}
