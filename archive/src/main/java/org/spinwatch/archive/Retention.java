package org.spinwatch.archive;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.store.ArchiveUsage;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

/** Keeps the audio: runs an {@link Archiver} and a {@link Trimmer}. Any number of processes may. */
public final class Retention implements Role {
    private static final long LEAST_PAUSE_SECONDS = 5;
    private static final long LONGEST_PAUSE_SECONDS = 60;

    /** Trimming goes through every reel, so a large archive, whose margin is large too, is trimmed less often. */
    private static final long BYTES_A_PAUSED_SECOND = 500_000_000;

    private final KeptAudio kept;
    private final Archiver archiver;
    private final Trimmer trimmer;
    private final MeterRegistry meters;
    private final Worker worker = new Worker("archive", this::run);
    private volatile @Nullable Instant oldest;
    private volatile long archiveBytes;
    private volatile long evidenceBytes;

    public Retention(Cluster cluster, int sampleRate, MeterRegistry meters) {
        this.meters = meters;
        kept = new KeptAudio(cluster);
        archiver = new Archiver(cluster, kept);
        trimmer = new Trimmer(cluster, kept, sampleRate);
    }

    @Override
    public void start() {
        Gauge.builder("spinwatch.archive.reach", () -> secondsSince(oldest))
                .baseUnit("seconds")
                .description("The age of the oldest audio that is kept")
                .register(meters);
        Gauge.builder("spinwatch.archive.size", () -> archiveBytes)
                .baseUnit("bytes")
                .description("The compressed audio in the archive")
                .register(meters);
        Gauge.builder("spinwatch.evidence.size", () -> evidenceBytes)
                .baseUnit("bytes")
                .description("The audio that is kept as the evidence of plays")
                .register(meters);
        archiver.start();
        worker.start();
    }

    @Override
    public boolean ready() {
        return worker.alive() && archiver.ready();
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure().or(archiver::failure);
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
        archiver.close();
        kept.close();
    }

    private void run() throws InterruptedException {
        do {
            trim();
        } while (worker.pause(Duration.ofSeconds(
                Math.min(LONGEST_PAUSE_SECONDS, LEAST_PAUSE_SECONDS + archiveBytes / BYTES_A_PAUSED_SECOND))));
    }

    private void trim() {
        try {
            ArchiveUsage left = trimmer.trim();
            archiveBytes = left.bytes(Topics.KEPT_AUDIO);
            evidenceBytes = left.bytes(Topics.EVIDENCE);
            oldest = Stream.concat(left.oldest(Topics.KEPT_AUDIO).stream(), kept.queue().oldest().stream())
                    .min(Instant::compareTo)
                    .orElse(null);
        } catch (UserException | KafkaException e) {
            if (worker.active()) {
                LoggerFactory.getLogger(Retention.class).warn("Cannot trim the archive: {}", e.getMessage());
            }
        }
    }

    private static double secondsSince(@Nullable Instant time) {
        return time == null ? 0 : (System.currentTimeMillis() - time.toEpochMilli()) / 1e3;
    }
}
