package org.spinwatch.core.kafka;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/** Asks where topics begin and end, and how far their readers have come. Thread-safe. */
public final class Offsets implements AutoCloseable {
    /** Longer than a dead writer's transaction stays open. */
    private static final Duration SETTLE = Duration.ofMinutes(2);

    private static final Duration SETTLE_POLL = Duration.ofMillis(25);

    private final Cluster cluster;
    private final Map<String, List<TopicPartition>> partitions = new ConcurrentHashMap<>();
    private @Nullable Admin admin;
    private boolean closed;

    public Offsets(Cluster cluster) {
        this.cluster = cluster;
    }

    /** The client that it asks with, and closes. */
    public synchronized Admin admin() {
        if (admin == null) {
            admin = cluster.admin();
        }
        if (closed) {
            admin.close(Duration.ZERO);
        }
        return admin;
    }

    public List<TopicPartition> partitions(String topic) {
        return partitions.computeIfAbsent(
                topic,
                name -> stored(name)
                        .map(extents -> extents.keySet().stream()
                                .sorted(Comparator.comparingInt(TopicPartition::partition))
                                .toList())
                        .orElseGet(() -> cluster.partitions(admin(), name)));
    }

    public Map<TopicPartition, Long> starts(String topic) {
        Map<TopicPartition, Long> starts = new HashMap<>();
        stored(topic)
                .ifPresent(extents -> extents.forEach((partition, extent) -> starts.put(partition, extent.start())));
        return starts.isEmpty() ? plain(find(partitions(topic), OffsetSpec.earliest())) : starts;
    }

    /** The time of each partition's newest record. Leaves out the partitions that have none. */
    public Map<TopicPartition, Instant> newest(String topic) {
        Map<TopicPartition, Instant> times = new HashMap<>();
        stored(topic)
                .ifPresentOrElse(
                        extents -> extents.forEach(
                                (partition, extent) -> times.compute(partition, (same, none) -> extent.newest())),
                        () -> find(partitions(topic), OffsetSpec.maxTimestamp())
                                .forEach((partition, last) ->
                                        times.put(partition, Instant.ofEpochMilli(last.timestamp()))));
        return times;
    }

    /** Counts the records of open transactions too. */
    public Map<TopicPartition, Long> ends(String topic) {
        return plain(find(partitions(topic), OffsetSpec.latest()));
    }

    /** Counts the records of open transactions too. */
    public long end(TopicPartition partition) {
        return plain(find(List.of(partition), OffsetSpec.latest())).getOrDefault(partition, 0L);
    }

    /** Where a partition ends, or its oldest open transaction begins. */
    public long stableEnd(TopicPartition partition) {
        return stableEnds(List.of(partition)).getOrDefault(partition, 0L);
    }

    /**
     * Waits until every transaction begun so far in these topics is readable or aborted: a moment after its commit has
     * returned, or when that of a killed writer times out.
     *
     * @return the offsets up to which the topics can now be read
     */
    public static Map<TopicPartition, Long> settle(Cluster cluster, List<String> topics) {
        try (Offsets offsets = new Offsets(cluster)) {
            List<TopicPartition> all = topics.stream()
                    .flatMap(topic -> cluster.partitions(offsets.admin(), topic).stream())
                    .toList();
            Map<TopicPartition, Long> written = plain(offsets.find(all, OffsetSpec.latest()));
            for (long began = System.nanoTime(); System.nanoTime() - began < SETTLE.toNanos(); ) {
                Map<TopicPartition, Long> stable = offsets.stableEnds(all);
                if (all.stream().allMatch(each -> stable.getOrDefault(each, 0L) >= written.getOrDefault(each, 0L))) {
                    return stable;
                }
                LockSupport.parkNanos(SETTLE_POLL.toNanos());
            }
            throw new UserException(
                    "Kafka at " + cluster.bootstrapServers() + " still has an unfinished transaction in "
                            + String.join(" or ", topics),
                    new TimeoutException());
        }
    }

    private Map<TopicPartition, Long> stableEnds(Collection<TopicPartition> among) {
        return plain(find(among, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED));
    }

    /** Each partition's first record that is no older than a time. Leaves out the partitions that have none. */
    public Map<TopicPartition, ListOffsetsResultInfo> since(Collection<TopicPartition> among, long epochMillis) {
        // To Kafka, a time before 1970 is the code of another question.
        return find(among, OffsetSpec.forTimestamp(Math.max(0, epochMillis)));
    }

    /** Leaves out the partitions that have no such record. */
    public Map<TopicPartition, ListOffsetsResultInfo> find(Collection<TopicPartition> among, OffsetSpec which) {
        return find(among, which, IsolationLevel.READ_UNCOMMITTED);
    }

    private Map<TopicPartition, ListOffsetsResultInfo> find(
            Collection<TopicPartition> among, OffsetSpec which, IsolationLevel level) {
        Map<TopicPartition, OffsetSpec> request =
                among.stream().collect(toMap(partition -> partition, partition -> which));
        Map<TopicPartition, ListOffsetsResultInfo> found = new HashMap<>(cluster.await(
                admin().listOffsets(request, new ListOffsetsOptions(level)).all()));
        found.values().removeIf(info -> info.offset() < 0);
        return found;
    }

    /** What a consumer group has committed of a topic. Leaves out the partitions of which it has committed nothing. */
    public Map<TopicPartition, Long> committed(String group, String topic) {
        Map<TopicPartition, Long> committed = new HashMap<>();
        cluster.await(admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null && partition.topic().equals(topic)) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    /** Whether a process is in a consumer group now. */
    public boolean isActive(String group) {
        return cluster.await(admin().listGroups().valid()).stream()
                .anyMatch(listed -> listed.groupId().equals(group)
                        && listed.groupState()
                                .filter(state -> state != GroupState.EMPTY)
                                .isPresent());
    }

    private Optional<Map<TopicPartition, StoredTopics.Extent>> stored(String topic) {
        return cluster.stored().flatMap(files -> files.extents(topic));
    }

    private static Map<TopicPartition, Long> plain(Map<TopicPartition, ListOffsetsResultInfo> found) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        found.forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
