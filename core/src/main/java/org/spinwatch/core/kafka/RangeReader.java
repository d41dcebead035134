package org.spinwatch.core.kafka;

import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.spinwatch.core.runtime.UserException;

/** Reads ranges of offsets on the calling thread, and costs nothing in between. Not thread-safe. */
public final class RangeReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Consumer<String, byte[]> consumer;
    private TopicPartition partition = new TopicPartition("", 0);
    private Iterator<ConsumerRecord<String, byte[]>> fetched = Collections.emptyIterator();
    private long end;

    public RangeReader(Cluster cluster, Map<String, ?> settings) {
        Map<String, Object> config = new HashMap<>(settings);
        // The next request queues behind the fetch that is waiting at the broker.
        config.put("fetch.max.wait.ms", 10);
        consumer = cluster.consumer("archive", config);
    }

    /** Goes to a range. Where its start has been deleted, reading begins at what is left. */
    public void seek(TopicPartition place, long from, long to) {
        if (!place.equals(partition)) {
            consumer.assign(List.of(place));
            partition = place;
        }
        consumer.seek(place, from);
        fetched = Collections.emptyIterator();
        end = from < to ? to : 0;
    }

    /** The range's next committed record. Throws {@link UserException} if Kafka does not give it. */
    public Optional<ConsumerRecord<String, byte[]>> next() {
        long began = System.nanoTime();
        try {
            while (!fetched.hasNext() && end > 0 && consumer.position(partition) < end) {
                if (System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw new TimeoutException("Kafka does not answer");
                }
                fetched = consumer.poll(POLL).iterator();
            }
        } catch (KafkaException e) {
            throw new UserException("reading the archive failed: " + e.getMessage(), e);
        }
        return fetched.hasNext()
                ? Optional.of(fetched.next()).filter(record -> record.offset() < end)
                : Optional.empty();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
