package org.spinwatch.stream.shard;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.index.Shard;

/** Keeps a process on its shard's roll, so that others know of it while it builds its index. It reads nothing. */
public final class Presence implements AutoCloseable {
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration STOP = Duration.ofSeconds(2);

    private final Consumer<String, byte[]> consumer;
    private final Worker worker = new Worker("shard-roll", this::run);

    public Presence(Cluster cluster, Shard shard) {
        consumer = cluster.consumer(
                "roll",
                Map.of(
                        "group.id",
                        ShardTopics.roll(shard),
                        "session.timeout.ms",
                        10_000,
                        "heartbeat.interval.ms",
                        2_000));
        worker.start();
    }

    private void run() {
        try {
            consumer.subscribe(List.of(Topics.CATALOG), new ConsumerRebalanceListener() {
                @Override
                public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                    consumer.pause(partitions);
                }

                @Override
                public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
            });
            while (true) {
                consumer.poll(POLL);
            }
        } catch (WakeupException e) {
            LoggerFactory.getLogger(Presence.class).debug("Leaving the roll", e);
        } catch (KafkaException e) {
            LoggerFactory.getLogger(Presence.class).warn("This shard is off the roll: {}", e.getMessage());
        } finally {
            consumer.close(CloseOptions.timeout(STOP));
        }
    }

    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        consumer.wakeup();
        worker.stop(STOP.multipliedBy(2));
    }
}
