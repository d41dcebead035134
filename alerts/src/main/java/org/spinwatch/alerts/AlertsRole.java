package org.spinwatch.alerts;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;

/**
 * Sends the alerts. Any number of processes may run it: they form a consumer group on a topic of one partition, and
 * the one that is given the partition does the work while the others stand by.
 */
public final class AlertsRole implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(AlertsRole.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration STANDBY_POLL = Duration.ofMillis(200);
    private static final Duration GENTLE_STOP = Duration.ofSeconds(3);

    private final Cluster cluster;
    private final MeterRegistry meters;
    private final InstantSource clock;
    private final ReportAttachments reports;
    private final Thread thread = new Thread(this::run, "alerts");
    private final AtomicInteger waiting = new AtomicInteger();
    private volatile boolean ready;
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    public AlertsRole(Cluster cluster, MeterRegistry meters, InstantSource clock, ReportAttachments reports) {
        this.reports = reports;
        this.cluster = cluster;
        this.meters = meters;
        this.clock = clock;
        thread.setDaemon(true);
    }

    @Override
    public void start() {
        meters.gauge("spinwatch.alert.waiting", waiting);
        List.of("delivered", "retried", "failed")
                .forEach(result -> meters.counter("spinwatch.alert.deliveries", "result", result));
        thread.start();
    }

    /** Whether it has reached the cluster. It need not have caught up: events wait in their topics. */
    @Override
    public boolean ready() {
        return ready;
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        stopped = true;
        try {
            thread.join(GENTLE_STOP.toMillis());
            thread.interrupt();
            thread.join(GENTLE_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            while (!stopped) {
                try {
                    takeTurns();
                } catch (KafkaException e) {
                    ready = false;
                    if (!stopped) {
                        LOG.warn("Alerts are waiting for Kafka: {}", e.getMessage());
                        Thread.sleep(RETRY.toMillis());
                    }
                }
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            failure = stopped ? null : e;
        } finally {
            ready = false;
        }
    }

    private void takeTurns() {
        Consumer<String, byte[]> member = cluster.consumer(
                "alerts-group",
                Map.of(
                        "group.id",
                        "spinwatch-alerts",
                        "partition.assignment.strategy",
                        CooperativeStickyAssignor.class.getName(),
                        "session.timeout.ms",
                        10_000,
                        "heartbeat.interval.ms",
                        1000,
                        "auto.offset.reset",
                        "latest"));
        try {
            member.subscribe(List.of(Topics.ALERT_STATE));
            ready = !member.partitionsFor(Topics.ALERT_STATE).isEmpty();
            while (!stopped) {
                if (hasTurn(member, STANDBY_POLL)) {
                    dispatch(member);
                }
            }
        } finally {
            member.close(CloseOptions.timeout(RETRY));
        }
    }

    private void dispatch(Consumer<String, byte[]> member) {
        try (Dispatcher dispatcher = new Dispatcher(cluster, clock, meters, reports)) {
            dispatcher.load();
            ready = true;
            LOG.info("This process now sends the alerts");
            while (!stopped && hasTurn(member, Duration.ZERO)) {
                dispatcher.step();
                waiting.set(dispatcher.waiting());
            }
        } finally {
            waiting.set(0);
        }
    }

    private static boolean hasTurn(Consumer<String, byte[]> member, Duration wait) {
        member.poll(wait);
        member.pause(member.assignment());
        return !member.assignment().isEmpty();
    }
}
