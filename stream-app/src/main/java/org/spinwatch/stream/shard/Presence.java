package org.spinwatch.stream.shard;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.GroupMember;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.index.Shard;

/** Keeps a process on its shard's roll, so that others know of it while it builds its index. It reads nothing. */
public final class Presence implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration STOP = Duration.ofSeconds(2);

    private final GroupMember member;
    private final Worker worker = new Worker("shard-roll", this::run);

    public Presence(Cluster cluster, Shard shard) {
        member = new GroupMember(cluster, "roll", ShardTopics.roll(shard), Topics.CATALOG, Map.of());
        worker.start();
    }

    private void run() {
        try {
            while (worker.active()) {
                member.poll(POLL);
            }
        } catch (KafkaException e) {
            LoggerFactory.getLogger(Presence.class).warn("This shard is off the roll: {}", e.getMessage());
        } finally {
            member.leave(STOP);
        }
    }

    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.stop(Duration.ZERO);
        member.wake();
        worker.stop(STOP.multipliedBy(2));
    }
}
