package org.spinwatch.archive.rescan;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.RangeReader;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;

/** The cluster's one re-scan, in whichever process it runs. Thread-safe. */
public final class RescanJobs implements AutoCloseable {
    private static final TopicPartition JOBS = new TopicPartition(Topics.RESCANS, 0);

    /** Readers of the log wait this long for the transaction of a re-scan that was killed. */
    private static final int TRANSACTION_MILLIS = 15_000;

    private final Cluster cluster;
    private final Offsets offsets;
    private final RangeReader tail;
    private long position;
    private @Nullable RescanJob latest;

    /** The caller closes {@code offsets}, after this. */
    public RescanJobs(Cluster cluster, Offsets offsets) {
        this.cluster = cluster;
        this.offsets = offsets;
        tail = new RangeReader(cluster, Map.of());
    }

    /** The producer of plays and jobs. All re-scans share its id, so that making one stops the re-scan that runs. */
    public Producer<String, byte[]> takeOver() {
        Producer<String, byte[]> producer = cluster.producer(
                "rescan", Map.of("transactional.id", "spinwatch.rescan", "transaction.timeout.ms", TRANSACTION_MILLIS));
        try {
            producer.initTransactions();
            return producer;
        } catch (RuntimeException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
    }

    public synchronized Optional<RescanJob> latest() {
        long end = offsets.ends(Topics.RESCANS).getOrDefault(JOBS, 0L);
        byte[] newest = null;
        tail.seek(JOBS, position, end);
        for (var next = tail.next(); next.isPresent(); next = tail.next()) {
            newest = next.get().value();
        }
        position = end;
        try {
            latest = newest == null ? latest : RescanJob.decode(newest);
        } catch (FormatException e) {
            LoggerFactory.getLogger(RescanJobs.class).warn("Passing over a record: {}", e.getMessage());
            latest = null;
        }
        return Optional.ofNullable(latest);
    }

    /** Stops the re-scan that is running, and says whether one was. Its plays stay, and it can be resumed. */
    public boolean stop() {
        if (running().isEmpty()) {
            return false;
        }
        try {
            Producer<String, byte[]> producer = takeOver();
            try {
                Optional<RescanJob> job = running();
                job.ifPresent(stopped -> store(producer, stopped.ended(RescanJob.State.STOPPED, null)));
                return job.isPresent();
            } finally {
                producer.close(Duration.ZERO);
            }
        } catch (KafkaException e) {
            throw new UserException("stopping the re-scan failed: " + e.getMessage(), e);
        }
    }

    /** Stores a job in a transaction of its own. */
    public static void store(Producer<String, byte[]> producer, RescanJob job) {
        producer.beginTransaction();
        var unused = producer.send(job.toRecord()); // The commit throws if this fails.
        producer.commitTransaction();
    }

    private Optional<RescanJob> running() {
        return latest().filter(job -> job.state() == RescanJob.State.RUNNING);
    }

    @Override
    public synchronized void close() {
        tail.close();
    }
}
