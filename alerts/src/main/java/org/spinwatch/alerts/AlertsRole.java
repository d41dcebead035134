package org.spinwatch.alerts;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.GroupMember;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.Worker;

/**
 * Sends the alerts. Any number of processes may run it: they form a consumer group on a topic of one partition, and
 * the one that is given the partition does the work while the others stand by.
 */
public final class AlertsRole implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(AlertsRole.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration GENTLE_STOP = Duration.ofSeconds(3);

    private final Cluster cluster;
    private final MeterRegistry meters;
    private final InstantSource clock;
    private final ReportAttachments reports;
    private final Worker worker = new Worker("alerts", this::run);
    private final AtomicInteger waiting = new AtomicInteger();
    private volatile boolean ready;

    public AlertsRole(Cluster cluster, MeterRegistry meters, InstantSource clock, ReportAttachments reports) {
        this.reports = reports;
        this.cluster = cluster;
        this.meters = meters;
        this.clock = clock;
    }

    @Override
    public void start() {
        meters.gauge("spinwatch.alert.waiting", waiting);
        List.of("delivered", "retried", "failed")
                .forEach(result -> meters.counter("spinwatch.alert.deliveries", "result", result));
        worker.start();
    }

    /** Whether it has reached the cluster. It need not have caught up: events wait in their topics. */
    @Override
    public boolean ready() {
        return ready;
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.stop(GENTLE_STOP);
        worker.interrupt(GENTLE_STOP);
    }

    private void run() throws InterruptedException {
        do {
            try {
                takeTurns();
            } catch (KafkaException e) {
                if (worker.active()) {
                    LOG.warn("Alerts are waiting for Kafka: {}", e.getMessage());
                }
            } finally {
                ready = false;
            }
        } while (worker.pause(RETRY));
    }

    private void takeTurns() throws InterruptedException {
        GroupMember member = new GroupMember(cluster, "alerts-group", "spinwatch-alerts", Topics.ALERT_STATE, Map.of());
        try {
            ready = member.topicExists();
            member.whileLeader(worker, this::dispatch);
        } finally {
            member.leave(RETRY);
        }
    }

    private void dispatch(BooleanSupplier hasTurn) {
        try (Dispatcher dispatcher = new Dispatcher(cluster, clock, meters, reports)) {
            dispatcher.load();
            ready = true;
            LOG.info("This process now sends the alerts");
            while (hasTurn.getAsBoolean()) {
                dispatcher.step();
                waiting.set(dispatcher.waiting());
            }
        } finally {
            waiting.set(0);
        }
    }
}
