package org.spinwatch.alerts;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Subscriptions;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;

/**
 * The work of the one process whose turn it is: reads events, stores the deliveries that they cause, and stores how
 * those fare. After any exception it must be closed; the next one starts from what was committed.
 */
final class Dispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Beyond this many for one subscription, a delivery is stored as failed and not held in memory. */
    private static final int MAX_WAITING = 10_000;

    private static final TopicPartition SUBSCRIPTIONS = new TopicPartition(Topics.SUBSCRIPTIONS, 0);
    private static final TopicPartition DELIVERIES = new TopicPartition(Topics.DELIVERIES, 0);
    private static final List<TopicPartition> EVENTS = EventType.topics().stream()
            .map(topic -> new TopicPartition(topic, 0))
            .toList();

    private final Cluster cluster;
    private final InstantSource clock;
    private final MeterRegistry meters;
    private final RuleMemory memory = new RuleMemory();
    private final Rules rules = new Rules(memory);
    private final DeliveryQueue outbox;
    private final TransactionalWriter writer;
    private final Consumer<String, byte[]> control;
    private final Consumer<String, byte[]> events;
    private final Instant began;

    Dispatcher(Cluster cluster, InstantSource clock, MeterRegistry meters, ReportAttachments reports) {
        this.cluster = cluster;
        this.clock = clock;
        this.meters = meters;
        began = clock.instant();
        // One transactional id for all processes: a predecessor that still runs can no longer write.
        writer = new TransactionalWriter(cluster, "alerts", "spinwatch-alerts", Duration.ofMinutes(1));
        outbox = new DeliveryQueue(new Sender(reports), clock, meters);
        control = cluster.consumer("alerts-control", Map.of("fetch.max.wait.ms", 20));
        events = cluster.consumer("alerts-events", Map.of("max.poll.records", 500));
    }

    /** Takes over where the last dispatcher stopped. */
    void load() {

        List<TopicPartition> followed = new ArrayList<>(List.of(SUBSCRIPTIONS, DELIVERIES));
        control.partitionsFor(Topics.STATIONS)
                .forEach(info -> followed.add(new TopicPartition(info.topic(), info.partition())));
        control.assign(Stream.concat(followed.stream(), Stream.of(new TopicPartition(Topics.ALERT_STATE, 0)))
                .toList());
        readControl(true);
        control.assign(followed);
        events.assign(EVENTS);
        Map<TopicPartition, Bookmark> stored = new HashMap<>();
        EVENTS.forEach(partition -> memory.bookmark(partition.topic()).ifPresent(read -> stored.put(partition, read)));
        try {
            Map<TopicPartition, Long> resumed = Bookmark.resume(cluster, stored);
            stored.forEach((partition, read) -> resume(partition, read, resumed.getOrDefault(partition, 0L)));
        } catch (UserException e) {
            throw new KafkaException(e.getMessage(), e);
        }
    }

    private void resume(TopicPartition partition, Bookmark read, long offset) {
        if (offset == read.offset()) {
            events.seek(partition, read.toPosition());
        } else {
            LOG.warn("Kafka has lost the end of {}. Alerts go on from offset {}", partition.topic(), offset);
            memory.bookmark(partition.topic(), new Bookmark(offset, Bookmark.NO_EPOCH));
            events.seek(partition, offset);
        }
    }

    /** Does what has come up within a moment. */
    void step() {
        outbox.sendDue();
        ConsumerRecords<String, byte[]> records = events.poll(POLL);
        // Read after the events, so that no subscription that is older than one of them is missed.
        readControl(false);
        Instant now = clock.instant();
        List<Delivery> fresh = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : records) {
            byte[] value = record.value();
            if (value != null) {
                Instant written = Instant.ofEpochMilli(record.timestamp());
                orPassOver(
                        record,
                        () -> fresh.addAll(rules.apply(Event.decode(value), value, record.offset(), written, now)));
            }
            memory.bookmark(record.topic(), Bookmark.after(record));
        }
        // After an outage, the matchers get as long to report what they had missed as they do after midnight.
        if (now.isAfter(began.plus(DailyCount.GRACE))
                && EVENTS.stream()
                        .allMatch(partition -> events.currentLag(partition).orElse(1) == 0)) {
            fresh.addAll(rules.judgeDays(now));
        }
        commit(fresh, now);
    }

    int waiting() {
        return outbox.waiting();
    }

    @Override
    public void close() {
        outbox.close();
        events.close(CloseOptions.timeout(Duration.ZERO));
        control.close(CloseOptions.timeout(Duration.ZERO));
        writer.close();
    }

    private void readControl(boolean loading) {
        Map<TopicPartition, Long> ends = control.endOffsets(control.assignment());
        Map<String, Delivery> adopted = new LinkedHashMap<>();
        long subscriptionsAt = control.position(SUBSCRIPTIONS);
        long progressNanos = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> control.position(end.getKey()) < end.getValue())) {
            for (ConsumerRecord<String, byte[]> record : control.poll(Duration.ofMillis(20))) {
                progressNanos = System.nanoTime();
                if (record.key() != null) {
                    orPassOver(record, () -> takeControl(record, loading, adopted));
                }
            }
            if (System.nanoTime() - progressNanos > PATIENCE.toNanos()) {
                throw new TimeoutException("the broker does not answer");
            }
        }
        adopted.values().forEach(this::enqueue);
        if (control.position(SUBSCRIPTIONS) != subscriptionsAt) {
            outbox.retarget(rules.targets());
            rules.forgetRemoved();
        }
    }

    /** Once loaded, the only deliveries in the topic that are not this dispatcher's own are replays. */
    private void takeControl(ConsumerRecord<String, byte[]> record, boolean loading, Map<String, Delivery> adopted) {
        byte[] value = record.value();
        switch (record.topic()) {
            case Topics.ALERT_STATE -> memory.load(record.key(), value);
            case Topics.SUBSCRIPTIONS -> rules.set(record.key(), value == null ? null : Subscription.decode(value));
            case Topics.STATIONS -> {
                if (value != null) {
                    rules.set(Station.decode(value));
                }
            }
            default -> {
                Delivery delivery = value == null ? null : Delivery.decode(value);
                if (loading) {
                    adopted.remove(record.key());
                }
                if (delivery != null
                        && (delivery.state() == Delivery.State.REPLAYED
                                || (loading && delivery.state() == Delivery.State.PENDING))) {
                    adopted.put(record.key(), delivery);
                }
            }
        }
    }

    private void commit(List<Delivery> fresh, Instant now) {
        List<ProducerRecord<String, byte[]>> records = new ArrayList<>(memory.takeChanges());
        for (DeliveryQueue.Report report : outbox.takeReports()) {
            Delivery delivery = report.delivery();
            records.add(report.finished() ? delivery.toRemoval() : delivery.toRecord());
            if (report.gone()) {
                rules.subscriptionOf(delivery)
                        .map(subscription -> subscription.withDisabled("it answered HTTP 410 Gone"))
                        .ifPresent(disabled -> records.add(Subscriptions.toRecord(disabled)));
            }
        }
        List<Delivery> admitted = new ArrayList<>();
        Map<String, Integer> more = new HashMap<>();
        for (Delivery delivery : fresh) {
            if (outbox.waiting(delivery.serial()) + more.merge(delivery.serial(), 1, Integer::sum) <= MAX_WAITING) {
                admitted.add(delivery);
                records.add(delivery.toRecord());
            } else {
                String error = "not tried: " + MAX_WAITING + " alerts were already waiting";
                records.add(delivery.with(Delivery.State.FAILED, 0, now, error).toRecord());
                meters.counter("spinwatch.alert.deliveries", "result", "failed").increment();
            }
        }
        if (!records.isEmpty()) {
            writer.commit(records);
        }
        admitted.forEach(this::enqueue);
    }

    private void enqueue(Delivery delivery) {
        rules.subscriptionOf(delivery).ifPresent(subscription -> outbox.add(subscription.target(), delivery));
    }

    /** A later release's record stops the role instead, since passing over it would lose an alert. */
    private void orPassOver(ConsumerRecord<String, byte[]> record, Runnable action) {
        try {
            action.run();
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LOG.warn("Alerts pass over offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
            meters.counter("spinwatch.alert.unreadable").increment();
        }
    }
}
