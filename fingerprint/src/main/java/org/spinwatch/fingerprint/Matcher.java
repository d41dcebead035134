package org.spinwatch.fingerprint;

/**
 * Finds the plays in one station's audio, in bounded memory. Reports do not depend on how the audio is cut into
 * calls. Not thread-safe.
 *
 * <p>A matcher's whole state is {@link #save()} plus its last {@link #lookBackSamples()} samples, so a caller that
 * stores each chunk once and the small saved state after each chunk can carry on after a crash as if there had been
 * none.
 */
public interface Matcher {
    /** Takes the next samples. */
    void accept(short[] samples, int offset, int length);

    /**
     * Passes over samples that were not received. They count as silence, but open plays wait through them for up to
     * a minute, so that a track still on air afterwards stays one play. Takes bounded time for any length.
     */
    void skip(long samples);

    /** Ends the audio and every open play. The matcher cannot be used afterwards. */
    void finish();

    /** Samples accepted or skipped so far. */
    long position();

    /** How far before {@link #position()} the matcher may still need samples. */
    int lookBackSamples();

    /** The open plays and leads: at most a few kilobytes, versioned. */
    byte[] save();

    /**
     * Makes a new matcher continue where a saved one stood.
     *
     * @param recent the samples that end at the saved position, with zeros for skipped ones: at least {@link
     *     #lookBackSamples()} of them, or all that there were
     * @throws IllegalArgumentException if the state is corrupt, too old or too new
     */
    void restore(byte[] saved, short[] recent);

    /** What a {@linkplain Scheme#asScout scout} has heard since the last call; no bytes if nothing. Not saved. */
    default byte[] takeClaims() {
        return new byte[0];
    }

    /**
     * Gives a {@linkplain Scheme#asJudge judge} a scout's claims, before it takes the audio that they are about.
     *
     * @param position this matcher's number for the sample at which the scout stood when they were taken
     * @throws IllegalArgumentException if they are corrupt or too new
     */
    default void offer(byte[] claims, long position) {}
}
