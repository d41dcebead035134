package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/**
 * Finds the first whole frame of a stream that was joined in mid-frame. From there FFmpeg does not recognise AAC, which
 * servers often label as MP3, and takes about one MP3 stream in 200 for something else.
 */
final class FrameSync {
    private static final int SNIFF_BYTES = 6 << 10;
    private static final int HEADER_BYTES = 7;
    private static final int MIN_FRAMES = 4;
    private static final int[] MPEG_1_KBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
    private static final int[] MPEG_2_KBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
    private static final int[] MPEG_1_RATES = {44_100, 48_000, 32_000, 0};

    private FrameSync() {}

    /**
     * Skips to the first whole frame if frames follow one another from there, and returns the extension of their
     * format. Otherwise consumes nothing.
     */
    static Optional<String> skipToFrame(BufferedInputStream in) throws IOException {
        in.mark(SNIFF_BYTES);
        byte[] bytes = in.readNBytes(SNIFF_BYTES);
        in.reset();
        for (int start = 0; start < bytes.length / 2; start++) {
            boolean aac = framesFill(bytes.length, start, at -> adtsLength(bytes, at));
            if (aac || framesFill(bytes.length, start, at -> mp3Length(bytes, at))) {
                in.skipNBytes(start);
                return Optional.of(aac ? "aac" : "mp3");
            }
        }
        return Optional.empty();
    }

    private static boolean framesFill(int size, int start, IntUnaryOperator lengthAt) {
        int frames = 0;
        for (int at = start; at + HEADER_BYTES <= size; frames++) {
            int length = lengthAt.applyAsInt(at);
            if (length < HEADER_BYTES) {
                return false;
            }
            at += length;
        }
        return frames >= MIN_FRAMES;
    }

    /** The length of the frame that starts here, or 0 if none does. */
    private static int adtsLength(byte[] bytes, int at) {
        if (bytes[at] != (byte) 0xff || (bytes[at + 1] & 0xf6) != 0xf0) {
            return 0;
        }
        return ((bytes[at + 3] & 3) << 11) | ((bytes[at + 4] & 0xff) << 3) | ((bytes[at + 5] & 0xff) >> 5);
    }

    /** The same for layer III of MPEG 1, 2 and 2.5. */
    private static int mp3Length(byte[] bytes, int at) {
        int version = (bytes[at + 1] >> 3) & 3;
        int rate = MPEG_1_RATES[(bytes[at + 2] >> 2) & 3] >> (version == 0 ? 2 : 3 - version);
        if (bytes[at] != (byte) 0xff || (bytes[at + 1] & 0xe6) != 0xe2 || version == 1 || rate == 0) {
            return 0;
        }
        int kbits = (version == 3 ? MPEG_1_KBITS : MPEG_2_KBITS)[(bytes[at + 2] >> 4) & 15];
        return (version == 3 ? 144_000 : 72_000) * kbits / rate + ((bytes[at + 2] >> 1) & 1);
    }
}
