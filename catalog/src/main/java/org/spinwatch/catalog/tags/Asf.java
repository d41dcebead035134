package org.spinwatch.catalog.tags;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;

/** The people in a WMA file's tags, of whom FFmpeg keeps one for each part. */
final class Asf {
    private static final int MAX_ITEMS = 1000;
    /** Objects are told apart by the first four bytes of their GUIDs. */
    private static final long DESCRIPTION = 0x75B22633L;

    private static final long EXTENDED_DESCRIPTION = 0xD2D0A440L;
    private static final long EXTENSION = 0x5FBF03B5L;
    private static final long LIBRARY = 0x44231C94L;
    private static final Map<String, String> NAMES = Map.of("Author", "artist", "WM/Composer", "composer");

    private final Map<String, String> people = new HashMap<>();

    private Asf() {}

    static void read(FileRegion file, TagValues into) throws IOException {
        if (HexFormat.of().formatHex(file.part(0, 8).bytes()).equals("3026b2758e66cf11")) {
            Asf asf = new Asf();
            FileRegion objects = file.part(0, file.number(16, LITTLE_ENDIAN)).from(30);
            // Whatever their order in the file, the first person of each part is in the first two.
            FileRegion description = find(objects, DESCRIPTION);
            asf.add("Author", description.part(10 + two(description, 0), two(description, 2)));
            asf.readExtended(find(objects, EXTENDED_DESCRIPTION).from(2));
            asf.readLibrary(find(find(objects, EXTENSION).from(22), LIBRARY).from(2));
            asf.people.forEach(into::put);
        }
    }

    private void readExtended(FileRegion items) throws IOException {
        FileRegion rest = items;
        for (int i = 0; i < MAX_ITEMS && rest.size() > 0; i++) {
            long name = two(rest, 0);
            long value = two(rest, name + 4);
            add(text(rest.part(2, name)), rest.part(name + 6, value));
            rest = rest.from(name + 6 + value);
        }
    }

    private void readLibrary(FileRegion items) throws IOException {
        FileRegion rest = items;
        for (int i = 0; i < MAX_ITEMS && rest.size() > 0; i++) {
            long name = two(rest, 4);
            long value = rest.number(8, LITTLE_ENDIAN);
            add(text(rest.part(12, name)), rest.part(12 + name, value));
            rest = rest.from(12 + name + value);
        }
    }

    private void add(String name, FileRegion value) throws IOException {
        if (NAMES.containsKey(name)) {
            people.merge(NAMES.get(name), text(value), (first, next) -> first + '\0' + next);
        }
    }

    private static FileRegion find(FileRegion objects, long type) throws IOException {
        FileRegion rest = objects;
        for (int i = 0; i < MAX_ITEMS && rest.size() >= 24; i++) {
            long size = Math.max(24, rest.number(16, LITTLE_ENDIAN));
            if (rest.number(0, LITTLE_ENDIAN) == type) {
                return rest.part(24, size - 24);
            }
            rest = rest.from(size);
        }
        return objects.part(0, 0);
    }

    private static long two(FileRegion span, long offset) throws IOException {
        return span.number(offset, LITTLE_ENDIAN) & 0xFFFF;
    }

    private static String text(FileRegion span) throws IOException {
        return new String(span.part(0, 1 << 12).bytes(), UTF_16LE).replaceFirst("\0$", "");
    }
}
