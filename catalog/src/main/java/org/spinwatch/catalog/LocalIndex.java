package org.spinwatch.catalog;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.index.IndexBusyException;
import org.spinwatch.index.IndexFollower;
import org.spinwatch.index.IndexStore;

/** Opens a data folder's index for reading, with all that is in the catalogue, whether or not {@code run} is up. */
public final class LocalIndex {
    private static final Duration RETRY = Duration.ofMillis(250);
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private LocalIndex() {}

    public static Path folder(Path data) {
        return data.resolve("index");
    }

    /** Brings the index up to date or, if it has a writer, waits for that to do so. */
    public static IndexStore current(Cluster cluster, Path data) {
        Path folder = folder(data);
        Map<TopicPartition, Long> ends = null;
        String clusterId = "";
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - deadline < 0 && !Thread.currentThread().isInterrupted()) {
            if (catchUp(cluster, folder)) {
                return IndexStore.openReadOnly(folder)
                        .orElseThrow(() -> new UserException("the index in " + folder + " has just been deleted"));
            }
            if (ends == null) {
                ends = new Catalog(cluster).settle();
                clusterId = idOf(cluster);
            }
            Optional<IndexStore> store = ifItHasRead(folder, clusterId, ends);
            if (store.isPresent()) {
                return store.get();
            }
            LockSupport.parkNanos(RETRY.toNanos());
        }
        throw new UserException("the Spinwatch that keeps the index in " + folder + " has not caught up with Kafka at "
                + cluster.bootstrapServers() + "; does it use another cluster?");
    }

    private static boolean catchUp(Cluster cluster, Path folder) {
        try (IndexStore store = IndexStore.open(folder)) {
            IndexFollower.catchUp(cluster, store);
            return true;
        } catch (IndexBusyException e) {
            return false;
        }
    }

    /** The index in {@code folder}, if it has read that cluster's catalogue up to these ends. */
    public static Optional<IndexStore> ifItHasRead(Path folder, String clusterId, Map<TopicPartition, Long> ends) {
        try {
            Optional<IndexStore> store = IndexStore.openReadOnly(folder);
            if (store.isPresent() && !store.get().hasRead(clusterId, ends)) {
                store.get().close();
                return Optional.empty();
            }
            return store;
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LoggerFactory.getLogger(LocalIndex.class).debug("The index is left to its writer to rebuild", e);
            return Optional.empty();
        }
    }

    private static String idOf(Cluster cluster) {
        Admin admin = cluster.admin();
        try {
            return cluster.await(admin.describeCluster().clusterId());
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
