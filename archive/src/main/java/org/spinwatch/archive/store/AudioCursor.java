package org.spinwatch.archive.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;

/**
 * One station's chunks that reach into a stretch, in the order of their times and with no moment twice. Each comes from
 * the queue if that still has it, and else from a block. Holds a minute of audio at most. Not thread-safe.
 */
public final class AudioCursor implements AutoCloseable {
    private final Cluster cluster;
    private final BlockIndex directory;
    private final String station;
    private final Instant to;
    private final BlockReader blocks;
    private final Queue<Chunk> decoded = new ArrayDeque<>();

    /** Null once the queue has no more. */
    private QueuedAudio.@Nullable Range range;

    private @Nullable QueueReader reader;
    private @Nullable Chunk queued;
    private Instant reached;
    private boolean begun;

    AudioCursor(Cluster cluster, BlockIndex directory, QueuedAudio queue, String station, Stretch stretch) {
        this.cluster = cluster;
        this.directory = directory;
        this.station = station;
        to = stretch.end();
        reached = stretch.start();
        // In this order, because audio moves from the queue into blocks.
        range = queue.ranges(station, stretch).stream().findAny().orElse(null);
        blocks = new BlockReader(cluster);
        blocks.seek(directory.find(station, stretch), stretch);
    }

    public Optional<Chunk> next() {
        for (Chunk chunk = earliest(); chunk != null && chunk.time().isBefore(to); chunk = earliest()) {
            if (chunk.end().isAfter(reached)) {
                Chunk fresh = begun ? unheard(chunk) : chunk;
                begun = true;
                reached = chunk.end();
                return Optional.of(fresh);
            }
        }
        return Optional.empty();
    }

    private Chunk unheard(Chunk chunk) {
        Duration overlap = Duration.between(chunk.time(), reached);
        if (overlap.compareTo(Stretch.SLACK) < 0) {
            return chunk;
        }
        int length = chunk.samples().length;
        return chunk.slice((int) Math.min(length - 1, overlap.toNanos() * chunk.sampleRate() / 1_000_000_000), length);
    }

    private @Nullable Chunk earliest() {
        while (true) {
            Optional<Instant> stored = storedTime();
            if (queued == null && range != null && !stored.orElse(to).isBefore(range.earliest())) {
                queued = fromQueue(range);
                stored = storedTime();
            }
            Chunk heard = queued;
            if (heard != null
                    && (stored.isEmpty() || heard.time().isBefore(stored.get().plus(Stretch.SLACK)))) {
                queued = null;
                return heard;
            }
            if (stored.isEmpty() || !decoded.isEmpty()) {
                return decoded.poll();
            }
            try {
                blocks.next().ifPresent(block -> decoded.addAll(block.chunks()));
            } catch (FormatException e) {
                BlockReader.passOver(e);
            }
        }
    }

    /** When the blocks' next audio that has not been given starts. */
    private Optional<Instant> storedTime() {
        while (!decoded.isEmpty() && !decoded.element().end().isAfter(reached)) {
            decoded.remove();
        }
        return Optional.ofNullable(decoded.peek())
                .map(Chunk::time)
                .or(() -> blocks.startAfter(reached))
                .map(time -> time.isBefore(reached) ? reached : time);
    }

    private @Nullable Chunk fromQueue(QueuedAudio.Range unread) {
        if (reader == null) {
            reader = new QueueReader(cluster, unread.partition(), unread.from(), unread.to());
        }
        Instant latest = to.plus(QueueReader.DISORDER);
        Optional<QueueReader.Queued> next;
        do {
            next = reader.next().filter(heard -> heard.chunk().time().isBefore(latest));
        } while (next.isPresent() && !next.get().station().equals(station));
        if (reader.wasOvertaken()) {
            Stretch rest = new Stretch(reached, to);
            blocks.seek(directory.find(station, rest), rest);
        }
        Chunk chunk = next.map(QueueReader.Queued::chunk)
                .filter(heard -> heard.time().isBefore(to))
                .orElse(null);
        if (chunk == null) {
            range = null;
        }
        return chunk;
    }

    @Override
    public void close() {
        blocks.close();
        if (reader != null) {
            reader.close();
        }
    }
}
