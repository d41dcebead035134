package org.spinwatch.fingerprint.lanes;

/** Answers a question about a stretch of air, as the natural logarithm of the odds that the answer is yes. */
public interface Classifier {
    double logOdds(Observation observation);

    /**
     * A stretch of air that was held against a track. A fitted classifier looks at the features alone; the rest lets
     * {@code bin/bench fit} label them.
     *
     * @param offsetSeconds the place in the track that would air at the stretch's end
     * @param agreement the quick lane's, over the stretch
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Observation(
            String trackId,
            double startSeconds,
            double endSeconds,
            double offsetSeconds,
            double agreement,
            float[] features) {
        static Observation of(Lead lead, double from, double to, double agreement, Features features) {
            return new Observation(
                    lead.rows.reference.trackId(),
                    Grid.seconds(from),
                    Grid.seconds(to),
                    Grid.seconds(lead.line.trackAt(to)),
                    agreement,
                    features.toArray());
        }
    }
}
