package org.spinwatch.archive.store;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.RangeReader;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;

/** Reads a range of one partition of the matchers' queue, which holds the latest audio as it was heard. */
public final class QueueReader implements AutoCloseable {
    /** How much later than its time a chunk may have reached Kafka, beside those of other stations. */
    public static final Duration DISORDER = Duration.ofMinutes(10);

    /** A chunk, and whose it is. */
    public record Queued(String station, Chunk chunk) {
        /** Empty if the record cannot be read, which the matchers report. */
        public static Optional<Queued> of(ConsumerRecord<String, byte[]> record) {
            try {
                return record.key() == null || record.value() == null
                        ? Optional.empty()
                        : Optional.of(new Queued(record.key(), Chunk.decode(record.value())));
            } catch (FormatException e) {
                LoggerFactory.getLogger(QueueReader.class)
                        .debug("Passing over offset {} of partition {}", record.offset(), record.partition(), e);
                return Optional.empty();
            }
        }
    }

    private final RangeReader tail;
    private final long end;
    private long position;
    private boolean overtaken;

    public QueueReader(Cluster cluster, TopicPartition partition, long from, long to) {
        tail = new RangeReader(cluster, Map.of());
        tail.seek(partition, from, to);
        position = from;
        end = to;
    }

    /** The next chunk that can be read, of any station. */
    public Optional<Queued> next() {
        while (position < end) {
            Optional<ConsumerRecord<String, byte[]>> record = tail.next();
            long reached = record.map(ConsumerRecord::offset).orElse(end);
            overtaken |= reached > position;
            position = Math.min(end, reached + 1);
            Optional<Queued> queued = record.flatMap(Queued::of);
            if (queued.isPresent()) {
                return queued;
            }
        }
        return Optional.empty();
    }

    /** The offset of the next record. */
    public long position() {
        return position;
    }

    /** Whether audio was deleted from under it since this was last asked. */
    boolean wasOvertaken() {
        boolean was = overtaken;
        overtaken = false;
        return was;
    }

    @Override
    public void close() {
        tail.close();
    }
}
