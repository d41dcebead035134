package org.spinwatch.stream;

import static org.apache.kafka.streams.StreamsConfig.consumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.producerPrefix;
import static org.apache.kafka.streams.StreamsConfig.topicPrefix;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.model.Ids;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.shard.ShardTopics;

/** The settings of Kafka Streams. The user's own come on top. */
record MatcherConfig(Cluster cluster, Path folder, Shard shard, short replicas, int partitions) {
    Properties ofMatchers() {
        return properties("matcher", common());
    }

    /** The judge reads what scouts have heard before it is committed, so only the producer can hold it up. */
    Properties ofScouts() {
        Map<String, Object> config = common();
        config.put("application.id", ShardTopics.group(shard));
        config.put(producerPrefix("linger.ms"), 20);
        return properties("scout", config);
    }

    private Map<String, Object> common() {
        Map<String, Object> config = new HashMap<>();
        config.put("application.id", Groups.MATCHER);
        config.put("processing.guarantee", StreamsConfig.EXACTLY_ONCE_V2);
        config.put("state.dir", folder.toString());
        config.put("replication.factor", (int) replicas);
        config.put(topicPrefix("min.insync.replicas"), Integer.toString(Cluster.inSyncReplicas(replicas)));
        config.put(
                "num.stream.threads", Math.min(partitions, Runtime.getRuntime().availableProcessors()));
        // Chunks carry their own time, and a record with a bad timestamp must not stop the topology.
        config.put("default.timestamp.extractor", WallclockTimestampExtractor.class);
        config.put("task.timeout.ms", Long.MAX_VALUE / 2);
        // A commit that times out has no known outcome, yet Streams restores the state while it is still pending.
        config.put(producerPrefix("max.block.ms"), Integer.MAX_VALUE);
        config.put("log.summary.interval.ms", Long.MAX_VALUE / 2);

        // An event asks for a commit at once, so this bounds the work that a crash repeats, and the wait of a crowd of
        // events.
        config.put("commit.interval.ms", 1_000);
        config.put("statestore.cache.max.bytes", 0);
        config.put("buffered.records.per.partition", 100);
        config.put(consumerPrefix("max.poll.records"), 200);
        config.put(mainConsumerPrefix("fetch.min.bytes"), 256 << 10);
        config.put(mainConsumerPrefix("fetch.max.wait.ms"), 100);
        config.put(StreamsConfig.restoreConsumerPrefix("fetch.max.wait.ms"), 50);
        config.put(producerPrefix("batch.size"), 256 << 10);
        config.put(producerPrefix("buffer.memory"), 16 << 20);

        // The state is small, so a task moves at once instead of warming up for ten minutes first.
        config.put("acceptable.recovery.lag", Long.MAX_VALUE / 2);
        // A restarted process takes its own place back without waiting for its old session to end.
        config.put(mainConsumerPrefix("group.instance.id"), Ids.keptIn(folder) + shard.suffix());
        config.put("session.timeout.ms", 10_000);
        config.put("heartbeat.interval.ms", 1_000);
        return config;
    }

    private Properties properties(String client, Map<String, Object> config) {
        Properties properties = new Properties();
        properties.putAll(cluster.config(client, config));
        return properties;
    }
}
