package org.spinwatch.catalog.tags;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tags of WAV and AIFF files: ID3, INFO, the cart chunk of AES46, and the ISRC in {@code axml} of EBU Tech 3352. */
final class Chunks {
    private static final int MAX_CHUNKS = 1000;
    private static final long SIZE_IS_ELSEWHERE = 0xFFFF_FFFFL;
    private static final int CART_FIELD_BYTES = 64;
    private static final Pattern CART_AND_CUT = Pattern.compile("(\\d{6})_(\\d{3})");
    private static final Pattern ISRC = Pattern.compile(">\\s{0,99}ISRC:\\s?([\\w-]{12,15})\\s{0,99}<");
    private static final Map<String, String> NAMES = Map.of(
            "INAM", "title", "IART", "artist", "IPRD", "album", "IMUS", "composer", "NAME", "title", "AUTH", "author");

    private Chunks() {}

    static void read(FileRegion file, TagValues into) throws IOException {
        String form = file.ascii(0, 4);
        if (!form.matches("RIFF|RF64|BW64|FORM")) {
            return;
        }
        Map<String, FileRegion> chunks = new HashMap<>();
        list(file.from(12), form.equals("FORM") ? BIG_ENDIAN : LITTLE_ENDIAN, true, chunks);
        FileRegion none = file.part(0, 0);
        Id3Tags.readV2(chunks.getOrDefault("id3 ", chunks.getOrDefault("ID3 ", none)), into);
        for (Map.Entry<String, String> name : NAMES.entrySet()) {
            into.put(name.getValue(), chunks.getOrDefault(name.getKey(), none).field(0, Long.MAX_VALUE));
        }
        readCart(chunks.getOrDefault("cart", none).from(4), into);
        Matcher isrc = ISRC.matcher(new String(chunks.getOrDefault("axml", none).bytes(), ISO_8859_1));
        if (isrc.find()) {
            into.put("tsrc", isrc.group(1));
        }
    }

    private static void list(FileRegion all, ByteOrder order, boolean outermost, Map<String, FileRegion> into)
            throws IOException {
        FileRegion rest = all;
        for (int i = 0; i < MAX_CHUNKS && rest.size() >= 8; i++) {
            String id = rest.ascii(0, 4);
            long size = rest.number(4, order);
            FileRegion sizes = into.get("ds64");
            if (size == SIZE_IS_ELSEWHERE && sizes != null) {
                size = sizes.number(12, order) << 32 | sizes.number(8, order);
            }
            FileRegion chunk = rest.part(8, size);
            into.putIfAbsent(id, chunk);
            if (outermost && id.equals("LIST") && chunk.ascii(0, 4).equals("INFO")) {
                list(chunk.from(4), order, false, into);
            }
            rest = rest.from(8 + chunk.size());
            // A chunk of odd size should be padded, but not every writer does it.
            rest = chunk.size() % 2 == 1 && !rest.ascii(0, 4).matches("[A-Za-z][\\w ]{3}") ? rest.from(1) : rest;
        }
    }

    private static void readCart(FileRegion cart, TagValues into) throws IOException {
        into.put("title", cart.field(0, CART_FIELD_BYTES));
        into.put("artist", cart.field(CART_FIELD_BYTES, CART_FIELD_BYTES));
        byte[] cutId = cart.field(2L * CART_FIELD_BYTES, CART_FIELD_BYTES);
        Matcher both = CART_AND_CUT.matcher(new String(cutId, ISO_8859_1).trim());
        if (both.matches()) {
            into.put("cart", both.group(1));
            into.put("cut", both.group(2));
        }
        into.put("cart", cutId);
        into.put("cart_category", cart.field(4L * CART_FIELD_BYTES, CART_FIELD_BYTES));
    }
}
