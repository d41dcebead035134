package org.spinwatch.evaluate.fit;

import static org.spinwatch.evaluate.fit.Corpus.RATE;

import java.util.BitSet;
import java.util.Set;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.lanes.Classifier.Observation;

/**
 * A short broadcast, and the truth about it.
 *
 * @param kind says what it holds, for people
 * @param hidden the tracks of the index that it holds uncatalogued, which the matcher must not see
 * @param trackId the track that airs, or that a look-alike resembles; empty if there is none
 * @param start the sample at which that airing starts, at {@code offset} in the track
 * @param differing the track's samples in which the air lacks the track's own sound
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Scene(
        String kind,
        short[] air,
        Index index,
        Set<String> hidden,
        String trackId,
        int start,
        int end,
        int offset,
        double speed,
        BitSet differing) {
    /** Whether a stretch is held against the place in the track that really airs. */
    boolean isOnLine(Observation seen) {
        double due = (offset + (seen.endSeconds() * RATE - start) * speed) / RATE;
        return seen.trackId().equals(trackId) && Math.abs(seen.offsetSeconds() - due) < 0.15;
    }

    /** The share of a stretch that lies in the airing. */
    double airedShare(Observation seen) {
        double from = seen.startSeconds() * RATE;
        double to = seen.endSeconds() * RATE;
        return Math.max(0, Math.min(to, end) - Math.max(from, start)) / (to - from);
    }

    /** The share of a stretch in which the air lacks the track's own sound. */
    double differingShare(Observation seen) {
        int from = inTrack(seen.startSeconds());
        int to = inTrack(seen.endSeconds());
        return differing.get(from, to).cardinality() / speed / RATE / (seen.endSeconds() - seen.startSeconds());
    }

    private int inTrack(double seconds) {
        return offset + (int) ((Math.max(start, Math.min(end, seconds * RATE)) - start) * speed);
    }
}
