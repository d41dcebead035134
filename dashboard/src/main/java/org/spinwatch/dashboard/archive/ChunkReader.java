package org.spinwatch.dashboard.archive;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.LoggerFactory;
import org.spinwatch.events.Chunk;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.FormatException;
import org.spinwatch.events.UserException;

/** Reads one partition of the audio topic from a time on, as far as it reached when the reader was made. */
public final class ChunkReader implements AutoCloseable {
    /** How much later than its time a chunk may have reached Kafka, beside those of other stations. */
    public static final Duration DISORDER = Duration.ofMinutes(10);

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** A chunk, and whose it is. */
    public record Heard(String station, Chunk chunk) {}

    private final Consumer<String, byte[]> consumer;
    private final TopicPartition partition;
    private final long first;
    private final long end;
    private final long partitionEnd;
    private Iterator<ConsumerRecord<String, byte[]>> fetched = Collections.emptyIterator();
    private long position;

    /** Starts at the first chunk that is not older than {@code from}, and stops before {@code endOffset} at the latest. */
    public ChunkReader(Cluster cluster, TopicPartition partition, Instant from, long endOffset) {
        this.partition = partition;
        consumer = cluster.consumer("archive", Map.of("fetch.max.wait.ms", 100));
        try {
            consumer.assign(List.of(partition));
            partitionEnd = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            end = Math.min(endOffset, partitionEnd);
            OffsetAndTimestamp found = consumer.offsetsForTimes(Map.of(partition, Math.max(0, from.toEpochMilli())))
                    .get(partition);
            first = found == null ? end : Math.min(end, found.offset());
            position = first;
            consumer.seek(partition, first);
        } catch (KafkaException e) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            throw failure(e);
        }
    }

    /** The next chunk that can be read, of any station. */
    public Optional<Heard> next() {
        while (fetch()) {
            ConsumerRecord<String, byte[]> record = fetched.next();
            position = Math.min(end, record.offset() + 1);
            if (record.offset() < end && record.key() != null && record.value() != null) {
                try {
                    return Optional.of(new Heard(record.key(), Chunk.decode(record.value())));
                } catch (FormatException e) {
                    LoggerFactory.getLogger(ChunkReader.class)
                            .debug("Passing over offset {} of {}", record.offset(), partition, e);
                }
            }
        }
        return Optional.empty();
    }

    /** Whether the partition holds more than this reader gives. */
    public boolean stopsEarly() {
        return end < partitionEnd;
    }

    /** The share that has been read, 0 to 1. */
    public double progress() {
        return end == first ? 1 : (position - first) / (double) (end - first);
    }

    private boolean fetch() {
        long began = System.nanoTime();
        try {
            while (position < end && !fetched.hasNext() && consumer.position(partition) < end) {
                if (System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw new TimeoutException("Kafka does not answer");
                }
                fetched = consumer.poll(POLL).iterator();
            }
        } catch (KafkaException e) {
            throw failure(e);
        }
        return position < end && fetched.hasNext();
    }

    private static UserException failure(KafkaException e) {
        return new UserException("reading the archive failed: " + e.getMessage(), e);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
