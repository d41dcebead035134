package org.spinwatch.archive.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.spinwatch.audio.Stretch;
import org.spinwatch.events.Chunk;

/** Stretches that do not overlap. */
final class Stretches {
    private final TreeMap<Instant, Stretch> byEnd = new TreeMap<>();

    Stretches(List<Stretch> stretches) {
        stretches.forEach(stretch -> byEnd.put(stretch.end(), stretch));
    }

    /** The first that ends after a time. */
    Optional<Stretch> after(Instant time) {
        return Optional.ofNullable(byEnd.higherEntry(time)).map(entry -> entry.getValue());
    }

    /** The parts of a stretch that lie in them. */
    List<Stretch> partsOf(Stretch whole) {
        return byEnd.tailMap(whole.start(), false).values().stream()
                .takeWhile(whole::overlaps)
                .map(whole::within)
                .toList();
    }

    /** The parts of a chunk that lie in them. */
    List<Chunk> partsOf(Chunk chunk) {
        List<Chunk> parts = new ArrayList<>();
        for (Stretch part : partsOf(new Stretch(chunk.time(), chunk.end()))) {
            cut(chunk, part).ifPresent(parts::add);
        }
        return parts;
    }

    /** What a chunk has of a stretch, to the nearest sample. */
    static Optional<Chunk> cut(Chunk chunk, Stretch stretch) {
        int from = sampleAt(chunk, stretch.start());
        int to = sampleAt(chunk, stretch.end());
        return from >= to
                ? Optional.empty()
                : Optional.of(to - from == chunk.samples().length ? chunk : chunk.slice(from, to));
    }

    private static int sampleAt(Chunk chunk, Instant time) {
        Duration since = Duration.between(chunk.time(), time);
        long sample = Math.round((since.toSeconds() + since.toNanosPart() / 1e9) * chunk.sampleRate());
        return (int) Math.max(0, Math.min(chunk.samples().length, sample));
    }
}
