package org.spinwatch.codec;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file says of itself. A tag that is missing or blank is null. */
public record Tags(
        @Nullable String title,
        @Nullable String artist,
        @Nullable String album,
        @Nullable String label,
        @Nullable String isrc) {
    public static final Tags NONE = new Tags(null, null, null, null, null);

    /** Picks from FFmpeg's tags, keyed in lower case, under the names that ID3, Vorbis, MP4, RIFF and ASF use. */
    static Tags of(Map<String, String> all) {
        return new Tags(
                first(all, "title"),
                first(all, "artist", "author", "album_artist", "performer"),
                first(all, "album"),
                first(all, "label", "publisher", "organization", "tpb"),
                first(all, "tsrc", "isrc", "wm/isrc", "trc"));
    }

    private static @Nullable String first(Map<String, String> all, String... keys) {
        return Stream.of(keys)
                .map(all::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
