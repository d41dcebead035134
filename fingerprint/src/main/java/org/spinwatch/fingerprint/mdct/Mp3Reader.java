package org.spinwatch.fingerprint.mdct;

import java.io.IOException;
import java.io.InputStream;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.mp3.FrameReader;
import org.spinwatch.mp3.Header;

/** Reads a stream of bytes as MP3 coefficients. */
final class Mp3Reader {
    private Mp3Reader() {}

    /**
     * Reads to the end of the stream.
     *
     * @param topHertz coefficients above this may be left undecoded
     * @throws UnusableAudioException if it is not MP3
     */
    static void read(InputStream in, double topHertz, FrameReader.Listener listener)
            throws IOException, UnusableAudioException {
        Frames frames = new Frames(in);
        FrameReader reader = new FrameReader(topHertz, listener);
        for (Header header = frames.next(); header != null; header = frames.next()) {
            if (frames.afterBreak()) {
                reader.skip();
            }
            reader.read(header, frames.bytes(), !frames.failsCrc(header));
        }
    }
}
