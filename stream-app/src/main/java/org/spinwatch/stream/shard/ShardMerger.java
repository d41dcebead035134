package org.spinwatch.stream.shard;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Gives Streams a chunk only when every shard has been through it, with their claims as headers. The rest stays in the
 * audio topic, so waiting for a shard takes no memory and no transaction, and the committed offsets say how far plays
 * are settled. A join within the topology would have to copy all waiting audio into a store.
 */
public final class ShardMerger extends KafkaConsumer<byte[], byte[]> {
    private final ShardResults hearsay;

    /** The offsets at which partitions wait for a shard. */
    private final Map<TopicPartition, Long> held = new HashMap<>();

    /** The partitions that are paused for the length of a poll, and that Streams has not paused itself. */
    private final Set<TopicPartition> skipped = new HashSet<>();

    public ShardMerger(Map<String, Object> config, ShardResults hearsay) {
        super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.hearsay = hearsay;
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        ConsumerRecords<byte[], byte[]> fetched = fetch(timeout);
        if (fetched.isEmpty()) {
            return fetched;
        }
        hearsay.read(assignment());
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> passed = new HashMap<>();
        Map<TopicPartition, OffsetAndMetadata> next = new HashMap<>(fetched.nextOffsets());
        for (TopicPartition partition : fetched.partitions()) {
            for (ConsumerRecord<byte[], byte[]> record : fetched.records(partition)) {
                Optional<List<byte[]>> claims = hearsay.claims(partition.partition(), record.offset());
                if (claims.isEmpty()) {
                    OffsetAndMetadata again = new OffsetAndMetadata(record.offset(), record.leaderEpoch(), "");
                    seek(partition, record.offset());
                    next.put(partition, again);
                    held.put(partition, record.offset());
                    break;
                }
                record.headers().remove(ShardResult.HEADER);
                claims.get().forEach(ofShard -> record.headers().add(ShardResult.HEADER, ofShard));
                passed.computeIfAbsent(partition, any -> new ArrayList<>()).add(record);
            }
        }
        return new ConsumerRecords<>(passed, next);
    }

    private ConsumerRecords<byte[], byte[]> fetch(Duration timeout) {
        hearsay.read(assignment());
        held.keySet().retainAll(assignment());
        held.entrySet().removeIf(at -> hearsay.covers(at.getKey().partition(), at.getValue()));
        skipped.addAll(held.keySet());
        skipped.removeAll(paused());
        super.pause(skipped);
        try {
            return super.poll(timeout);
        } finally {
            skipped.retainAll(assignment());
            resume(skipped);
            skipped.clear();
        }
    }

    /** Streams calls this from within a poll, too, when it is given partitions. */
    @Override
    public void pause(Collection<TopicPartition> partitions) {
        skipped.removeAll(partitions);
        super.pause(partitions);
    }

    @Override
    public void close(CloseOptions options) {
        try (hearsay) {
            super.close(options);
        }
    }

    @Override
    public void close() {
        try (hearsay) {
            super.close();
        }
    }
}
