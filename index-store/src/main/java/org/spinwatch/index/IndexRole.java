package org.spinwatch.index;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.runtime.Worker;

/** Keeps an index in step with the catalogue for as long as it runs. Close it after all that reads the store. */
public final class IndexRole implements Role {
    private static final Logger LOG = LoggerFactory.getLogger(IndexRole.class);
    private static final Duration RETRY = Duration.ofSeconds(1);
    private static final Duration STOP = Duration.ofSeconds(30);

    private static final long SYNC_MILLIS = 20;

    /** A command that is bringing the index up to date lets go of it within this many tries. */
    private static final int BUSY_TRIES = 30;

    private final Cluster cluster;
    private final Path folder;
    private final Shard shard;
    private final Worker worker = new Worker("index", this::run);
    private final CountDownLatch settled = new CountDownLatch(1);
    private volatile @Nullable IndexStore store;
    private volatile @Nullable RemoteFingerprints loans;

    /** Lookups find only the shard's tracks. The words of the others are read from Kafka when they are asked for. */
    public IndexRole(Cluster cluster, Path folder, Shard shard) {
        this.shard = shard;
        this.cluster = cluster;
        this.folder = folder;
    }

    @Override
    public void start() {
        worker.start();
    }

    /** Whether the store has all that was in the catalogue at the start. */
    @Override
    public boolean ready() {
        return settled.getCount() == 0 && worker.active();
    }

    /** Waits until {@link #ready()}, or throws {@link UserException} if the role fails or is closed first. */
    public void awaitCaughtUp() throws InterruptedException {
        settled.await();
        if (!ready()) {
            Throwable cause = failure().orElse(null);
            throw new UserException(cause == null ? "the index was closed" : String.valueOf(cause.getMessage()), cause);
        }
    }

    /** Waits until the store has all that is in the catalogue now. Throws {@link UserException} if Kafka is away. */
    public void sync() throws InterruptedException {
        Map<TopicPartition, Long> ends = new Catalog(cluster).settle();
        while (ready() && !store().hasRead(ends)) {
            Thread.sleep(SYNC_MILLIS);
        }
    }

    /** The store, once {@link #ready()}. */
    public IndexStore store() {
        IndexStore opened = store;
        if (opened == null) {
            throw new IllegalStateException("the index has not caught up");
        }
        return opened;
    }

    @Override
    public Optional<Throwable> failure() {
        return worker.failure();
    }

    @Override
    public void close() {
        worker.stop(Duration.ZERO);
        settled.countDown();
        worker.interrupt(STOP);
        IndexStore opened = store;
        if (opened != null && !worker.alive()) {
            opened.close();
        }
        RemoteFingerprints borrowed = loans;
        if (borrowed != null) {
            borrowed.close();
        }
    }

    private void run() {
        try {
            loans = shard.isWhole() ? null : new RemoteFingerprints(cluster);
            IndexStore opened = open();
            store = opened;
            do {
                follow(opened);
            } while (worker.pause(RETRY));
        } catch (InterruptedException | RuntimeException | Error e) {
            // Those who wait must find the failure when they wake.
            worker.fail(e);
        } finally {
            settled.countDown();
        }
    }

    private IndexStore open() throws InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return IndexStore.open(folder, shard, loans);
            } catch (IndexBusyException e) {
                if (tries == BUSY_TRIES || !worker.pause(RETRY)) {
                    throw e;
                }
            }
        }
    }

    /** Returns when the broker is away. What was not committed is read again. */
    private void follow(IndexStore opened) {
        try (IndexFollower follower = new IndexFollower(cluster, opened)) {
            follower.catchUp();
            settled.countDown();
            while (worker.active()) {
                follower.step();
            }
        } catch (FormatException e) {
            throw e;
        } catch (UserException | RetriableException e) {
            if (worker.active()) {
                LOG.warn("The index is waiting: {}", e.getMessage());
            }
        }
    }
}
