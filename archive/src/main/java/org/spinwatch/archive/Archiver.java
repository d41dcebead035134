package org.spinwatch.archive;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.Limits;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;

/**
 * Compresses the queue into the archive once a minute, and keeps the plays' evidence. Any number of processes may run
 * it: they share the queue's partitions, and the one with the first keeps the evidence.
 */
final class Archiver implements Role {
    private static final Duration USUAL_PAUSE = Duration.ofMinutes(1);
    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration RETRY = Duration.ofSeconds(3);
    private static final Duration STOP = Duration.ofSeconds(4);
    private static final TopicPartition FIRST = new TopicPartition(Topics.AUDIO, 0);

    /** Audio must be compressed, and become evidence, long before a short age has run out. */
    private static final int PAUSES_AN_AGE = 10;

    private final Cluster cluster;
    private final KeptAudio kept;
    private final Duration longestPause;
    private final Thread thread = new Thread(this::run, "archiver");
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    /** The caller closes {@code kept}, after this. */
    Archiver(Cluster cluster, KeptAudio kept) {
        this(cluster, kept, USUAL_PAUSE);
    }

    Archiver(Cluster cluster, KeptAudio kept, Duration longestPause) {
        this.cluster = cluster;
        this.kept = kept;
        this.longestPause = longestPause;
        thread.setDaemon(true);
    }

    @Override
    public void start() {
        thread.start();
    }

    @Override
    public boolean ready() {
        return thread.isAlive();
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** What it was in the middle of stays in the queue. */
    @Override
    public void close() {
        stopped = true;
        try {
            // With time to leave the group, the next archiver need not wait for this one's session to run out.
            thread.join(STOP.toMillis());
            thread.interrupt();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        while (!stopped && failure == null) {
            try (QueueCompressor compressor = new QueueCompressor(cluster);
                    EvidenceFollower evidence = new EvidenceFollower(cluster, kept)) {
                while (!stopped) {
                    cycle(compressor, evidence);
                }
            } catch (KafkaException | UserException e) {
                if (!stopped) {
                    LoggerFactory.getLogger(Archiver.class).warn("Archiving starts afresh: {}", e.getMessage());
                    LockSupport.parkNanos(RETRY.toNanos());
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            }
        }
    }

    private void cycle(QueueCompressor compressor, EvidenceFollower evidence) {
        Set<TopicPartition> own = compressor.idle(TICK);
        if (own.isEmpty()) {
            return;
        }
        long began = System.nanoTime();
        if (own.contains(FIRST)) {
            evidence.mark();
        }
        Map<TopicPartition, Long> ends = kept.offsets().ends(Topics.AUDIO);
        boolean more = false;
        for (TopicPartition partition : own) {
            more |= !stopped && compressor.round(partition, ends.getOrDefault(partition, 0L));
        }
        more |= !stopped && own.contains(FIRST) && evidence.step();
        long pause = Math.min(
                longestPause.toMillis(),
                Limits.read(cluster, kept.offsets()).age().toMillis() / PAUSES_AN_AGE);
        while (!more
                && !stopped
                && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) + TICK.toMillis() < pause) {
            compressor.idle(TICK);
        }
    }
}
