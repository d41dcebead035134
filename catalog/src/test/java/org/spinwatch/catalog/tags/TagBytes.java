package org.spinwatch.catalog.tags;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Writes tags byte by byte, as their specifications lay them out. */
public final class TagBytes {
    private TagBytes() {}

    /** Joins bytes, and text as Latin-1. */
    public static byte[] join(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            out.writeBytes(part instanceof String text ? text.getBytes(ISO_8859_1) : (byte[]) part);
        }
        return out.toByteArray();
    }

    public static byte[] id3v2(int version, int flags, byte[]... frames) {
        byte[] body = join((Object[]) frames);
        return join("ID3", new byte[] {(byte) version, 0, (byte) flags}, sevenBits(body.length), body);
    }

    public static byte[] frame(int version, String id, int encoding, String text, String charset) {
        byte[] data = join(new byte[] {(byte) encoding}, text.getBytes(Charset.forName(charset)));
        return switch (version) {
            case 2 -> join(id, Arrays.copyOfRange(big(data.length), 1, 4), data);
            case 3 -> join(id, big(data.length), new byte[2], data);
            default -> join(id, sevenBits(data.length), new byte[2], data);
        };
    }

    static byte[] id3v1(String title, String artist, String charset) {
        return join("TAG", padded(title, charset, 30), padded(artist, charset, 30), new byte[65]);
    }

    static byte[] ape(String... namesAndValues) {
        byte[] items = new byte[0];
        for (int i = 0; i < namesAndValues.length; i += 2) {
            byte[] value = namesAndValues[i + 1].getBytes(UTF_8);
            items = join(items, little(value.length), little(0), namesAndValues[i], "\0", value);
        }
        return join(
                items,
                "APETAGEX",
                little(2000),
                little(items.length + 32),
                little(namesAndValues.length / 2),
                new byte[12]);
    }

    static byte[] chunk(String id, Object... parts) {
        byte[] body = join(parts);
        return join(id, little(body.length), body, new byte[body.length % 2]);
    }

    static byte[] cart(String... fields) {
        byte[] body = join("0101");
        for (String field : fields) {
            body = join(body, padded(field, "windows-1252", 64));
        }
        return chunk("cart", (Object) Arrays.copyOf(body, 2048));
    }

    static byte[] box(String type, Object... parts) {
        byte[] body = join(parts);
        return join(big(body.length + 8), type, body);
    }

    static byte[] data(String text) {
        return box("data", big(1), big(0), text.getBytes(UTF_8));
    }

    private static byte[] padded(String text, String charset, int length) {
        return Arrays.copyOf(text.getBytes(Charset.forName(charset)), length);
    }

    private static byte[] sevenBits(int size) {
        return new byte[] {
            (byte) (size >> 21 & 127), (byte) (size >> 14 & 127), (byte) (size >> 7 & 127), (byte) (size & 127)
        };
    }

    private static byte[] big(int number) {
        return ByteBuffer.allocate(4).putInt(number).array();
    }

    private static byte[] little(int number) {
        return ByteBuffer.allocate(4).order(LITTLE_ENDIAN).putInt(number).array();
    }
}
