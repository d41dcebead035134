package org.spinwatch.ingest;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;

/**
 * This worker's place in the ingest consumer group, which shares out the partitions of the stations topic. Whoever
 * has a station's partition listens to it. Nothing is read through the group. For one thread.
 */
final class Membership implements ConsumerRebalanceListener {
    private static final String GROUP = "spinwatch-ingest";
    /** How long after a worker dies its stations move. */
    private static final int SESSION_MILLIS = 10_000;

    private final Consumer<String, byte[]> consumer;
    private Set<Integer> partitions = Set.of();
    private volatile boolean joined;

    /** A worker that comes back under its {@code instance} id need not wait for its old session to end. */
    Membership(Cluster cluster, @Nullable String instance) {
        Map<String, Object> config = new HashMap<>();
        config.put("group.id", GROUP);
        config.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        config.put("session.timeout.ms", SESSION_MILLIS);
        config.put("heartbeat.interval.ms", 1_000);
        if (instance != null) {
            config.put("group.instance.id", instance);
        }
        consumer = cluster.consumer("ingest", config);
        consumer.subscribe(List.of(Topics.STATIONS), this);
    }

    /** Takes part in the group for about this long, and returns the partitions that are this worker's. */
    Set<Integer> poll(Duration time) {
        try {
            consumer.poll(time);
        } catch (WakeupException woken) {
            // The next poll takes its time from the clock as it is now.
        }
        return partitions;
    }

    /** Ends a poll, which would otherwise last until a clock that was set back has caught up. For any thread. */
    void wake() {
        consumer.wakeup();
    }

    boolean joined() {
        return joined;
    }

    /** Leaves the group, so that the others take over at once. */
    void close() {
        consumer.close(CloseOptions.timeout(Duration.ofSeconds(2))
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }

    /** Ends every rebalance. Until then the stations stay connected, so a broker's absence costs no audio. */
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> added) {
        consumer.pause(added);
        partitions =
                consumer.assignment().stream().map(TopicPartition::partition).collect(Collectors.toSet());
        joined = true;
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> revoked) {}
}
