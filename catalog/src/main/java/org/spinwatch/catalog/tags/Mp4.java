package org.spinwatch.catalog.tags;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The items of an MP4 file that FFmpeg passes over: a store's ISRC, a publisher, and people after the first. */
final class Mp4 {
    private static final int MAX_BOXES = 1000;
    private static final int MAX_TEXT_BYTES = 1 << 16;
    private static final Pattern ISRC = Pattern.compile("(?i):isrc:([\\w-]+)");

    private Mp4() {}

    static void read(FileRegion file, TagValues into) throws IOException {
        if (!file.ascii(4, 4).equals("ftyp")) {
            return;
        }
        // The meta box starts with a version, unlike the others.
        FileRegion items =
                first(first(first(first(file, "moov"), "udta"), "meta").from(4), "ilst");
        into.put("artist", texts(items, "©ART"));
        into.put("composer", texts(items, "©wrt"));
        into.put("publisher", texts(items, "©pub"));
        Matcher isrc = ISRC.matcher(texts(items, "xid "));
        if (isrc.find()) {
            into.put("xid", isrc.group(1));
        }
    }

    private static String texts(FileRegion items, String type) throws IOException {
        StringBuilder texts = new StringBuilder();
        for (FileRegion item : boxes(items, type)) {
            for (FileRegion data : boxes(item, "data")) {
                if (data.number(0, BIG_ENDIAN) == 1 && texts.length() < MAX_TEXT_BYTES) {
                    texts.append(new String(data.part(8, MAX_TEXT_BYTES).bytes(), UTF_8))
                            .append('\0');
                }
            }
        }
        return texts.toString();
    }

    private static FileRegion first(FileRegion parent, String type) throws IOException {
        List<FileRegion> boxes = boxes(parent, type);
        return boxes.isEmpty() ? parent.part(0, 0) : boxes.get(0);
    }

    private static List<FileRegion> boxes(FileRegion parent, String type) throws IOException {
        List<FileRegion> boxes = new ArrayList<>();
        FileRegion rest = parent;
        for (int i = 0; i < MAX_BOXES && rest.size() >= 8; i++) {
            long size = rest.number(0, BIG_ENDIAN);
            int header = size == 1 ? 16 : 8;
            size = size == 1 ? rest.number(8, BIG_ENDIAN) << 32 | rest.number(12, BIG_ENDIAN) : size;
            size = size < header ? rest.size() : size;
            if (rest.ascii(4, 4).equals(type)) {
                boxes.add(rest.part(header, size - header));
            }
            rest = rest.from(size);
        }
        return boxes;
    }
}
