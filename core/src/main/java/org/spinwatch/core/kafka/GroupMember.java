package org.spinwatch.core.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.spinwatch.core.runtime.Worker;

/**
 * A place in a consumer group that shares out a topic's partitions, and reads nothing. With one partition it is a lock,
 * whose holder is the leader. For one thread.
 */
public final class GroupMember {
    /** How long after a member dies its partitions move. */
    private static final int SESSION_MILLIS = 10_000;

    private static final Duration STANDBY_POLL = Duration.ofMillis(200);

    /** What a leader does. */
    @FunctionalInterface
    public interface Turn {
        /** Works for as long as {@code lasts} says so. Asking it is also the leader's sign of life. */
        void take(BooleanSupplier lasts) throws InterruptedException;
    }

    private final Consumer<String, byte[]> consumer;
    private final String topic;
    private Set<Integer> partitions = Set.of();
    private boolean joined;

    /** Takes further settings of the consumer. */
    public GroupMember(Cluster cluster, String clientId, String group, String topic, Map<String, ?> settings) {
        this.topic = topic;
        Map<String, Object> config = new HashMap<>(settings);
        config.put("group.id", group);
        config.put("partition.assignment.strategy", CooperativeStickyAssignor.class.getName());
        config.put("session.timeout.ms", SESSION_MILLIS);
        config.put("heartbeat.interval.ms", 1_000);
        consumer = cluster.consumer(clientId, config);
        consumer.subscribe(List.of(topic), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> added) {
                consumer.pause(added);
                partitions = consumer.assignment().stream()
                        .map(TopicPartition::partition)
                        .collect(Collectors.toSet());
                joined = true;
            }

            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> revoked) {}
        });
    }

    /**
     * Takes part in the group for about this long, and returns the partitions that the last finished rebalance gave this
     * member. So they stay its own while the broker is away.
     */
    public Set<Integer> poll(Duration time) {
        try {
            consumer.poll(time);
        } catch (WakeupException woken) {
            // The next poll takes its time from the clock as it is now.
        }
        return partitions;
    }

    /** Stands by, and takes a turn whenever it is the leader, until the worker stops. */
    public void whileLeader(Worker worker, Turn turn) throws InterruptedException {
        while (worker.active()) {
            if (leads(STANDBY_POLL)) {
                turn.take(() -> worker.active() && leads(Duration.ZERO));
            }
        }
    }

    /** Unlike a share, the lead ends as soon as it may be another's. */
    private boolean leads(Duration wait) {
        poll(wait);
        return !consumer.assignment().isEmpty();
    }

    /** Ends a poll, which would otherwise last until a clock that was set back has caught up. For any thread. */
    public void wake() {
        consumer.wakeup();
    }

    public boolean joined() {
        return joined;
    }

    /** Asks the cluster. */
    public boolean topicExists() {
        return !consumer.partitionsFor(topic).isEmpty();
    }

    /** Leaves the group, so that the others take over at once. It waits at most this long for the broker. */
    public void leave(Duration wait) {
        consumer.close(CloseOptions.timeout(wait)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
    }
}
