package org.spinwatch.fingerprint;

import java.util.List;

/**
 * What a matcher says of a play: once when it is certain, and once more when it has ended. The second report is
 * final, and may name another version of the track than the first.
 *
 * @param number the same in both reports; a matcher numbers its plays from 0
 * @param ended whether this is the final report
 * @param trackId the track that aired
 * @param startSample where it was first heard, in the matcher's samples
 * @param endSample where it was last heard, so far
 * @param offsetSeconds the place in the track that aired at the start
 * @param matchedSeconds aired seconds in which the track was heard: the play less its dropouts
 * @param coverage the share of the track that was heard, 0 to 1
 * @param speed track seconds per aired second
 * @param pitch aired frequency over the track's own
 * @param confidence how sure it is that the track was heard, 0 to 1; with the default scheme, a probability
 * @param masked whether something else covered the track for most of the play
 * @param alternatives other tracks that fit the same audio as well
 * @param strength agreement with the track in percent, in at most 240 equal steps from start to end; empty until the
 *     play has ended
 * @param differences where the air lacks sound that the track has, in order. If there are any, what aired is a
 *     look-alike: another recording that shares the track's music. Empty until the play has ended.
 */
public record PlayReport(
        long number,
        boolean ended,
        String trackId,
        long startSample,
        long endSample,
        double offsetSeconds,
        double matchedSeconds,
        double coverage,
        double speed,
        double pitch,
        double confidence,
        boolean masked,
        List<String> alternatives,
        List<Integer> strength,
        List<Difference> differences) {
    /** A stretch of the air, in the matcher's samples. */
    public record Difference(long startSample, long endSample) {}

    /** Whether another recording aired, which only resembles the track. It is no play of the track. */
    public boolean isLookAlike() {
        return !differences.isEmpty();
    }
}
