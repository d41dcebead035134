package org.spinwatch.fingerprint;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/**
 * A scheme that reads MP3 as it is coded, in place of samples, and so cannot monitor a station. Lengths and times are
 * counted at {@link #sampleRate()}, whatever the MP3's own rate. The caller closes the streams.
 */
public interface Mp3Scheme extends Scheme {
    /**
     * Fingerprints one track.
     *
     * @throws UnusableAudioException if it is not MP3, or could never be found
     */
    Fingerprint fingerprint(InputStream mp3) throws IOException, UnusableAudioException;

    /**
     * Reports the plays in one recording, and ends them all, even if the stream breaks off.
     *
     * @throws UnusableAudioException if it is not MP3
     */
    void scan(InputStream mp3, Index index, Consumer<PlayReport> listener) throws IOException, UnusableAudioException;

    @Override
    default Extractor newExtractor() {
        throw takesNoSamples();
    }

    @Override
    default Matcher newMatcher(Index index, Consumer<PlayReport> listener) {
        throw takesNoSamples();
    }

    private UnsupportedOperationException takesNoSamples() {
        return new UnsupportedOperationException("the scheme " + name() + " reads MP3 files, not samples");
    }
}
