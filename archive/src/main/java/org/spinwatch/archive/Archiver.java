package org.spinwatch.archive;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.Limits;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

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
    private final Worker worker = new Worker("archiver", this::run);

    /** The caller closes {@code kept}, after this. */
    Archiver(Cluster cluster, KeptAudio kept) {
        this(cluster, kept, USUAL_PAUSE);
    }

    Archiver(Cluster cluster, KeptAudio kept, Duration longestPause) {
        this.cluster = cluster;
        this.kept = kept;
        this.longestPause = longestPause;
    }

    @Override
    public void start() {
        worker.start();
    }

    @Override
    public boolean ready() {
        return worker.alive();
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    /** What it was in the middle of stays in the queue. */
    @Override
    public void close() {
        // With time to leave the group, the next archiver need not wait for this one's session to run out.
        worker.stop(STOP);
        worker.interrupt(Duration.ZERO);
    }

    private void run() throws InterruptedException {
        do {
            try (QueueCompressor compressor = new QueueCompressor(cluster);
                    EvidenceFollower evidence = new EvidenceFollower(cluster, kept)) {
                while (worker.active()) {
                    cycle(compressor, evidence);
                }
            } catch (KafkaException | UserException e) {
                if (worker.active()) {
                    LoggerFactory.getLogger(Archiver.class).warn("Archiving starts afresh: {}", e.getMessage());
                }
            }
        } while (worker.pause(RETRY));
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
            more |= worker.active() && compressor.round(partition, ends.getOrDefault(partition, 0L));
        }
        more |= worker.active() && own.contains(FIRST) && evidence.step();
        long pause = Math.min(
                longestPause.toMillis(),
                Limits.read(cluster, kept.offsets()).age().toMillis() / PAUSES_AN_AGE);
        while (!more
                && worker.active()
                && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) + TICK.toMillis() < pause) {
            compressor.idle(TICK);
        }
    }
}
