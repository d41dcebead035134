package org.spinwatch.fingerprint;

/** One indexed track. */
public interface Reference {
    /** Names this fingerprint of this track, alike in every copy of the index. Replacing the audio changes it. */
    long recording();

    /** The track's id in the catalogue. */
    String trackId();

    /** The track's length. */
    long samples();

    /**
     * The {@link Fingerprint.Block#words} of a block, which the caller must not change. Empty if there is no such
     * block, as when the track has just been removed.
     */
    long[] words(int block);
}
