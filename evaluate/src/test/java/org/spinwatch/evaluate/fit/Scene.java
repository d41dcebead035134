package org.spinwatch.evaluate.fit;

import static org.spinwatch.evaluate.fit.Corpus.RATE;

import java.util.BitSet;
import java.util.Set;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.lanes.Classifier.Observation;
import org.spinwatch.fingerprint.lanes.SelfLikeness;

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
        BitSet differing,
        Place place) {
    /** Where it is heard: straight off the line, in a room or in noise, or from a tiny loudspeaker outdoors. */
    enum Place {
        LINE,
        ROOM,
        STREET
    }

    /** The id of a track that was made for the scene, and is alone in its index. */
    static final String MADE = "made";

    private static final double OTHER_PASSAGE = 0.45;

    /** Whether a stretch is held against the place in the track that really airs. */
    boolean isOnLine(Observation seen) {
        return seen.trackId().equals(trackId) && Math.abs(seen.offsetSeconds() - due(seen)) < 0.15;
    }

    /** Whether it is held against another place in the track, which has the same instruments and does not repeat it. */
    boolean isOnOtherPassage(Observation seen) {
        Reference track = index.reference(trackId.equals(MADE) ? 1 : Long.parseLong(trackId) + 1);
        double seconds = seen.endSeconds() - seen.startSeconds();
        return Math.abs(seen.offsetSeconds() - due(seen)) > 1
                && SelfLikeness.of(track, due(seen), seen.offsetSeconds(), seconds) < OTHER_PASSAGE;
    }

    private double due(Observation seen) {
        return (offset + (seen.endSeconds() * RATE - start) * speed) / RATE;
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
