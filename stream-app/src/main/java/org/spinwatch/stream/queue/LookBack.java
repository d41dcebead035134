package org.spinwatch.stream.queue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;

/** The audio that the matchers have been through, and read again when they take a station over. */
public final class LookBack {
    /** A matcher's 33 s, and the time for which it waits for a station that has stopped. */
    private static final Duration SPAN = Duration.ofMinutes(2);

    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Reading past this many chunks is no slower than a seek. */
    private static final int PASSED_CHUNKS = 100;

    private LookBack() {}

    /**
     * The offsets from which the audio topic must be kept for matchers that have committed these.
     *
     * @throws UserException if Kafka does not answer
     */
    public static Map<TopicPartition, Long> starts(Cluster cluster, Map<TopicPartition, Long> committed) {
        Map<TopicPartition, Long> starts = new HashMap<>(committed);
        try (Reader reader = new Reader(cluster, 1)) {
            Map<TopicPartition, Long> times = new HashMap<>();
            committed.forEach((partition, next) -> reader.read(
                    partition,
                    new TreeSet<>(Set.of(next - 1)),
                    last -> times.put(partition, Math.max(0, last.timestamp() - SPAN.toMillis()))));
            for (Map.Entry<TopicPartition, OffsetAndTimestamp> first :
                    reader.consumer.offsetsForTimes(times, PATIENCE).entrySet()) {
                if (first.getValue() != null) {
                    starts.merge(first.getKey(), first.getValue().offset(), Math::min);
                }
            }
        } catch (KafkaException e) {
            throw new UserException(
                    "Kafka at " + cluster.bootstrapServers() + " does not give the matched audio: " + e.getMessage(),
                    e);
        }
        return starts;
    }

    /** Throws {@link KafkaException} if Kafka does not answer, which has Streams try again. */
    public static ChunkSource in(Cluster cluster) {
        return (partition, offsets) -> {
            Map<Long, ChunkSource.Entry> entries = new HashMap<>();
            if (!offsets.isEmpty()) {
                try (Reader reader = new Reader(cluster, 4 << 20)) {
                    reader.read(new TopicPartition(Topics.AUDIO, partition), offsets, record -> add(entries, record));
                }
            }
            return entries;
        };
    }

    private static void add(Map<Long, ChunkSource.Entry> entries, ConsumerRecord<String, byte[]> record) {
        try {
            if (record.key() != null && record.value() != null) {
                entries.put(record.offset(), new ChunkSource.Entry(record.key(), Chunk.decode(record.value())));
            }
        } catch (FormatException e) {
            LoggerFactory.getLogger(LookBack.class).debug("Offset {} holds no chunk any more", record.offset(), e);
        }
    }

    private static final class Reader implements AutoCloseable {
        private final org.apache.kafka.clients.consumer.Consumer<String, byte[]> consumer;

        Reader(Cluster cluster, int fetchBytes) {
            consumer = cluster.consumer(
                    "look-back",
                    Map.of(
                            "max.partition.fetch.bytes",
                            fetchBytes,
                            "fetch.max.wait.ms",
                            0,
                            "receive.buffer.bytes",
                            -1,
                            "auto.offset.reset",
                            "none"));
        }

        /** Hands over the records at those of the offsets that the partition has. */
        void read(
                TopicPartition partition, NavigableSet<Long> offsets, Consumer<ConsumerRecord<String, byte[]>> found) {
            List<TopicPartition> only = List.of(partition);
            consumer.assign(only);
            long end = consumer.endOffsets(only, PATIENCE).getOrDefault(partition, 0L);
            long position = -PASSED_CHUNKS - 1;
            Long next = offsets.ceiling(first(partition));
            for (long began = System.nanoTime(); next != null && next < end; ) {
                if (System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw new TimeoutException("no audio came from " + partition);
                }
                if (next - position > PASSED_CHUNKS) {
                    consumer.seek(partition, next);
                }
                try {
                    for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                        if (offsets.contains(record.offset())) {
                            found.accept(record);
                        }
                    }
                    position = consumer.position(partition, PATIENCE);
                    next = offsets.ceiling(position);
                } catch (OffsetOutOfRangeException e) {
                    position = -PASSED_CHUNKS - 1;
                    next = offsets.ceiling(Math.max(next + 1, first(partition)));
                }
            }
        }

        private long first(TopicPartition partition) {
            return consumer.beginningOffsets(List.of(partition), PATIENCE).getOrDefault(partition, 0L);
        }

        @Override
        public void close() {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
