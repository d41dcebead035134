package org.spinwatch.core.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.UserException;

/**
 * Reads every partition of some topics on a thread of its own, and outlasts any absence of the broker. It belongs to
 * no consumer group: a projection stores the next offset with its data, and passes it in when it starts again.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration OVERDUE = Duration.ofSeconds(1);
    private static final Duration REQUEST = Duration.ofSeconds(5);
    private static final Duration STOP = Duration.ofSeconds(30);

    /** Takes records on the follower's thread, in order within each partition. */
    @FunctionalInterface
    public interface Handler {
        /** Takes at least one record; a removal's value is null. Throwing stops the follower for good. */
        void accept(List<ConsumerRecord<String, byte[]>> records) throws Exception;
    }

    /** A wish to know when the handler has had everything before {@code ends}. */
    private record Mark(Map<TopicPartition, Long> ends, CompletableFuture<Boolean> reached) {}

    private final Cluster cluster;
    private final List<String> topics;
    private final Map<TopicPartition, Long> from;
    private final Handler handler;
    private final Thread thread;
    private final CompletableFuture<Boolean> caughtUp = new CompletableFuture<>();
    private final Queue<CompletableFuture<Boolean>> wishes = new ConcurrentLinkedQueue<>(List.of(caughtUp));
    private final List<Mark> marks = new ArrayList<>();
    private volatile @Nullable Consumer<String, byte[]> consumer;
    private volatile boolean stopped;
    private volatile boolean polling;
    private volatile long pollNanos;
    private volatile long progressNanos = System.nanoTime();
    private volatile @Nullable Throwable failure;

    private Follower(
            Cluster cluster, String name, List<String> topics, Map<TopicPartition, Long> from, Handler handler) {
        this.cluster = cluster;
        this.topics = List.copyOf(topics);
        this.from = Map.copyOf(from);
        this.handler = handler;
        this.thread = new Thread(this::run, "follow-" + name);
        thread.setDaemon(true);
    }

    /** Starts reading at the given offsets, and from the beginning where none is given. */
    public static Follower start(
            Cluster cluster, String name, List<String> topics, Map<TopicPartition, Long> from, Handler handler) {
        Follower follower = new Follower(cluster, name, topics, from, handler);
        Optional<List<ConsumerRecord<String, byte[]>>> stored =
                cluster.stored().flatMap(files -> files.read(topics, from));
        if (stored.isPresent()) {
            follower.replay(stored.get());
            return follower;
        }
        if (cluster.stored().isPresent()) {
            Offsets.settle(cluster, topics);
        }
        // A request for end offsets queues behind the fetch that is waiting at the broker.
        follower.consumer = cluster.consumer(name, Map.of("fetch.max.wait.ms", 200));
        follower.thread.start();
        return follower;
    }

    /** The latest value of every key in a compacted topic, less the removed ones. */
    public static SortedMap<String, byte[]> readAll(Cluster cluster, String topic) {
        SortedMap<String, byte[]> values = new TreeMap<>();
        Handler collect = records -> {
            for (ConsumerRecord<String, byte[]> record : records) {
                if (record.key() != null) {
                    values.compute(record.key(), (key, old) -> record.value());
                }
            }
        };
        try (Follower follower = start(cluster, "read", List.of(topic), Map.of(), collect)) {
            follower.awaitCaughtUp();
        }
        return values;
    }

    /** Whether the handler has had all that was committed when the follower started, and the follower still runs. */
    public boolean caughtUp() {
        return caughtUp.isDone() && !stopped;
    }

    /** Waits until {@link #caughtUp()}. Throws what stopped the follower, or if the broker is away for a minute. */
    public void awaitCaughtUp() {
        await(caughtUp);
    }

    /** Waits, like {@link #awaitCaughtUp()}, until the handler has had all that was committed before this call. */
    public void sync() {
        CompletableFuture<Boolean> wish = consumer == null ? caughtUp : new CompletableFuture<>();
        wishes.add(wish);
        await(wish);
    }

    /** What stopped the follower, if anything has. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Stops, and waits for the handler to return. */
    @Override
    public void close() {
        stopped = true;
        Optional.ofNullable(consumer).ifPresent(Consumer::wakeup);
        try {
            thread.join(STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void await(CompletableFuture<Boolean> reached) {
        long began = System.nanoTime();
        while (true) {
            try {
                reached.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
                return;
            } catch (ExecutionException | java.util.concurrent.TimeoutException e) {
                Throwable cause = failure;
                if (cause != null) {
                    throw cause instanceof UserException mistake
                            ? mistake
                            : new UserException("reading " + String.join(", ", topics) + " failed: " + cause, cause);
                }
                if (stopped) {
                    throw new UserException("stopped while reading " + String.join(", ", topics));
                }
                long now = System.nanoTime();
                if (polling && now - pollNanos > OVERDUE.toNanos()) {
                    // A poll is timed by the wall clock, and outlasts any step back of that.
                    consumer().wakeup();
                }
                if (Math.min(now - began, now - progressNanos) > Cluster.PATIENCE.toNanos()) {
                    throw cluster.failure(e);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new UserException("interrupted while reading " + String.join(", ", topics), e);
            }
        }
    }

    private Consumer<String, byte[]> consumer() {
        return Objects.requireNonNull(consumer);
    }

    private void replay(List<ConsumerRecord<String, byte[]>> records) {
        try {
            if (!records.isEmpty()) {
                handler.accept(records);
            }
            caughtUp.complete(true);
        } catch (Exception e) {
            LOG.error("Reading {} failed", topics, e);
            failure = e;
            stopped = true;
        }
    }

    private void run() {
        try {
            while (!stopped) {
                try {
                    step();
                } catch (TimeoutException | WakeupException e) {
                    LOG.debug("Waiting for the broker to read {}", topics, e);
                    continue;
                }
                if (!consumer().assignment().isEmpty()) {
                    deliver();
                }
            }
        } catch (Exception | Error e) {
            LOG.error("Reading {} failed", topics, e);
            failure = e;
        } finally {
            stopped = true;
            consumer().close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void step() throws InterruptedException {
        if (consumer().assignment().isEmpty() && !assign()) {
            Thread.sleep(POLL.toMillis());
            return;
        }
        // Only wishes made before the request may take its answer.
        int asked = wishes.size();
        if (asked > 0) {
            Map<TopicPartition, Long> ends = consumer().endOffsets(consumer().assignment(), REQUEST);
            for (int i = 0; i < asked; i++) {
                marks.add(new Mark(ends, wishes.remove()));
            }
        }
        marks.removeIf(mark -> passed(mark.ends()) && mark.reached().complete(true));
    }

    private boolean assign() {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : topics) {
            List<PartitionInfo> found = consumer().partitionsFor(topic, REQUEST);
            if (found.isEmpty()) {
                return false;
            }
            found.forEach(info -> partitions.add(new TopicPartition(topic, info.partition())));
        }
        consumer().assign(partitions);
        consumer().seekToBeginning(partitions);
        for (TopicPartition partition : partitions) {
            Long offset = from.get(partition);
            if (offset != null) {
                consumer().seek(partition, offset);
            }
        }
        return true;
    }

    private boolean passed(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer().position(end.getKey(), REQUEST) >= end.getValue());
    }

    private void deliver() throws Exception {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        pollNanos = System.nanoTime();
        polling = true;
        try {
            consumer().poll(POLL).forEach(records::add);
        } catch (WakeupException e) {
            LOG.debug("Woken while reading {}", topics);
        } finally {
            polling = false;
        }
        if (!records.isEmpty() && !stopped) {
            handler.accept(records);
            progressNanos = System.nanoTime();
        }
    }
}
