package org.spinwatch.dashboard.archive;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.audio.Offsets;
import org.spinwatch.audio.QueueReader;
import org.spinwatch.events.Chunk;
import org.spinwatch.events.Cluster;

/**
 * Reads one partition of the audio topic from a time on, as far as it reached when the reader was made. That topic holds
 * the latest minutes; {@link Archive#clip} reaches all audio.
 */
public final class ChunkReader implements AutoCloseable {
    /** How much later than its time a chunk may have reached Kafka, beside those of other stations. */
    public static final Duration DISORDER = QueueReader.DISORDER;

    /** A chunk, and whose it is. */
    public record Heard(String station, Chunk chunk) {}

    private final QueueReader reader;
    private final long first;
    private final long end;
    private final long partitionEnd;

    /** Starts at the first chunk that is not older than {@code from}, and stops before {@code endOffset} at the latest. */
    public ChunkReader(Cluster cluster, TopicPartition partition, Instant from, long endOffset) {
        try (Offsets offsets = new Offsets(cluster)) {
            partitionEnd = offsets.stableEnd(partition);
            end = Math.min(endOffset, partitionEnd);
            var found = offsets.since(List.of(partition), from.toEpochMilli()).get(partition);
            first = found == null ? end : Math.min(end, found.offset());
        }
        reader = new QueueReader(cluster, partition, first, end);
    }

    /** The next chunk that can be read, of any station. */
    public Optional<Heard> next() {
        return reader.next().map(queued -> new Heard(queued.station(), queued.chunk()));
    }

    /** Whether the partition holds more than this reader gives. */
    public boolean stopsEarly() {
        return end < partitionEnd;
    }

    /** The share that has been read, 0 to 1. */
    public double progress() {
        return end == first ? 1 : (reader.position() - first) / (double) (end - first);
    }

    @Override
    public void close() {
        reader.close();
    }
}
