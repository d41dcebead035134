package org.spinwatch.core.time;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spinwatch.core.model.Chunk;

/** Unbroken audio, from {@code start} up to {@code end}. */
public record Stretch(Instant start, Instant end) {
    /** All the time that a chunk can have. */
    public static final Stretch ALWAYS = new Stretch(Instant.EPOCH, Instant.parse("2200-01-01T00:00:00Z"));

    /** Chunks' times follow the clock, not the count of samples, and so are out by less than this. */
    public static final Duration SLACK = Duration.ofMillis(100);

    public static Stretch of(Chunk chunk) {
        return new Stretch(chunk.time(), chunk.end());
    }

    /** Whether audio that starts at {@code start} carries on from audio that ended at {@code end}. */
    public static boolean joins(Instant end, Instant start) {
        return Duration.between(end, start).abs().compareTo(SLACK) < 0;
    }

    public double seconds() {
        return Duration.between(start, end).toMillis() / 1000.0;
    }

    public boolean overlaps(Stretch other) {
        return start.isBefore(other.end) && other.start.isBefore(end);
    }

    /** What this shares with a stretch that it overlaps. */
    public Stretch within(Stretch other) {
        return new Stretch(start.isAfter(other.start) ? start : other.start, end.isBefore(other.end) ? end : other.end);
    }

    /** The parts of this that the others do not cover, in order and without slivers. */
    public List<Stretch> without(List<Stretch> others) {
        List<Stretch> left = new ArrayList<>();
        Instant from = start;
        for (Stretch other : joined(others.stream().filter(this::overlaps).toList())) {
            left.add(new Stretch(from, other.start));
            from = other.end;
        }
        left.add(new Stretch(from, end));
        left.removeIf(part -> part.start.plus(SLACK).isAfter(part.end));
        return left;
    }

    /** The same time in as few stretches as can be, in order. */
    public static List<Stretch> joined(List<Stretch> stretches) {
        List<Stretch> joined = new ArrayList<>();
        stretches.stream().sorted(Comparator.comparing(Stretch::start)).forEach(next -> append(joined, next));
        return joined;
    }

    /** Adds a stretch to a list, as part of the last one if it begins in that or just after it. */
    public static void append(List<Stretch> list, Stretch next) {
        Stretch last = list.isEmpty() ? null : list.get(list.size() - 1);
        if (last == null || next.start.isBefore(last.start) || next.start.isAfter(last.end.plus(SLACK))) {
            list.add(next);
        } else if (next.end.isAfter(last.end)) {
            list.set(list.size() - 1, new Stretch(last.start, next.end));
        }
    }
}
