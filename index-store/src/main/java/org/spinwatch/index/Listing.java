package org.spinwatch.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.List;
import org.spinwatch.events.Json;
import org.spinwatch.events.Track;
import org.spinwatch.events.catalog.CatalogEntry;
import org.spinwatch.fingerprint.Scheme;

/**
 * A catalogue entry as the index keeps it: the metadata stays JSON until it is asked for, so that a large index opens
 * quickly. Encoded as the components after the track id, each text in UTF-8 after its length.
 */
record Listing(
        String trackId, long recording, long samples, int parts, String scheme, String parameters, String trackJson) {

    static Listing of(CatalogEntry entry) {
        return new Listing(
                entry.track().id(),
                entry.recording(),
                entry.samples(),
                entry.parts(),
                entry.scheme(),
                entry.parameters(),
                new String(Json.encode(1, entry.track()), UTF_8));
    }

    Track track() {
        return Json.decode("a track in the index", trackJson.getBytes(UTF_8), 1, Track.class);
    }

    boolean fits(Scheme other) {
        return scheme.equals(other.name()) && parameters.equals(other.parameters());
    }

    byte[] encode() {
        List<byte[]> texts = List.of(scheme.getBytes(UTF_8), parameters.getBytes(UTF_8), trackJson.getBytes(UTF_8));
        ByteBuffer out = ByteBuffer.allocate(
                20 + texts.stream().mapToInt(text -> 4 + text.length).sum());
        out.putLong(recording).putLong(samples).putInt(parts);
        texts.forEach(text -> out.putInt(text.length).put(text));
        return out.array();
    }

    static Listing decode(String trackId, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new Listing(
                trackId, in.getLong(), in.getLong(), in.getInt(), text(in).intern(), text(in).intern(), text(in));
    }

    private static String text(ByteBuffer in) {
        byte[] text = new byte[in.getInt()];
        in.get(text);
        return new String(text, UTF_8);
    }
}
