package org.spinwatch.audio;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.events.Cluster;

/** Asks where topics begin and end, and how far their readers have come. Thread-safe. */
public final class Offsets implements AutoCloseable {
    private final Cluster cluster;
    private final Admin admin;
    private final Map<String, List<TopicPartition>> partitions = new ConcurrentHashMap<>();

    public Offsets(Cluster cluster) {
        this.cluster = cluster;
        admin = cluster.admin();
    }

    /** The client that it asks with, and closes. */
    public Admin admin() {
        return admin;
    }

    public List<TopicPartition> partitions(String topic) {
        return partitions.computeIfAbsent(topic, name -> cluster.partitions(admin, name));
    }

    public Map<TopicPartition, Long> starts(String topic) {
        return plain(find(partitions(topic), OffsetSpec.earliest()));
    }

    /** Counts the records of open transactions too. */
    public Map<TopicPartition, Long> ends(String topic) {
        return plain(find(partitions(topic), OffsetSpec.latest()));
    }

    /** Where a partition ends, or its oldest open transaction begins. */
    public long stableEnd(TopicPartition partition) {
        return cluster.await(admin.listOffsets(
                                Map.of(partition, OffsetSpec.latest()),
                                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .partitionResult(partition))
                .offset();
    }

    /** Leaves out the partitions that have no such record. */
    public Map<TopicPartition, ListOffsetsResultInfo> find(Collection<TopicPartition> among, OffsetSpec which) {
        Map<TopicPartition, ListOffsetsResultInfo> found = new HashMap<>(cluster.await(
                admin.listOffsets(among.stream().collect(toMap(partition -> partition, partition -> which)))
                        .all()));
        found.values().removeIf(info -> info.offset() < 0);
        return found;
    }

    /** What a consumer group has committed of a topic. Leaves out the partitions of which it has committed nothing. */
    public Map<TopicPartition, Long> committed(String group, String topic) {
        Map<TopicPartition, Long> committed = new HashMap<>();
        cluster.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null && partition.topic().equals(topic)) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    /** Whether a process is in a consumer group now. */
    public boolean isActive(String group) {
        return cluster.await(admin.listGroups().valid()).stream()
                .anyMatch(listed -> listed.groupId().equals(group)
                        && listed.groupState()
                                .filter(state -> state != GroupState.EMPTY)
                                .isPresent());
    }

    private static Map<TopicPartition, Long> plain(Map<TopicPartition, ListOffsetsResultInfo> found) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        found.forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
