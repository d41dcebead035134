package org.spinwatch.fingerprint.lanes;

/** The part that a matcher takes in finding plays. */
enum Part {
    /** It searches the catalogue, and reports the plays. */
    WHOLE,
    /** It searches a shard of the catalogue, and makes {@link Claims}. */
    SCOUT,
    /** It searches nothing, and reports the plays that the scouts' claims add up to. */
    JUDGE
}
