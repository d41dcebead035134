package org.spinwatch.stream.shard;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.FormatException;

/**
 * What all shards have {@link ShardResult} in some partitions of the audio topic, read a little ahead of the judge. A scout
 * that does its work again after a crash says the same again, and the first word on each offset counts. Not thread-safe.
 */
public final class ShardResults implements AutoCloseable {
    /** While one shard is down, the others' words wait in Kafka and not here. */
    private static final int MOST_WAITING = 2_000;

    private final Consumer<String, byte[]> consumer;
    private final List<String> topics;
    private final Map<TopicPartition, Queue<ShardResult>> waiting = new HashMap<>();

    /** By partition of the audio, the lowest offset whose words are still at hand. */
    private final Map<Integer, Long> wanted = new HashMap<>();

    /** Takes one topic for each shard. */
    public ShardResults(Consumer<String, byte[]> consumer, List<String> topics) {
        this.consumer = consumer;
        this.topics = topics;
    }

    /** Takes in what has arrived for these partitions of the audio, and forgets all others. */
    void read(Set<TopicPartition> audio) {
        if (wanted.keySet()
                        .retainAll(audio.stream().map(TopicPartition::partition).toList())
                || wanted.size() < audio.size()) {
            audio.forEach(partition -> wanted.putIfAbsent(partition.partition(), 0L));
            List<TopicPartition> all = wanted.keySet().stream()
                    .flatMap(number -> sources(number).stream())
                    .toList();
            waiting.keySet().retainAll(all);
            all.forEach(source -> waiting.putIfAbsent(source, new ArrayDeque<>()));
            consumer.assign(all);
        }
        while (!waiting.isEmpty()) {
            waiting.forEach((source, words) -> {
                if (words.size() < MOST_WAITING) {
                    consumer.resume(List.of(source));
                } else {
                    consumer.pause(List.of(source));
                }
            });
            ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ZERO);
            if (records.isEmpty()) {
                return;
            }
            records.forEach(this::add);
        }
    }

    /** Whether every shard has been through an offset. */
    boolean covers(int partition, long offset) {
        boolean goesBack = offset < wanted.getOrDefault(partition, 0L);
        wanted.put(partition, offset);
        if (goesBack) {
            sources(partition).forEach(source -> words(source).clear());
            consumer.seekToBeginning(sources(partition));
        }
        boolean covered = true;
        for (TopicPartition source : sources(partition)) {
            Queue<ShardResult> words = words(source);
            while (!words.isEmpty() && words.element().offset() < offset) {
                words.remove();
            }
            covered &= !words.isEmpty();
        }
        return covered;
    }

    /** The shards' claims on an offset, in the order of the shards, if all have been through it. */
    Optional<List<byte[]>> claims(int partition, long offset) {
        if (!covers(partition, offset)) {
            return Optional.empty();
        }
        List<byte[]> claims = new ArrayList<>();
        for (TopicPartition source : sources(partition)) {
            ShardResult heard = words(source).element();
            if (heard.offset() == offset && heard.claims().length > 0) {
                claims.add(heard.claims());
            }
        }
        return Optional.of(claims);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void add(ConsumerRecord<String, byte[]> record) {
        try {
            ShardResult heard = ShardResult.decode(record.value());
            if (heard.offset() >= wanted.getOrDefault(record.partition(), 0L)) {
                words(new TopicPartition(record.topic(), record.partition())).add(heard);
            }
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LoggerFactory.getLogger(ShardResults.class)
                    .warn("Passing over a record of {}: {}", record.topic(), e.getMessage());
        }
    }

    private Queue<ShardResult> words(TopicPartition source) {
        return waiting.computeIfAbsent(source, any -> new ArrayDeque<>());
    }

    private List<TopicPartition> sources(int partition) {
        return topics.stream()
                .map(topic -> new TopicPartition(topic, partition))
                .toList();
    }
}
