package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;

/** Finds AAC that was joined in mid-frame, which FFmpeg does not recognise and servers often label as MP3. */
final class Adts {
    private static final int SNIFF_BYTES = 6 << 10;
    private static final int HEADER_BYTES = 7;
    private static final int MIN_FRAMES = 4;

    private Adts() {}

    /** Skips to the first whole frame if ADTS frames follow one another from there. Otherwise consumes nothing. */
    static boolean skipToFrame(BufferedInputStream in) throws IOException {
        in.mark(SNIFF_BYTES);
        byte[] bytes = in.readNBytes(SNIFF_BYTES);
        in.reset();
        for (int start = 0; start < bytes.length / 2; start++) {
            if (framesFill(bytes, start)) {
                in.skipNBytes(start);
                return true;
            }
        }
        return false;
    }

    private static boolean framesFill(byte[] bytes, int start) {
        int frames = 0;
        for (int at = start; at + HEADER_BYTES <= bytes.length; frames++) {
            int length = ((bytes[at + 3] & 3) << 11) | ((bytes[at + 4] & 0xff) << 3) | ((bytes[at + 5] & 0xff) >> 5);
            if (bytes[at] != (byte) 0xff || (bytes[at + 1] & 0xf6) != 0xf0 || length < HEADER_BYTES) {
                return false;
            }
            at += length;
        }
        return frames >= MIN_FRAMES;
    }
}
