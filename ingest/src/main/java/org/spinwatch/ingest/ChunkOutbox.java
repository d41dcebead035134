package org.spinwatch.ingest;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

/**
 * Carries records to Kafka in order, and never makes a station wait. While the broker is away they pile up to a limit.
 * Past it new audio is dropped, which the matcher sees as a gap; health events have a little more room.
 */
public final class ChunkOutbox {
    private static final Logger LOG = LoggerFactory.getLogger(ChunkOutbox.class);
    private static final long HEALTH_ROOM_BYTES = 8 << 20;
    private static final Duration FLUSH = Duration.ofSeconds(5);

    private final Producer<String, byte[]> producer;
    private final long limitBytes;
    private final BlockingQueue<ProducerRecord<String, byte[]>> queue = new LinkedBlockingQueue<>();
    private final AtomicLong bytes = new AtomicLong();
    private final AtomicBoolean dropping = new AtomicBoolean();
    private final Counter dropped;
    private final Worker worker = new Worker("ingest-outbox", this::run);

    public ChunkOutbox(Cluster cluster, long limitBytes, MeterRegistry registry) {
        this.limitBytes = limitBytes;
        this.producer = cluster.producer(
                "ingest",
                Map.of(
                        // Nothing expires; what does not fit in the producer waits in the queue.
                        "delivery.timeout.ms",
                        Integer.MAX_VALUE,
                        "max.block.ms",
                        1_000,
                        "buffer.memory",
                        8 << 20,
                        "batch.size",
                        128 << 10,
                        "linger.ms",
                        50));
        dropped = registry.counter("spinwatch.ingest.dropped.chunks");
        registry.gauge("spinwatch.ingest.buffered.bytes", bytes);
        worker.start();
    }

    public void offer(ProducerRecord<String, byte[]> record) {
        boolean audio = record.topic().equals(Topics.AUDIO);
        long held = bytes.get();
        if (audio && dropping.get() && held < limitBytes / 2 && dropping.compareAndSet(true, false)) {
            LOG.warn("Kafka is taking audio again");
        }
        // Dropping goes on until there is real room, so that there is one gap and not many.
        if (audio ? dropping.get() || held >= limitBytes : held >= limitBytes + HEALTH_ROOM_BYTES) {
            if (dropping.compareAndSet(false, true)) {
                LOG.warn("Kafka is not taking audio and {} MB are waiting: dropping new audio", limitBytes >> 20);
            }
            dropped.increment();
            return;
        }
        bytes.addAndGet(record.value().length);
        queue.add(record);
    }

    /** Why Kafka refuses this process's records for good, if it does. */
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    /** Sends what it can within a few seconds. */
    public void close() {
        long began = System.nanoTime();
        worker.stop(FLUSH);
        worker.interrupt(Duration.ZERO);
        Duration left = FLUSH.minusNanos(System.nanoTime() - began);
        producer.close(left.isNegative() ? Duration.ZERO : left);
    }

    private void run() {
        try {
            while (worker.active() || !queue.isEmpty()) {
                ProducerRecord<String, byte[]> record = queue.poll(100, TimeUnit.MILLISECONDS);
                while (record != null && !hand(record)) {
                    Thread.sleep(100);
                }
            }
        } catch (InterruptedException | InterruptException e) {
            LOG.warn("Stopped with {} records that Kafka did not take", queue.size() + 1);
        }
    }

    /** Returns false if the producer has no room for the record or does not yet know where it goes. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    private boolean hand(ProducerRecord<String, byte[]> record) {
        AtomicBoolean taken = new AtomicBoolean(true);
        int size = record.value().length;
        String topic = record.topic();
        Thread sender = Thread.currentThread();
        producer.send(record, (written, error) -> {
            if (error instanceof RetriableException && Thread.currentThread().equals(sender)) {
                taken.set(false);
                return;
            }
            bytes.addAndGet(-size);
            if (error instanceof AuthorizationException || error instanceof AuthenticationException) {
                worker.fail(new UserException("Kafka refuses writes to " + topic + ": " + error.getMessage(), error));
            } else if (error != null && worker.active()) {
                dropped.increment();
                LOG.warn("Kafka refused a record for {}: {}", topic, error.toString());
            }
        });
        return taken.get();
    }
}
