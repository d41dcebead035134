package org.spinwatch.catalog.tags;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/** The text of an APE tag at the end of a file, or in front of its ID3v1 tag. */
final class Ape {
    private static final int FOOTER_BYTES = 32;
    private static final int MAX_ITEMS = 1000;
    private static final int MAX_NAME_BYTES = 255;
    private static final int MAX_TEXT_BYTES = 1 << 16;

    private Ape() {}

    static void read(FileRegion file, TagValues into) throws IOException {
        long end = file.size() - (Id3Tags.endsWithV1(file) ? Id3Tags.V1_BYTES : 0);
        FileRegion footer = file.part(end - FOOTER_BYTES, FOOTER_BYTES);
        if (!footer.ascii(0, 8).equals("APETAGEX")) {
            return;
        }
        long size = footer.number(12, LITTLE_ENDIAN);
        FileRegion items = file.part(end - size, size - FOOTER_BYTES);
        for (int i = 0; i < MAX_ITEMS && items.size() > 8; i++) {
            byte[] name = items.field(8, MAX_NAME_BYTES);
            FileRegion value = items.part(9L + name.length, items.number(0, LITTLE_ENDIAN));
            boolean text = (items.number(4, LITTLE_ENDIAN) & 6) == 0;
            if (text && value.size() <= MAX_TEXT_BYTES) {
                into.put(new String(name, ISO_8859_1).replace(' ', '_'), value.bytes());
            }
            items = items.from(9L + name.length + value.size());
        }
    }
}
