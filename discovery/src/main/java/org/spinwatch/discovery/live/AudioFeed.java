package org.spinwatch.discovery.live;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;

/** Reads the audio that the matchers have been through, and so follows them and is never in their way. */
final class AudioFeed implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration LONGEST_READ = Duration.ofSeconds(5);

    private final Offsets offsets;
    private final Consumer<String, byte[]> consumer;
    private final Map<Integer, Bookmark> read = new HashMap<>();
    private final Map<TopicPartition, Deque<ConsumerRecord<String, byte[]>>> early = new HashMap<>();

    AudioFeed(Cluster cluster, Offsets offsets, Map<Integer, Bookmark> from) {
        this.offsets = offsets;
        List<TopicPartition> partitions = offsets.partitions(Topics.AUDIO);
        Map<TopicPartition, Bookmark> stored = new HashMap<>();
        for (TopicPartition partition : partitions) {
            early.put(partition, new ArrayDeque<>());
            stored.put(partition, from.getOrDefault(partition.partition(), new Bookmark(0, Bookmark.NO_EPOCH)));
        }
        Map<TopicPartition, Long> resumed = Bookmark.resume(cluster, stored);
        consumer = cluster.consumer("discovery-audio", Map.of("max.partition.fetch.bytes", 256 << 10));
        consumer.assign(partitions);
        resumed.forEach(consumer::seek);
        read.putAll(from);
    }

    /** How far it has read, by partition. */
    Map<Integer, Bookmark> bookmarks() {
        return Map.copyOf(read);
    }

    /** Hands over the next few seconds' work, and returns whether that was all that has been matched. */
    boolean read(BiConsumer<String, Chunk> chunks) {
        Map<TopicPartition, Long> matched = offsets.committed(Groups.MATCHER, Topics.AUDIO);
        long began = System.nanoTime();
        while (System.nanoTime() - began < LONGEST_READ.toNanos()) {
            consumer.pause(early.keySet());
            early.forEach((partition, waiting) -> {
                long limit = matched.getOrDefault(partition, 0L);
                while (!waiting.isEmpty() && waiting.element().offset() < limit) {
                    take(waiting.remove(), chunks);
                }
                if (waiting.isEmpty() && consumer.position(partition) < limit) {
                    consumer.resume(List.of(partition));
                }
            });
            if (consumer.paused().size() == early.size()) {
                return true;
            }
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                early.computeIfAbsent(new TopicPartition(record.topic(), record.partition()), any -> new ArrayDeque<>())
                        .add(record);
            }
        }
        return false;
    }

    /** Whether the matchers have yet to go through some of a partition's audio. */
    boolean isBehind(TopicPartition partition) {
        long matched = offsets.committed(Groups.MATCHER, Topics.AUDIO).getOrDefault(partition, 0L);
        // Other stations' audio of the last seconds is no backlog.
        return offsets.ends(Topics.AUDIO).getOrDefault(partition, 0L) - matched > 500;
    }

    private void take(ConsumerRecord<String, byte[]> record, BiConsumer<String, Chunk> chunks) {
        Chunk chunk = null;
        try {
            chunk = record.key() == null || record.value() == null ? null : Chunk.decode(record.value());
        } catch (FormatException e) {
            LoggerFactory.getLogger(AudioFeed.class).debug("The matcher has set this chunk aside", e);
        }
        if (chunk != null) {
            chunks.accept(record.key(), chunk);
        }
        read.put(record.partition(), Bookmark.after(record));
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
