package org.spinwatch.catalog.tags;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spinwatch.catalog.tags.TagValues.Value;

/**
 * A track's fields as a file's tags give them. Where a file has several tags, the better kind is asked first.
 *
 * <p>FFmpeg alone loses second artists, cart chunks and tags behind an empty one, and jaudiotagger reads neither APE
 * tags, cart chunks nor {@code axml}.
 */
public final class FileTags {
    /** For each field, the names that ID3, Vorbis, APE, MP4, RIFF and ASF use for it, best first. */
    private static final Map<String, List<String>> NAMES = Map.ofEntries(
            entry("title", List.of("title")),
            entry("artist", List.of("artist", "author", "album_artist", "performer")),
            entry("album", List.of("album")),
            entry("label", List.of("label", "publisher", "organization")),
            entry("isrc", List.of("tsrc", "isrc", "wm/isrc", "xid")),
            entry("kind", List.of("cart_category")),
            entry("composer", List.of("composer", "writer", "songwriter")),
            entry("publisher", List.of("music_publisher", "publisher")),
            entry("iswc", List.of("iswc")),
            entry("cart", List.of("cart")),
            entry("cut", List.of("cut")));

    private final Map<String, Value> fields = new TreeMap<>();

    private FileTags(TagValues values) {
        NAMES.forEach((field, names) -> {
            for (String name : names) {
                Value value = values.byName.get(name);
                if (value != null) {
                    fields.putIfAbsent(field, value);
                }
            }
        });
    }

    /**
     * Reads the tags. A damaged one gives what it can.
     *
     * @param decoded what FFmpeg found in the file
     */
    public static FileTags read(Path path, Map<String, String> decoded) throws IOException {
        TagValues general = new TagValues();
        // FFmpeg puts a bare semicolon between the values of a Vorbis comment.
        decoded.forEach(
                (name, text) -> general.put(name, TagValues.PEOPLE.contains(name) ? text.replace(';', '\0') : text));
        TagValues own = new TagValues();
        try (FileChannel channel = FileChannel.open(path)) {
            FileRegion file = new FileRegion(channel, 0, channel.size());
            FileRegion audio = Id3Tags.readV2(file, own);
            Chunks.read(audio, own);
            Mp4.read(audio, own);
            Asf.read(audio, own);
            Ape.read(file, own);
            if (audio.ascii(0, 4).matches("fLaC|OggS")) {
                general.addAll(own);
                return new FileTags(general);
            }
            if (!audio.ascii(4, 4).equals("ftyp")) {
                Id3Tags.readV1(file, own);
            }
        }
        own.addAll(general);
        return new FileTags(own);
    }

    /** The text whose code page is unknown, a field a line; empty if there is none. */
    public byte[] legacyText() {
        return fields.values().stream()
                .filter(Value::legacy)
                .map(Value::text)
                .distinct()
                .collect(joining("\n"))
                .getBytes(ISO_8859_1);
    }

    /** Whether this field is part of the {@link #legacyText}. */
    public boolean isLegacy(String field) {
        Value value = fields.get(field);
        return value != null && value.legacy();
    }

    /** The fields that have a value, by name. */
    public Map<String, String> fields(Charset codePage) {
        Map<String, String> texts = new HashMap<>();
        fields.forEach((field, value) -> texts.put(
                field,
                value.legacy()
                        ? new String(value.text().getBytes(ISO_8859_1), codePage).replaceFirst("\uFFFD$", "")
                        : value.text()));
        return texts;
    }
}
