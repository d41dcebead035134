package org.spinwatch.stream.shard;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.ShardStatus;
import org.spinwatch.core.runtime.ShardStatus.State;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.queue.GroupProgress;

/** Knows how each of a cluster's shards is doing, in any process, and tells Prometheus. */
public final class ShardWatch implements Role {
    private static final Duration INTERVAL = Duration.ofSeconds(2);

    private final Cluster cluster;
    private final MultiGauge up;
    private final MultiGauge lag;
    private final Worker worker = new Worker("shard-watch", this::run);
    private volatile List<ShardStatus> shards = List.of();
    private volatile boolean known;

    public ShardWatch(Cluster cluster, MeterRegistry meters) {
        this.cluster = cluster;
        up = MultiGauge.builder("spinwatch.shard.up")
                .description("1 while a process is searching the shard")
                .register(meters);
        lag = MultiGauge.builder("spinwatch.shard.lag")
                .baseUnit("chunks")
                .description("Chunks in Kafka that the shard has not searched")
                .register(meters);
    }

    /** As they were when Kafka last answered; none if the catalogue is not split. */
    public List<ShardStatus> shards() {
        return shards;
    }

    @Override
    public void start() {
        worker.start();
    }

    @Override
    public boolean ready() {
        return known;
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
    }

    private void run() throws InterruptedException {
        Admin admin = cluster.admin();
        try {
            do {
                try {
                    look(admin);
                } catch (UserException e) {
                    LoggerFactory.getLogger(ShardWatch.class).debug("The shards cannot be seen", e);
                }
            } while (worker.pause(INTERVAL));
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private void look(Admin admin) {
        ShardTopics layout = new ShardTopics(cluster, admin);
        int count = Collections.max(layout.counts());
        List<ShardStatus> now = List.of();
        if (count > 1) {
            GroupProgress progress = new GroupProgress(cluster, admin);
            Map<Integer, Long> ends = progress.ends(Topics.AUDIO);
            now = ShardTopics.shards(count).stream()
                    .map(shard -> new ShardStatus(
                            shard.toString(),
                            state(layout, shard),
                            GroupProgress.behind(ends, progress.done(ShardTopics.group(shard)))))
                    .toList();
        }
        publish(up, now, status -> status.state() == State.UP ? 1 : 0);
        publish(lag, now, ShardStatus::lagChunks);
        shards = now;
        known = true;
    }

    private static State state(ShardTopics layout, Shard shard) {
        if (!layout.members(ShardTopics.group(shard)).isEmpty()) {
            return State.UP;
        }
        return layout.members(ShardTopics.roll(shard)).isEmpty() ? State.DOWN : State.STARTING;
    }

    private static void publish(MultiGauge gauge, List<ShardStatus> shards, ToLongFunction<ShardStatus> value) {
        gauge.register(
                shards.stream()
                        .<MultiGauge.Row<?>>map(status ->
                                MultiGauge.Row.of(Tags.of("shard", status.shard()), value.applyAsLong(status)))
                        .toList(),
                true);
    }
}
