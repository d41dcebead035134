package org.spinwatch.fingerprint.lanes;

/**
 * The two decisions that a matcher leaves to fitted models.
 *
 * @param lead whether a lead's track is on air; see {@link Evidence}
 * @param difference whether the air has the track's music but lacks its own sound; see {@link Differences}
 */
public record Classifiers(Classifier lead, Classifier difference) {
    /** The networks that {@code bin/bench fit} has written. They are read when a matcher first needs them. */
    public static final Classifiers FITTED = new Classifiers(
            seen -> Fitted.LEAD.logOdds(seen.features()), seen -> Fitted.DIFFERENCE.logOdds(seen.features()));

    private static final class Fitted {
        static final Network LEAD = Network.named("lead");
        static final Network DIFFERENCE = Network.named("difference");
    }
}
