package org.spinwatch.core.catalog;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.TopicTable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;

/** The catalogue in a cluster. Holds no connection. For many changes at once, use a {@link CatalogWriter}. */
public final class Catalog {
    /** The topics that hold it. */
    public static final List<String> TOPICS = List.of(Topics.CATALOG, Topics.FINGERPRINTS);

    /** After this, the broker aborts a change whose writer has died. */
    static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final TopicTable<CatalogEntry> table;

    public Catalog(Cluster cluster) {
        this.cluster = cluster;
        table = new TopicTable<>(cluster, Topics.CATALOG, CatalogEntry::decode);
    }

    /** Every readable entry, by track id. */
    public List<CatalogEntry> list() {
        if (cluster.stored().isEmpty()) {
            settle();
        }
        return table.values().toList();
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
