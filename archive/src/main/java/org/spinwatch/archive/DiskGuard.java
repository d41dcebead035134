package org.spinwatch.archive;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

/** Keeps a reserve free on the brokers' disks, whatever the budgets allow: old audio gives way, so that monitoring goes on. */
public final class DiskGuard implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(DiskGuard.class);
    private static final Duration PAUSE = Duration.ofSeconds(2);

    /** Room for a compaction, a day's log and the like. */
    private static final long RESERVE_BYTES = 100_000_000;

    /** Half a minute of a station's audio and state. */
    private static final long STATION_BYTES = 1_000_000;

    /** Above this much free space, the stations need not be counted. */
    private static final long PLENTY_BYTES = 5_000_000_000L;

    private static final Duration RECOUNT = Duration.ofMinutes(1);

    /** A disk that stays full is short again and again. That is one shortage, until it has not been for this long. */
    private static final Duration CALM = Duration.ofHours(1);

    private final Cluster cluster;
    private final KeptAudio kept;
    private final Clearance clearance;
    private final Worker worker = new Worker("disk-guard", this::run);
    private volatile double freeBytes = Double.NaN;
    private volatile @Nullable Long shortNanos;
    private @Nullable Long countedNanos;
    private long reserve = RESERVE_BYTES;
    private long lastRoom;

    public DiskGuard(Cluster cluster, int sampleRate, MeterRegistry meters) {
        this.cluster = cluster;
        kept = new KeptAudio(cluster);
        clearance = new Clearance(cluster, kept, sampleRate);
        Gauge.builder("spinwatch.disk.free", () -> freeBytes)
                .baseUnit("bytes")
                .description("Free space on the brokers' fullest disk")
                .register(meters);
        Gauge.builder("spinwatch.disk.low", () -> isWithin(shortNanos, CALM) ? 1 : 0)
                .description("Whether audio has had to give way to a full disk in the last hour")
                .register(meters);
    }

    @Override
    public void start() {
        worker.start();
    }

    @Override
    public boolean ready() {
        return worker.active();
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.interrupt(Duration.ZERO);
        kept.close();
    }

    private void run() throws InterruptedException {
        while (worker.pause(PAUSE)) {
            try {
                Disk.fullest(cluster, kept.offsets().admin()).ifPresent(this::check);
            } catch (UserException | KafkaException | IllegalStateException e) {
                if (e.getCause() instanceof AuthorizationException) {
                    LOG.warn("The brokers' disks are not watched: {}", e.getMessage());
                    return;
                }
                LOG.debug("Cannot watch the brokers' disks just now", e);
            }
        }
    }

    /** Acts on one reading. */
    void check(Disk disk) {
        freeBytes = (double) disk.free();
        if (disk.free() < PLENTY_BYTES && !isWithin(countedNanos, RECOUNT)) {
            reserve = RESERVE_BYTES + STATION_BYTES * new Stations(cluster).count();
            countedNanos = System.nanoTime();
        }
        // A broker stops counting a file a second before it deletes it, which makes one reading too low.
        long room = disk.free() + disk.audioBytes();
        long free = Math.max(room, lastRoom) - disk.audioBytes();
        lastRoom = room;
        if (free < reserve) {
            clearance.free(disk, reserve + reserve / 4 - free, free < reserve / 2);
            if (!isWithin(shortNanos, CALM)) {
                LOG.warn("Only {} MB of Kafka's disk are free, so the oldest audio is deleted", free / 1_000_000);
                Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
                cluster.send(List.of(new Event.DiskLow(now, free, reserve).toRecord()));
            }
            shortNanos = System.nanoTime();
        }
    }

    private static boolean isWithin(@Nullable Long nanos, Duration ago) {
        return nanos != null && System.nanoTime() - nanos < ago.toNanos();
    }
}
