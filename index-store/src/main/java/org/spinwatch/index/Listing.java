package org.spinwatch.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.spinwatch.events.Track;
import org.spinwatch.events.catalog.CatalogEntry;
import org.spinwatch.fingerprint.Scheme;

/**
 * A catalogue entry as the index keeps it. It is not JSON, because starting the parser would take a short scan longer
 * than its audio does. Big-endian, with each text in UTF-8 after its length:
 *
 * <pre>
 * long recording, long samples, int parts, scheme, parameters,
 * title, artist, album, label, isrc, owner, kind, double duration
 * </pre>
 */
record Listing(long recording, long samples, int parts, String scheme, String parameters, Track track) {
    private static final int NUMBER_BYTES = 28;

    static Listing of(CatalogEntry entry) {
        return new Listing(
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
        return scheme.equals(other.name()) && parameters.equals(other.parameters());
    }

    byte[] encode() {
        List<byte[]> texts = Stream.of(
                        scheme,
                        parameters,
                        track.title(),
                        track.artist(),
                        track.album(),
                        track.label(),
                        track.isrc(),
                        track.owner(),
                        track.kind())
                .map(text -> Objects.toString(text, "").getBytes(UTF_8))
                .toList();
        ByteBuffer out = ByteBuffer.allocate(NUMBER_BYTES
                + texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum());
        out.putLong(recording).putLong(samples).putInt(parts);
        texts.forEach(text -> out.putInt(text.length).put(text));
        return out.putDouble(track.durationSeconds()).array();
    }

    static Listing decode(String id, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new Listing(
                in.getLong(),
                in.getLong(),
                in.getInt(),
                text(in).intern(),
                text(in).intern(),
                new Track(id, text(in), text(in), text(in), text(in), text(in), text(in), text(in), in.getDouble()));
    }

    private static String text(ByteBuffer in) {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        return new String(text, UTF_8);
    }
}
