package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * Finds the first whole frame of a stream that was joined in mid-frame. From there FFmpeg does not recognise AAC, which
 * servers often label as MP3, and takes about one MP3 stream in 200 for something else. A format is named by its usual
 * extension.
 */
final class FrameSync {
    static final String OGG = "ogg";
    static final int HEADER_BYTES = 7;

    private static final List<String> FRAMED = List.of("aac", "mp3", "mp2");
    private static final int SNIFF_BYTES = 6 << 10;
    private static final int MIN_FRAMES = 4;
    private static final int[] MPEG_1_KBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
    private static final int[] LAYER_2_KBITS = {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 0};
    private static final int[] MPEG_2_KBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
    private static final int[] MPEG_1_RATES = {44_100, 48_000, 32_000, 0};

    private record Start(String format, int at) {}

    private FrameSync() {}

    /**
     * Skips to the first whole frame if frames follow one another from there, and returns their format. Otherwise
     * consumes nothing.
     */
    static Optional<String> skipToFrame(BufferedInputStream in) throws IOException {
        return skip(in, find(peek(in, SNIFF_BYTES), true));
    }

    /** Whether {@link #skipToFrame} would find any. */
    static boolean framesFollow(BufferedInputStream in) throws IOException {
        return find(peek(in, SNIFF_BYTES), true).isPresent();
    }

    /** Skips all up to the next frames or the next start of an Ogg stream, and returns that format; empty at the end. */
    static Optional<String> skipToAudio(BufferedInputStream in) throws IOException {
        while (true) {
            skipTags(in);
            byte[] bytes = peek(in, SNIFF_BYTES);
            Optional<Start> start = find(bytes, false);
            if (start.isPresent() || bytes.length < 2 * HEADER_BYTES) {
                return skip(in, start);
            }
            in.skipNBytes(bytes.length / 2);
        }
    }

    /** Skips any ID3 tags, whose pictures could pass for frames. */
    static void skipTags(BufferedInputStream in) throws IOException {
        for (int length = nextTagLength(in); length > 0; length = nextTagLength(in)) {
            while (length > 0 && in.read() >= 0) {
                length--;
            }
        }
    }

    /** The length of the frame that starts here, or 0 if none of this format does. */
    static int frameLength(String format, byte[] bytes, int at) {
        if (bytes[at] != (byte) 0xff) {
            return 0;
        }
        int length = format.equals("aac") ? adtsLength(bytes, at) : mpegLength(bytes, at, format.equals("mp3"));
        return length < HEADER_BYTES ? 0 : length;
    }

    private static int nextTagLength(BufferedInputStream in) throws IOException {
        return StreamId3.length(peek(in, StreamId3.HEADER_BYTES), 0);
    }

    private static byte[] peek(BufferedInputStream in, int count) throws IOException {
        in.mark(count);
        byte[] bytes = in.readNBytes(count);
        in.reset();
        return bytes;
    }

    private static Optional<String> skip(BufferedInputStream in, Optional<Start> start) throws IOException {
        in.skipNBytes(start.map(Start::at).orElse(0));
        return start.map(Start::format);
    }

    /** Where nothing is known of a stream, frames must {@code fill} the bytes: a container may hold a few in a row. */
    private static Optional<Start> find(byte[] bytes, boolean fill) {
        for (int at = 0; at < bytes.length / 2 && at + HEADER_BYTES <= bytes.length; at++) {
            if (!fill && startsOgg(bytes, at)) {
                return Optional.of(new Start(OGG, at));
            }
            for (String format : FRAMED) {
                if (framesRun(format, bytes, at, fill)) {
                    return Optional.of(new Start(format, at));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean framesRun(String format, byte[] bytes, int start, boolean fill) {
        int frames = 0;
        for (int at = start; at + HEADER_BYTES <= bytes.length && (fill || frames < MIN_FRAMES); frames++) {
            int length = frameLength(format, bytes, at);
            if (length == 0) {
                return false;
            }
            at += length;
        }
        return frames >= MIN_FRAMES;
    }

    private static boolean startsOgg(byte[] bytes, int at) {
        return bytes[at] == 'O'
                && bytes[at + 1] == 'g'
                && bytes[at + 2] == 'g'
                && bytes[at + 3] == 'S'
                && bytes[at + 5] == 2;
    }

    private static int adtsLength(byte[] bytes, int at) {
        if ((bytes[at + 1] & 0xf6) != 0xf0) {
            return 0;
        }
        return ((bytes[at + 3] & 3) << 11) | ((bytes[at + 4] & 0xff) << 3) | ((bytes[at + 5] & 0xff) >> 5);
    }

    /** For layer III or II of MPEG 1, 2 and 2.5. */
    private static int mpegLength(byte[] bytes, int at, boolean layer3) {
        int version = (bytes[at + 1] >> 3) & 3;
        int rate = MPEG_1_RATES[(bytes[at + 2] >> 2) & 3] >> (version == 0 ? 2 : 3 - version);
        if ((bytes[at + 1] & 0xe6) != (layer3 ? 0xe2 : 0xe4) || version == 1 || rate == 0) {
            return 0;
        }
        int kbits = (version != 3 ? MPEG_2_KBITS : layer3 ? MPEG_1_KBITS : LAYER_2_KBITS)[(bytes[at + 2] >> 4) & 15];
        return (version == 3 || !layer3 ? 144_000 : 72_000) * kbits / rate + ((bytes[at + 2] >> 1) & 1);
    }
}
