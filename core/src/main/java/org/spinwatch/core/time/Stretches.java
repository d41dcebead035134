package org.spinwatch.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.spinwatch.core.model.Chunk;

/** Stretches that do not overlap. */
public final class Stretches {
    private final TreeMap<Instant, Stretch> byEnd = new TreeMap<>();

    public Stretches(List<Stretch> stretches) {
        stretches.forEach(stretch -> byEnd.put(stretch.end(), stretch));
    }

    /** The first that ends after a time. */
    public Optional<Stretch> after(Instant time) {
        return Optional.ofNullable(byEnd.higherEntry(time)).map(entry -> entry.getValue());
    }

    /** The parts of a stretch that lie in them. */
    public List<Stretch> partsOf(Stretch whole) {
        return byEnd.tailMap(whole.start(), false).values().stream()
                .takeWhile(whole::overlaps)
                .map(whole::within)
                .toList();
    }

    /** The parts of a chunk that lie in them. */
    public List<Chunk> partsOf(Chunk chunk) {
        List<Chunk> parts = new ArrayList<>();
        for (Stretch part : partsOf(new Stretch(chunk.time(), chunk.end()))) {
            cut(chunk, part).ifPresent(parts::add);
        }
        return parts;
    }

    /** What a chunk has of a stretch, to the nearest sample. */
    public static Optional<Chunk> cut(Chunk chunk, Stretch stretch) {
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
