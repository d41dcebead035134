package org.spinwatch.fingerprint;

/** Turns one track's samples into its fingerprint. Not thread-safe. */
public interface Extractor {
    /** Takes the track's next samples. */
    void accept(short[] samples, int offset, int length);

    /**
     * Ends the track.
     *
     * @throws UnusableAudioException if the track could never be found
     */
    Fingerprint finish() throws UnusableAudioException;
}
