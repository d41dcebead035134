package org.spinwatch.stream.monitor;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** A catalogue of two tunes, and the means to air them. */
public final class TwoTunes {
    public static final Scheme SCHEME = Schemes.standard();
    public static final int RATE = SCHEME.sampleRate();
    static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    public static final float[] SHORT = Tune.compose(1, 20, RATE);
    public static final float[] LONG = Tune.compose(2, 90, RATE);

    private static final MemoryIndex INDEX = index();

    final Map<String, Track> tracks = new HashMap<>(Map.of(
            "short", Fixtures.track("short", "Short", "Band", null, null, null, null, null, 20),
            "long", Fixtures.track("long", "Long", "Band", null, null, null, null, null, 90)));
    public final MatchCatalog catalog = new MatchCatalog(SCHEME, INDEX, id -> Optional.ofNullable(tracks.get(id)));

    private static MemoryIndex index() {
        MemoryIndex index = new MemoryIndex();
        for (String id : List.of("short", "long")) {
            Extractor extractor = SCHEME.newExtractor();
            short[] pcm = Audio.toPcm(id.equals("short") ? SHORT : LONG);
            extractor.accept(pcm, 0, pcm.length);
            try {
                index.add(id, extractor.finish());
            } catch (UnusableAudioException e) {
                throw new AssertionError(e);
            }
        }
        return index;
    }

    public static float[] otherMusic(int seconds) {
        return Tune.compose(100 + seconds, seconds, RATE);
    }

    public static float[] part(float[] audio, int fromSecond, int toSecond) {
        return Arrays.copyOfRange(audio, fromSecond * RATE, toSecond * RATE);
    }

    public static Instant at(double seconds) {
        return NOON.plusNanos(Math.round(seconds * 1e9));
    }

    /** One connection's chunks, the first at {@code second} past noon. */
    public static List<Chunk> chunks(long connection, double second, float[]... parts) {
        return cut(connection, second, RATE, Audio.join(parts));
    }

    public static List<Chunk> cut(long connection, double second, int size, float[] audio) {
        short[] pcm = Audio.toPcm(audio);
        List<Chunk> chunks = new ArrayList<>();
        for (int from = 0; from < pcm.length; from += size) {
            chunks.add(new Chunk(
                    RATE,
                    connection,
                    from,
                    at(second + (double) from / RATE),
                    null,
                    Arrays.copyOfRange(pcm, from, Math.min(pcm.length, from + size))));
        }
        return chunks;
    }

    /** The events of an undisturbed monitor, finished after the last chunk. */
    public List<Event> monitor(List<Chunk> chunks) {
        List<Event> events = new ArrayList<>();
        StationMonitor monitor = new StationMonitor("jazz", catalog, events::add);
        chunks.forEach(monitor::accept);
        monitor.finish();
        return events;
    }

    public static List<PlayRecord> ended(List<Event> events) {
        return events.stream()
                .filter(Event.Played.class::isInstance)
                .map(event -> ((Event.Played) event).play())
                .filter(play -> play.end() != null)
                .toList();
    }
}
