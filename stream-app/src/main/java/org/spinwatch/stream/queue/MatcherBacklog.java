package org.spinwatch.stream.queue;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * How far the matchers are behind, worked out from readings of the audio topic's offsets. Thread-safe.
 *
 * <p>Time without chunks counts against a station only if the broker was there to take them and the matchers have
 * read all that it took. Otherwise a lagging matcher, or a broker's restart, would split plays.
 */
public final class MatcherBacklog implements Absence {
    /** The minute through which a play waits, and time for the chunk that ends it to arrive. */
    static final long PATIENCE_MILLIS = 75_000;

    /** Time for ingest to notice a removal and send what it holds. */
    static final long REMOVED_MILLIS = 8_000;

    /** Readings further apart than this mean that the broker was away, or that this process stood still. */
    private static final long LONGEST_INTERVAL_MILLIS = 15_000;

    private record Mark(long millis, long end) {}

    private final Set<String> removed;
    private final Map<Integer, Mark> awaited = new HashMap<>();
    private final Map<Integer, Long> matchedUpToMillis = new HashMap<>();
    private long reachableSinceMillis;
    private long readMillis;
    private long chunks;

    /** Keeps the stations that have been removed in a thread-safe set, which it may share with another backlog. */
    public MatcherBacklog(Set<String> removed) {
        this.removed = removed;
    }

    /** Takes each partition's end and committed offset, asked for at {@code millis}. */
    public synchronized void update(long millis, Map<Integer, Long> ends, Map<Integer, Long> committed) {
        if (millis - readMillis > LONGEST_INTERVAL_MILLIS) {
            reachableSinceMillis = millis;
        }
        readMillis = millis;
        chunks = 0;
        ends.forEach((partition, end) -> {
            long done = committed.getOrDefault(partition, 0L);
            chunks += Math.max(0, end - done);
            Mark mark = done >= end
                    ? new Mark(millis, end)
                    : awaited.computeIfAbsent(partition, key -> new Mark(millis, end));
            if (done >= mark.end()) {
                matchedUpToMillis.put(partition, mark.millis());
                awaited.put(partition, new Mark(millis, end));
            }
        });
    }

    /** A reading has failed. */
    public synchronized void interrupt() {
        readMillis = 0;
    }

    public void setRemoved(String station, boolean isRemoved) {
        if (isRemoved) {
            removed.add(station);
        } else {
            removed.remove(station);
        }
    }

    public synchronized boolean reachable() {
        return readMillis != 0;
    }

    /** Chunks that no matcher has committed yet. */
    public synchronized long chunks() {
        return chunks;
    }

    @Override
    public synchronized boolean isGone(String station, int partition, long heardMillis) {
        long waited = matchedUpToMillis.getOrDefault(partition, 0L) - Math.max(heardMillis, reachableSinceMillis);
        return waited > (removed.contains(station) ? REMOVED_MILLIS : PATIENCE_MILLIS);
    }
}
