package org.spinwatch.catalog.tags;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;

/** The text of ID3 tags: version 1, and versions 2.2 to 2.4. Compressed frames are left to FFmpeg. */
final class Id3Tags {
    static final int V1_BYTES = 128;

    private static final int HEADER_BYTES = 10;
    private static final String OWN_NAME = "user";
    private static final Map<String, String> NAMES = Map.of(
            "TIT2TT2", "title",
            "TPE1TP1", "artist",
            "TPE2TP2", "album_artist",
            "TPE3TP3", "performer",
            "TALBTAL", "album",
            "TPUBTPB", "publisher",
            "TSRCTRC", "tsrc",
            "TCOMTCM", "composer",
            "TXXXTXX", OWN_NAME);

    private Id3Tags() {}

    static boolean endsWithV1(FileRegion file) throws IOException {
        return file.ascii(file.size() - V1_BYTES, 3).equals("TAG");
    }

    static void readV1(FileRegion file, TagValues into) throws IOException {
        if (endsWithV1(file)) {
            FileRegion tag = file.from(file.size() - V1_BYTES);
            into.put("title", tag.field(3, 30));
            into.put("artist", tag.field(33, 30));
            into.put("album", tag.field(63, 30));
        }
    }

    /** Reads the tag at the start, if there is one, and returns what follows it. */
    static FileRegion readV2(FileRegion span, TagValues into) throws IOException {
        byte[] header = span.part(0, HEADER_BYTES).bytes();
        if (header.length < HEADER_BYTES || !span.ascii(0, 3).equals("ID3") || header[3] < 2 || header[3] > 4) {
            return span;
        }
        int version = header[3];
        int size = sevenBits((int) span.number(6, BIG_ENDIAN));
        boolean stuffed = (header[5] & 0x80) != 0;
        byte[] body = span.part(HEADER_BYTES, size).bytes();
        ByteBuffer frames = ByteBuffer.wrap(stuffed && version < 4 ? unstuffed(body) : body);
        if ((header[5] & 0x40) != 0 && frames.remaining() >= 4) {
            int extension = frames.getInt();
            take(frames, version == 4 ? sevenBits(extension) - 4 : extension);
        }
        while (frames.remaining() >= (version == 2 ? 6 : 10) && frames.get(frames.position()) != 0) {
            readFrame(frames, version, stuffed, into);
        }
        return span.from((long) HEADER_BYTES + size);
    }

    private static void readFrame(ByteBuffer frames, int version, boolean stuffed, TagValues into) {
        String id = new String(take(frames, version == 2 ? 3 : 4), ISO_8859_1);
        int size = version == 2 ? (frames.get() & 0xFF) << 16 | (frames.getShort() & 0xFFFF) : frames.getInt();
        int flags = version == 2 ? 0 : frames.getShort();
        // Some writers of version 2.4 count as version 2.3 does.
        byte[] data = take(frames, version == 4 && (size & 0x80808080) == 0 ? sevenBits(size) : size);
        if ((flags & (version == 4 ? 0x4C : 0xE0)) != 0) {
            return;
        }
        if (version == 4) {
            data = stuffed || (flags & 2) != 0 ? unstuffed(data) : data;
            data = Arrays.copyOfRange(data, Math.min(data.length, (flags & 1) * 4), data.length);
        }
        for (Map.Entry<String, String> known : NAMES.entrySet()) {
            if (data.length > 1
                    && (version == 2
                            ? known.getKey().endsWith(id)
                            : known.getKey().startsWith(id))) {
                readText(known.getValue(), data, into);
            }
        }
    }

    private static void readText(String frame, byte[] data, TagValues into) {
        String text = new String(
                data,
                1,
                data.length - 1,
                switch (data[0]) {
                    case 1 -> data[1] == (byte) 0xFE ? UTF_16BE : UTF_16LE;
                    case 2 -> UTF_16BE;
                    default -> ISO_8859_1;
                });
        String name = frame;
        if (frame.equals(OWN_NAME)) {
            int end = Math.max(0, text.indexOf(0));
            name = text.substring(0, end).replace("\uFEFF", "");
            text = text.substring(end);
            // The frame TPUB, which has that name already, more often holds the label.
            name = name.equalsIgnoreCase("publisher") ? "music_publisher" : name;
        }
        if (data[0] == 1 || data[0] == 2) {
            into.put(name, text.replace("\uFFFD", ""));
        } else {
            into.put(name, text.getBytes(ISO_8859_1));
        }
    }

    /** The next bytes, or all that are left if they are fewer. */
    private static byte[] take(ByteBuffer from, int length) {
        byte[] bytes = new byte[length < 0 ? from.remaining() : Math.min(length, from.remaining())];
        from.get(bytes);
        return bytes;
    }

    private static int sevenBits(int size) {
        return (size & 0x7F) | (size >> 1 & 0x7F << 7) | (size >> 2 & 0x7F << 14) | (size >> 3 & 0x7F << 21);
    }

    /** Drops the zero after each 0xFF, which keeps a tag from looking like audio. */
    private static byte[] unstuffed(byte[] bytes) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] != 0 || i == 0 || bytes[i - 1] != (byte) 0xFF) {
                out.write(bytes[i]);
            }
        }
        return out.toByteArray();
    }
}
