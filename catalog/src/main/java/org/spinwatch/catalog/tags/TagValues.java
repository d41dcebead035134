package org.spinwatch.catalog.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The values of one or more tags, under FFmpeg's names for them. The first value for a name stays. */
final class TagValues {
    /** Names whose several values are kept, with semicolons between. */
    static final Set<String> PEOPLE = Set.of("artist", "author", "album_artist", "performer", "composer");

    /**
     * One value.
     *
     * @param legacy whether its code page is unknown, so that each character stands for one byte
     */
    record Value(String text, boolean legacy) {}

    final Map<String, Value> byName = new LinkedHashMap<>();

    /** Takes text in which zeros separate several values. */
    void put(String name, String text) {
        put(name, text, false);
    }

    /** The same for text that does not say how it is encoded, or says Latin-1, which writers say of anything. */
    void put(String name, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean valid = !UTF_8.newDecoder().decode(in, out, false).isError();
        // A field of fixed width may end within a character, which is then left out.
        if (valid && (!in.hasRemaining() || (bytes.length >= 30 && out.position() < in.position()))) {
            put(name, out.flip().toString(), false);
        } else {
            put(name, new String(bytes, ISO_8859_1), true);
        }
    }

    void addAll(TagValues later) {
        later.byName.forEach(byName::putIfAbsent);
    }

    private void put(String name, String text, boolean legacy) {
        String key = name.toLowerCase(Locale.ROOT);
        String joined = Arrays.stream(text.replace("\uFEFF", "").split("\0", -1))
                .map(String::trim)
                .filter(value -> !value.isEmpty())
                .distinct()
                .limit(PEOPLE.contains(key) ? Long.MAX_VALUE : 1)
                .collect(Collectors.joining("; "));
        if (!joined.isEmpty()) {
            byName.putIfAbsent(key, new Value(joined, legacy));
        }
    }
}
