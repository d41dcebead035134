package org.spinwatch.stream.queue;

import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;

/** Asks how far topics reach and groups have read, by partition. Throws {@code UserException} if Kafka is away. */
public final class GroupProgress {
    private static final int TIMEOUT_MILLIS = 5_000;

    private final Cluster cluster;
    private final Admin admin;
    private final List<TopicPartition> audio;

    public GroupProgress(Cluster cluster, Admin admin) {
        this.cluster = cluster;
        this.admin = admin;
        audio = cluster.partitions(admin, Topics.AUDIO);
    }

    public int partitions() {
        return audio.size();
    }

    /** Of a topic that has the audio's partitions. */
    public Map<Integer, Long> ends(String topic) {
        return offsets(topic, OffsetSpec.latest());
    }

    /** How far a group is through the audio. What has expired is no longer waited for. */
    public Map<Integer, Long> done(String group) {
        Map<Integer, Long> done = offsets(Topics.AUDIO, OffsetSpec.earliest());
        committed(group).forEach((partition, offset) -> done.merge(partition.partition(), offset, Math::max));
        return done;
    }

    public Map<TopicPartition, Long> committed(String group) {
        Map<TopicPartition, Long> committed = new HashMap<>();
        cluster.await(admin.listConsumerGroupOffsets(
                                group, new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .partitionsToOffsetAndMetadata())
                .forEach((partition, next) -> committed.put(partition, next == null ? 0 : next.offset()));
        return committed;
    }

    /** The chunks between where a group is and the ends. */
    public static long behind(Map<Integer, Long> ends, Map<Integer, Long> done) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - done.getOrDefault(end.getKey(), 0L)))
                .sum();
    }

    private Map<Integer, Long> offsets(String topic, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> request = audio.stream()
                .collect(toMap(partition -> new TopicPartition(topic, partition.partition()), partition -> which));
        Map<Integer, Long> offsets = new HashMap<>();
        cluster.await(admin.listOffsets(request, new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .all())
                .forEach((partition, found) -> offsets.put(partition.partition(), found.offset()));
        return offsets;
    }
}
