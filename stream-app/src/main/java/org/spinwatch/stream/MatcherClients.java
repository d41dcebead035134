package org.spinwatch.stream;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.shard.ShardMerger;
import org.spinwatch.stream.shard.ShardResults;
import org.spinwatch.stream.shard.ShardTopics;

/**
 * Streams' clients, with transactional ids that are the same at every start. Streams names them after a process id,
 * which it keeps only for stores on disk. Under a new name, a restarted matcher would have to wait until the
 * transaction that its predecessor left open had timed out; under the old one, it aborts that at once.
 */
final class MatcherClients implements KafkaClientSupplier {
    private static final String UUID = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";

    private final String instance;

    private final Cluster cluster;
    private final Shard judged;

    /** Unless {@code judged} is the whole, the audio is held back until all shards of its count have been through it. */
    MatcherClients(String instance, Cluster cluster, Shard judged) {
        this.cluster = cluster;
        this.judged = judged;
        this.instance = instance;
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        Map<String, Object> renamed = new HashMap<>(config);
        renamed.computeIfPresent("transactional.id", (key, id) -> id.toString().replaceFirst(UUID, instance));
        return new KafkaProducer<>(renamed, new ByteArraySerializer(), new ByteArraySerializer());
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        if (judged.isWhole()) {
            return getRestoreConsumer(config);
        }
        // An aborted claim is as true of the audio as a committed one, and the judge weighs it all the same.
        Map<String, Object> reading =
                cluster.config("hearsay", Map.of("fetch.max.wait.ms", 100, "max.poll.records", 2_000));
        reading.putAll(Map.of(
                "isolation.level",
                "read_uncommitted",
                "auto.offset.reset",
                "earliest",
                "enable.auto.commit",
                false,
                "allow.auto.create.topics",
                false));
        List<String> topics = ShardTopics.shards(judged.count()).stream()
                .map(ShardTopics::topic)
                .toList();
        return new ShardMerger(
                config,
                new ShardResults(
                        new KafkaConsumer<>(reading, new StringDeserializer(), new ByteArrayDeserializer()), topics));
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}
