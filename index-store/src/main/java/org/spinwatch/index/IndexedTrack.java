package org.spinwatch.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.Scheme;

/**
 * A catalogue entry as the index keeps it. It is not JSON, because starting the parser would take a short scan longer
 * than its audio does. Big-endian, with each text in UTF-8 after its length:
 *
 * <pre>
 * long recording, long samples, int parts, scheme, parameters,
 * title, artist, album, label, isrc, owner, kind, double duration,
 * composer, publisher, iswc, cart, cut
 * </pre>
 *
 * A listing may end after the duration, and a reader passes over what follows the fields that it knows.
 */
record IndexedTrack(long recording, long samples, int parts, String scheme, String parameters, Track track) {
    private static final int NUMBER_BYTES = 28;

    static IndexedTrack of(CatalogEntry entry) {
        return new IndexedTrack(
                entry.recording(),
                entry.samples(),
                entry.parts(),
                entry.scheme().intern(),
                entry.parameters().intern(),
                entry.track());
    }

    String trackId() {
        return track.id();
    }

    boolean fits(Scheme other) {
        return scheme.equals(other.name())
                && (parameters.equals(other.parameters())
                        || other.earlierParameters().contains(parameters));
    }

    byte[] encode() {
        byte[] first = texts(
                scheme,
                parameters,
                track.title(),
                track.artist(),
                track.album(),
                track.label(),
                track.isrc(),
                track.owner(),
                track.kind());
        byte[] last = texts(track.composer(), track.publisher(), track.iswc(), track.cart(), track.cut());
        return ByteBuffer.allocate(NUMBER_BYTES + first.length + last.length)
                .putLong(recording)
                .putLong(samples)
                .putInt(parts)
                .put(first)
                .putDouble(track.durationSeconds())
                .put(last)
                .array();
    }

    static IndexedTrack decode(String id, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new IndexedTrack(
                in.getLong(),
                in.getLong(),
                in.getInt(),
                text(in).intern(),
                text(in).intern(),
                new Track(
                        id,
                        text(in),
                        text(in),
                        text(in),
                        text(in),
                        text(in),
                        text(in),
                        text(in),
                        in.getDouble(),
                        text(in),
                        text(in),
                        text(in),
                        text(in),
                        text(in)));
    }

    private static byte[] texts(@Nullable String... texts) {
        List<byte[]> all = Stream.of(texts)
                .map(text -> Objects.toString(text, "").getBytes(UTF_8))
                .toList();
        ByteBuffer out = ByteBuffer.allocate(
                all.stream().mapToInt(text -> Integer.BYTES + text.length).sum());
        all.forEach(text -> out.putInt(text.length).put(text));
        return out.array();
    }

    private static String text(ByteBuffer in) {
        byte[] text = new byte[in.hasRemaining() ? in.getInt() : 0];
        in.get(text);
        return new String(text, UTF_8);
    }
}
