package org.spinwatch.reports.verify.campaign;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.time.Interval;

/** Live audio that the matchers have not come to yet. Nothing in it can be called missed. */
public final class UnmatchedAudio {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long CHUNK_MILLIS = 1000;

    private UnmatchedAudio() {}

    /** From the oldest such audio of any station to the newest audio. Ask before the play log is brought up to date. */
    public static Optional<Interval> of(Cluster cluster) {
        try (Offsets offsets = new Offsets(cluster)) {
            Map<TopicPartition, Long> matched = offsets.committed(Groups.MATCHER, Topics.AUDIO);
            Map<TopicPartition, Long> behind = new HashMap<>();
            long newest = 0;
            for (var last : offsets.find(offsets.partitions(Topics.AUDIO), OffsetSpec.maxTimestamp())
                    .entrySet()) {
                long next = matched.getOrDefault(last.getKey(), 0L);
                if (last.getValue().timestamp() >= 0 && last.getValue().offset() >= next) {
                    behind.put(last.getKey(), next);
                    newest = Math.max(newest, last.getValue().timestamp());
                }
            }
            long oldest = behind.isEmpty() ? Long.MAX_VALUE : oldest(cluster, behind);
            return oldest > newest ? Optional.empty() : Optional.of(new Interval(oldest, newest + CHUNK_MILLIS));
        }
    }

    private static long oldest(Cluster cluster, Map<TopicPartition, Long> from) {
        long oldest = Long.MAX_VALUE;
        var consumer = cluster.consumer("backlog", Map.of("max.partition.fetch.bytes", 1, "fetch.max.wait.ms", 20));
        try {
            consumer.assign(from.keySet());
            from.forEach(consumer::seek);
            Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(from.keySet(), PATIENCE));
            for (long began = System.nanoTime(); !ends.isEmpty(); ) {
                if (System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw new TimeoutException();
                }
                var records = consumer.poll(Duration.ofMillis(20));
                for (ConsumerRecord<String, byte[]> record : records) {
                    oldest = Math.min(oldest, record.timestamp());
                }
                consumer.pause(records.partitions());
                ends.entrySet()
                        .removeIf(end -> records.partitions().contains(end.getKey())
                                || consumer.position(end.getKey(), PATIENCE) >= end.getValue());
            }
            return oldest;
        } catch (KafkaException e) {
            throw new UserException(
                    "Kafka at " + cluster.bootstrapServers() + " does not say how far the audio is matched", e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
