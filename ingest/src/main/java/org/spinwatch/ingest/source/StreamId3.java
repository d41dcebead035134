package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** ID3v2 tags as streams carry them, between their audio. */
final class StreamId3 {
    static final int HEADER_BYTES = 10;

    private static final int HAS_EXTENDED_HEADER = 0x40;
    private static final int HAS_FOOTER = 0x10;

    private StreamId3() {}

    /** The length of the tag that starts here, or 0 if none does. */
    static int length(byte[] bytes, int at) {
        if (bytes.length - at < HEADER_BYTES
                || bytes[at] != 'I'
                || bytes[at + 1] != 'D'
                || bytes[at + 2] != '3'
                || bytes[at + 3] < 2
                || bytes[at + 3] > 4
                || (bytes[at + 6] | bytes[at + 7] | bytes[at + 8] | bytes[at + 9]) < 0) {
            return 0;
        }
        return HEADER_BYTES + number(bytes, at + 6, 4, 7) + ((bytes[at + 5] & HAS_FOOTER) == 0 ? 0 : HEADER_BYTES);
    }

    /** The artist and title of the tag that starts here. {@code guess} reads text whose code page is not stated. */
    static Optional<String> title(byte[] bytes, int start, Function<byte[], String> guess) {
        int end = Math.min(bytes.length, start + length(bytes, start));
        int version = bytes[start + 3];
        int width = version == 2 ? 3 : 4;
        int header = version == 2 ? 6 : 10;
        int bits = version == 4 ? 7 : 8;
        long at = (long) start + HEADER_BYTES;
        if (version > 2 && (bytes[start + 5] & HAS_EXTENDED_HEADER) != 0 && at + 4 <= end) {
            at += Math.max(0, number(bytes, (int) at, 4, bits)) + (version == 3 ? 4L : 0L);
        }
        String artist = "";
        String title = "";
        while (at + header < end) {
            String name = new String(bytes, (int) at, width, ISO_8859_1);
            int size = number(bytes, (int) at + width, width, bits);
            if (size < 0 || size > end - at - header) {
                break;
            }
            int from = (int) at + header;
            switch (size == 0 ? "" : name) {
                case "TPE1", "TP1" -> artist = text(bytes, from, from + size, guess);
                case "TIT2", "TT2" -> title = text(bytes, from, from + size, guess);
                default -> {}
            }
            at = (long) from + size;
        }
        return Optional.of(SegmentTitles.join(artist, title)).filter(text -> !text.isEmpty());
    }

    private static String text(byte[] bytes, int from, int to, Function<byte[], String> guess) {
        byte[] raw = Arrays.copyOfRange(bytes, from + 1, to);
        String text = switch (bytes[from]) {
            case 1 -> new String(raw, UTF_16);
            case 2 -> new String(raw, UTF_16BE);
            default ->
                guess.apply(
                        new String(raw, ISO_8859_1).replaceAll("\\x00+$", "").getBytes(ISO_8859_1));
        };
        return text.replace("\uFEFF", "")
                .replaceAll("\\x00+$", "")
                .replace("\0", "; ")
                .strip();
    }

    private static int number(byte[] bytes, int at, int count, int bits) {
        int value = 0;
        for (int i = 0; i < count; i++) {
            value = (value << bits) | (bytes[at + i] & ((1 << bits) - 1));
        }
        return value;
    }
}
