package org.spinwatch.archive.rescan;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.RangeReader;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;

/** The cluster's one re-scan, in whichever process it runs. Thread-safe. */
public final class RescanJobs implements AutoCloseable {
    private static final TopicPartition JOBS = new TopicPartition(Topics.RESCANS, 0);

    /** Readers of the log wait this long for the transaction of a re-scan that was killed. */
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(15);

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

    /** The writer of plays and jobs. All re-scans share its id, so that making one stops the re-scan that runs. */
    public TransactionalWriter takeOver() {
        return new TransactionalWriter(cluster, "rescan", "spinwatch.rescan", TRANSACTION_TIMEOUT);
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
        try (TransactionalWriter writer = takeOver()) {
            Optional<RescanJob> job = running();
            job.ifPresent(stopped -> store(writer, stopped.ended(RescanJob.State.STOPPED, null)));
            return job.isPresent();
        } catch (KafkaException e) {
            throw new UserException("stopping the re-scan failed: " + e.getMessage(), e);
        }
    }

    /** Stores a job in a transaction of its own. */
    public static void store(TransactionalWriter writer, RescanJob job) {
        writer.commit(List.of(job.toRecord()));
    }

    private Optional<RescanJob> running() {
        return latest().filter(job -> job.state() == RescanJob.State.RUNNING);
    }

    @Override
    public synchronized void close() {
        tail.close();
    }
}
