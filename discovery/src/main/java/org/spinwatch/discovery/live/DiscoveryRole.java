package org.spinwatch.discovery.live;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.GroupMember;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.Worker;

/**
 * Finds items in all stations' unidentified audio. Any number of processes may run it; the one that is given the finds
 * topic's partition works, on one thread. It starts again after any exception, so that monitoring goes on.
 */
public final class DiscoveryRole implements Role {
    /** The least and the most that it can be given to remember audio in. Beyond the most, its index is too crowded. */
    public static final long LEAST_BYTES = 100_000_000;

    public static final long MOST_BYTES = 16_000_000_000L;

    private static final Logger LOG = LoggerFactory.getLogger(DiscoveryRole.class);
    private static final Duration LEAVE = Duration.ofMillis(500);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration LAST_RETRY = Duration.ofMinutes(5);
    private static final Duration STOP = Duration.ofSeconds(3);
    private static final DiscoverySession.Status IDLE = new DiscoverySession.Status(0, false);

    private final Cluster cluster;
    private final Path data;
    private final long budgetBytes;
    private final MeterRegistry meters;
    private final Worker worker = new Worker("discovery", this::run);
    private volatile DiscoverySession.Status status = IDLE;

    /** @param budgetBytes for the audio that it remembers, once in Kafka and once in {@code data} */
    public DiscoveryRole(Cluster cluster, Path data, long budgetBytes, MeterRegistry meters) {
        this.cluster = cluster;
        this.data = data;
        this.budgetBytes = budgetBytes;
        this.meters = meters;
    }

    @Override
    public void start() {
        Gauge.builder("spinwatch.discovery.memory.bytes", () -> status.bytes()).register(meters);
        Gauge.builder("spinwatch.discovery.current", () -> status.caughtUp() ? 1 : 0)
                .register(meters);
        worker.start();
    }

    /** Nothing waits for discovery. */
    @Override
    public boolean ready() {
        return worker.active();
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.interrupt(STOP);
    }

    private void run() throws InterruptedException {
        long retryMillis = FIRST_RETRY.toMillis();
        do {
            long began = System.nanoTime();
            try {
                takeTurns();
            } catch (RuntimeException e) {
                if (worker.active()) {
                    LOG.warn("Discovery has stopped, and will start again: {}", e.toString());
                    LOG.debug("Discovery has stopped", e);
                }
            }
            boolean lasted = System.nanoTime() - began > LAST_RETRY.toNanos();
            retryMillis = lasted ? FIRST_RETRY.toMillis() : Math.min(2 * retryMillis, LAST_RETRY.toMillis());
        } while (worker.pause(Duration.ofMillis(retryMillis)));
    }

    private void takeTurns() throws InterruptedException {
        // It may take minutes to load a week, or to wait for an index.
        GroupMember member = new GroupMember(
                cluster,
                "discovery-group",
                "spinwatch-discovery",
                Topics.FINDS,
                Map.of("max.poll.interval.ms", 1_800_000));
        try {
            member.whileLeader(worker, this::discover);
        } finally {
            var unused = Thread.interrupted();
            member.leave(LEAVE);
        }
    }

    private void discover(BooleanSupplier hasTurn) throws InterruptedException {
        try (DiscoverySession session = new DiscoverySession(cluster, data, budgetBytes)) {
            try {
                session.work(hasTurn, now -> status = now);
            } finally {
                status = IDLE;
                // Closing is not to be interrupted: the worker knows of the stop.
                var unused = Thread.interrupted();
            }
        }
    }
}
