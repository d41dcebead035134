package org.spinwatch.core.catalog;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;

/**
 * Changes the catalogue; all of a change is in one transaction. It knows the catalogue as it was on opening, with its
 * own changes since. Thread-safe. Once Kafka has failed a change, it refuses all further ones.
 */
public final class CatalogWriter implements AutoCloseable {
    private static final Duration BULK_LINGER = Duration.ofSeconds(1);
    private static final int MAX_STAGED_BYTES = 8 << 20;

    private final Cluster cluster;
    private final Duration linger;
    private final List<ProducerRecord<String, byte[]>> staged = new ArrayList<>();
    private long stagedBytes;
    private long flushedNanos = System.nanoTime();
    private final Map<String, CatalogEntry> entries = new TreeMap<>();
    private final SecureRandom random = new SecureRandom();
    private @Nullable TransactionalWriter writer;
    private int partitions;
    private @Nullable UserException failure;

    /** A writer that commits each change before it returns. */
    public CatalogWriter(Cluster cluster) {
        this(cluster, Duration.ZERO);
    }

    private CatalogWriter(Cluster cluster, Duration linger) {
        this.linger = linger;
        this.cluster = cluster;
        new Catalog(cluster).list().forEach(entry -> entries.put(entry.track().id(), entry));
    }

    /**
     * A writer that commits about once a second, since a transaction takes longer than fingerprinting a short track.
     * The caller must {@link #flush()} after its last change.
     */
    public static CatalogWriter inBulk(Cluster cluster) {
        return new CatalogWriter(cluster, BULK_LINGER);
    }

    /** Every entry, by track id. */
    public synchronized List<CatalogEntry> entries() {
        return List.copyOf(entries.values());
    }

    public synchronized @Nullable CatalogEntry entry(String id) {
        return entries.get(id);
    }

    /** Adds a track with its encoded fingerprint, in place of any with the same id. */
    public synchronized CatalogEntry put(
            Track track,
            long samples,
            String scheme,
            String parameters,
            CatalogEntry.Source source,
            List<byte[]> parts) {
        long recording = random.nextLong(1, PartKey.RECORDING_LIMIT);
        CatalogEntry entry = new CatalogEntry(
                TrackFields.checked(track), recording, samples, parts.size(), scheme, parameters, source);
        change(track.id(), entry, parts);
        return entry;
    }

    /** Rewrites the entry of the track with this id. Its fingerprint and duration stay. */
    public synchronized CatalogEntry update(Track track, CatalogEntry.Source source) {
        CatalogEntry old = entries.get(track.id());
        if (old == null) {
            throw new UserException("there is no track " + track.id());
        }
        Track edited = TrackFields.checked(track.with(track.id(), old.track().durationSeconds()));
        CatalogEntry entry = new CatalogEntry(
                edited, old.recording(), old.samples(), old.parts(), old.scheme(), old.parameters(), source);
        if (!entry.equals(old)) {
            change(track.id(), entry, List.of());
        }
        return entry;
    }

    /** Takes a track out, and says whether there was one. */
    public synchronized boolean remove(String id) {
        boolean known = entries.containsKey(id);
        if (known) {
            change(id, null, List.of());
        }
        return known;
    }

    /** Commits the changes so far. */
    public synchronized void flush() {
        if (!staged.isEmpty()) {
            withKafka(sender -> sender.commit(staged));
        }
        staged.clear();
        stagedBytes = 0;
        flushedNanos = System.nanoTime();
    }

    /** Whether Kafka has failed a change. */
    public synchronized boolean failed() {
        return failure != null;
    }

    @Override
    public synchronized void close() {
        if (writer != null) {
            writer.close();
        }
    }

    /** Stages the new parts, the entry or its removal, and the removal of parts that no entry names any more. */
    private void change(String id, @Nullable CatalogEntry entry, List<byte[]> newParts) {
        withKafka(sender -> {
            int partition = Math.floorMod(id.hashCode(), partitions);
            for (int part = 0; entry != null && part < newParts.size(); part++) {
                String key = new PartKey(entry.recording(), part).encode();
                staged.add(new ProducerRecord<>(Topics.FINGERPRINTS, partition, key, newParts.get(part)));
                stagedBytes += newParts.get(part).length;
            }
            staged.add(new ProducerRecord<>(Topics.CATALOG, id, entry == null ? null : entry.encode()));
            CatalogEntry old = entries.get(id);
            if (old != null && (entry == null || entry.recording() != old.recording())) {
                for (int part = 0; part < old.parts(); part++) {
                    String key = new PartKey(old.recording(), part).encode();
                    staged.add(new ProducerRecord<>(Topics.FINGERPRINTS, partition, key, null));
                }
            }
        });
        entries.compute(id, (key, old) -> entry);
        if (System.nanoTime() - flushedNanos >= linger.toNanos() || stagedBytes >= MAX_STAGED_BYTES) {
            flush();
        }
    }

    private void withKafka(Consumer<TransactionalWriter> action) {
        if (failure != null) {
            throw failure;
        }
        try {
            action.accept(writer());
        } catch (KafkaException e) {
            failure = new UserException(
                    "Kafka at " + cluster.bootstrapServers() + " did not take the tracks: " + e.getMessage(), e);
            throw failure;
        }
    }

    private TransactionalWriter writer() {
        if (writer == null) {
            writer = new TransactionalWriter(
                    cluster, "catalog", "spinwatch-catalog-" + UUID.randomUUID(), Catalog.TRANSACTION_TIMEOUT);
            partitions = writer.partitions(Topics.FINGERPRINTS);
        }
        return writer;
    }
}
