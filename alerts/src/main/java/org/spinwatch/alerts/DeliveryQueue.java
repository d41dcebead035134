package org.spinwatch.alerts;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Target;

/**
 * The deliveries that are waiting. Each subscription has its own queue and, while something is due, its own thread,
 * so a slow one holds up nobody else. Thread-safe.
 */
final class DeliveryQueue implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryQueue.class);

    /**
     * A change to store.
     *
     * @param finished whether the delivery has arrived, or is no longer wanted
     * @param gone whether its subscription is to be disabled
     */
    record Report(Delivery delivery, boolean finished, boolean gone) {}

    private record Queued(Delivery delivery, long order) {}

    private final Sender sender;
    private final InstantSource clock;
    private final MeterRegistry meters;
    private final Map<String, Queue> queues = new HashMap<>();
    private final List<Report> reports = new ArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "alert-delivery");
        thread.setDaemon(true);
        return thread;
    });
    private long added;

    DeliveryQueue(Sender sender, InstantSource clock, MeterRegistry meters) {
        this.sender = sender;
        this.clock = clock;
        this.meters = meters;
    }

    /** Takes a delivery that has been stored, in place of any with the same id. */
    synchronized void add(Target target, Delivery delivery) {
        Queue queue = queues.computeIfAbsent(delivery.serial(), serial -> new Queue(target));
        queue.add(delivery);
        if (delivery.state() == Delivery.State.REPLAYED) {
            queue.pausedUntil = Instant.MIN;
        }
    }

    synchronized int waiting(String serial) {
        Queue queue = queues.get(serial);
        return queue == null ? 0 : queue.byId.size();
    }

    synchronized int waiting() {
        return queues.values().stream().mapToInt(queue -> queue.byId.size()).sum();
    }

    /** Takes the targets by serial. Drops the deliveries of all other subscriptions, and tries a changed target at once. */
    synchronized void retarget(Map<String, Target> targets) {
        Instant now = clock.instant();
        queues.forEach((serial, queue) -> {
            Target target = targets.get(serial);
            if (target == null) {
                queue.drain().forEach(delivery -> reports.add(new Report(delivery, true, false)));
            } else if (!target.equals(queue.target)) {
                queue.target = target;
                queue.pausedUntil = Instant.MIN;
                queue.drain()
                        .forEach(delivery ->
                                queue.add(delivery.with(delivery.state(), delivery.attempts(), now, delivery.error())));
            }
        });
        queues.keySet().retainAll(targets.keySet());
    }

    /** Starts sending whatever is due, and returns at once. */
    synchronized void sendDue() {
        for (Queue queue : queues.values()) {
            if (!queue.sending && queue.hasDue()) {
                queue.sending = true;
                threads.execute(() -> work(queue));
            }
        }
    }

    /** What has happened since the last call, in order. */
    synchronized List<Report> takeReports() {
        List<Report> taken = List.copyOf(reports);
        reports.clear();
        return taken;
    }

    /** Starts no more attempts. Those under way are made again by whoever takes over. */
    @Override
    public synchronized void close() {
        queues.values().forEach(Queue::drain);
        threads.shutdown();
    }

    private void work(Queue queue) {
        for (Delivery delivery = next(queue); delivery != null; delivery = next(queue)) {
            Target target = queue.target;
            Outcome outcome;
            try {
                outcome = sender.send(target, delivery);
            } catch (RuntimeException e) {
                // The message might quote the URL.
                outcome = Outcome.failed("could not be sent: " + e.getClass().getSimpleName());
            }
            settle(queue, target, delivery.reaching(outcome.reached()), outcome);
        }
    }

    private synchronized @Nullable Delivery next(Queue queue) {
        queue.sending = queue.hasDue() && !threads.isShutdown();
        return queue.sending ? queue.take() : null;
    }

    private synchronized void settle(Queue queue, Target tried, Delivery delivery, Outcome outcome) {
        if (outcome.error() == null || !queues.containsKey(delivery.serial())) {
            reports.add(new Report(delivery, true, false));
            count(outcome.error() == null ? "delivered" : "failed");
            return;
        }
        if (!tried.equals(queue.target)) {
            // What the old target answered says nothing of the new one.
            queue.add(delivery);
            return;
        }
        Instant now = clock.instant();
        Delivery next = RetrySchedule.after(delivery, outcome, now);
        reports.add(new Report(next, false, outcome.gone()));
        queue.pausedUntil = now.plus(outcome.retryAfter());
        if (next.state() == Delivery.State.PENDING) {
            LOG.info("An alert to {} will be tried again: {}", delivery.subscription(), outcome.error());
            count("retried");
            if (!queue.byId.containsKey(delivery.id())) {
                queue.add(next);
            }
        } else {
            LOG.warn("Gave up an alert to {}: {}", delivery.subscription(), outcome.error());
            count("failed");
        }
        if (outcome.gone()) {
            for (Delivery other : queue.drain()) {
                reports.add(new Report(
                        other.with(Delivery.State.FAILED, other.attempts(), now, outcome.error()), false, false));
            }
        }
    }

    private void count(String result) {
        meters.counter("spinwatch.alert.deliveries", "result", result).increment();
    }

    /** One subscription's deliveries, by the time they are due and then by age. */
    private final class Queue {
        volatile Target target;
        final Map<String, Queued> byId = new HashMap<>();
        final NavigableSet<Queued> byTime = new TreeSet<>(
                Comparator.comparing((Queued queued) -> queued.delivery().time())
                        .thenComparingLong(Queued::order));
        Instant pausedUntil = Instant.MIN;
        boolean sending;

        Queue(Target target) {
            this.target = target;
        }

        void add(Delivery delivery) {
            Queued queued = new Queued(delivery, added++);
            Queued replaced = byId.put(delivery.id(), queued);
            if (replaced != null) {
                byTime.remove(replaced);
            }
            byTime.add(queued);
        }

        boolean hasDue() {
            Instant now = clock.instant();
            return !byTime.isEmpty()
                    && !pausedUntil.isAfter(now)
                    && !byTime.first().delivery().time().isAfter(now);
        }

        Delivery take() {
            Queued first = byTime.first();
            byTime.remove(first);
            byId.remove(first.delivery().id());
            return first.delivery();
        }

        List<Delivery> drain() {
            List<Delivery> all = byTime.stream().map(Queued::delivery).toList();
            byTime.clear();
            byId.clear();
            return all;
        }
    }
}
