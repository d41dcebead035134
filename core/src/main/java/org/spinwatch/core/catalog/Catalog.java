package org.spinwatch.core.catalog;

import org.spinwatch.core.kafka.Offsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;

/** The catalogue in a cluster. Holds no connection. For many changes at once, use a {@link CatalogWriter}. */
public final class Catalog {
    /** The topics that hold it. */
    public static final List<String> TOPICS = List.of(Topics.CATALOG, Topics.FINGERPRINTS);

    /** After this, the broker aborts a change whose writer has died. */
    static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(30);

    private final Cluster cluster;

    public Catalog(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Every readable entry, by track id. */
    public List<CatalogEntry> list() {
        if (cluster.stored().isEmpty()) {
            settle();
        }
        List<CatalogEntry> entries = new ArrayList<>();
        Follower.readAll(cluster, Topics.CATALOG).forEach((id, bytes) -> {
            try {
                entries.add(CatalogEntry.decode(bytes));
            } catch (FormatException e) {
                e.rethrowIfTooNew();
                LoggerFactory.getLogger(Catalog.class).warn("Passing over track {}: {}", id, e.getMessage());
            }
        });
        return entries;
    }

    /**
     * Gives the track with this id other metadata. Its audio and duration stay.
     *
     * @return false if there is no such track
     * @throws UserException if a field is not valid
     */
    public boolean edit(Track track) {
        try (CatalogWriter writer = new CatalogWriter(cluster)) {
            CatalogEntry entry = writer.entry(track.id());
            if (entry != null) {
                writer.update(track, entry.source());
            }
            return entry != null;
        }
    }

    /** Takes a track out, and says whether there was one. Its plays stay. */
    public boolean remove(String id) {
        try (CatalogWriter writer = new CatalogWriter(cluster)) {
            return writer.remove(id);
        }
    }

    /**
     * Waits until every change begun so far is readable or aborted, which is a moment after its commit has returned.
     *
     * @return the offsets up to which the {@link #TOPICS} can now be read
     */
    public Map<TopicPartition, Long> settle() {
return Offsets.settle(cluster, TOPICS);
    }


}
