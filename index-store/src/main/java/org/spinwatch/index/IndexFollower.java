package org.spinwatch.index;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.PartKey;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;

/** Feeds a writable store from the catalogue's topics, on the caller's thread. */
public final class IndexFollower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(IndexFollower.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** How long a change may wait for others to share its commit. */
    private static final Duration LINGER = Duration.ofMillis(500);

    static final int BACKLOG_MERGE_RATIO = 1;
    static final int SETTLED_MERGE_RATIO = 8;

    private final Cluster cluster;
    private final IndexStore store;
    private final IndexWriter writer;
    private final Consumer<String, byte[]> consumer;
    private final Map<TopicPartition, Bookmark> bookmarks = new HashMap<>();
    private long committedNanos = System.nanoTime();

    IndexFollower(Cluster cluster, IndexStore store) {
        this.cluster = cluster;
        this.store = store;
        writer = new IndexWriter(store);
        consumer = cluster.consumer(
                "index",
                Map.of(
                        "fetch.max.wait.ms", 200,
                        "max.poll.records", 20,
                        "fetch.max.bytes", 16 << 20,
                        "receive.buffer.bytes", -1));
    }

    /** Brings a store up to all that has been committed to the catalogue so far. */
    public static void catchUp(Cluster cluster, IndexStore store) {
        try (IndexFollower follower = new IndexFollower(cluster, store)) {
            follower.catchUp();
        }
    }

    /** Starts from the store's offsets, or afresh if they are not this cluster's, and reads to the end. */
    void catchUp() {
        Map<TopicPartition, Long> ends = new Catalog(cluster).settle();
        String origin = origin() + store.shard().suffix();
        Checkpoint stored = store.contents().checkpoint();
        if (!stored.origin().equals(origin) || !Bookmark.allHold(cluster, stored.bookmarks())) {
            if (!stored.origin().isEmpty()) {
                LOG.warn(
                        "Rebuilding the index in {}: it is of another catalogue, or has what Kafka has lost",
                        store.folder());
            }
            writer.reset(origin);
        }
        consumer.assign(ends.keySet());
        consumer.seekToBeginning(ends.keySet());
        bookmarks.putAll(store.contents().checkpoint().bookmarks());
        // With the epoch, a loss from now on moves the consumer back, and the next record shows it.
        bookmarks.forEach((partition, bookmark) -> consumer.seek(partition, bookmark.toPosition()));
        long progressNanos = System.nanoTime();
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            if (read()) {
                progressNanos = System.nanoTime();
            } else if (System.nanoTime() - progressNanos > PATIENCE.toNanos()) {
                throw new UserException("Kafka at " + cluster.bootstrapServers() + " does not answer");
            }
        }
        commit(SETTLED_MERGE_RATIO);
    }

    /** Takes in what arrives within a moment, after {@link #catchUp()}. */
    void step() {
        if (!read() || System.nanoTime() - committedNanos > LINGER.toNanos()) {
            commit(SETTLED_MERGE_RATIO);
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private boolean read() {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        for (ConsumerRecord<String, byte[]> record : records) {
            Bookmark read = bookmarks.get(new TopicPartition(record.topic(), record.partition()));
            if (read != null && read.isOverwrittenBy(record)) {
                throw new UserException("Kafka has lost the end of " + record.topic());
            }
            try {
                apply(record);
            } catch (FormatException e) {
                e.rethrowIfTooNew();
                LOG.warn("Passing over {} in {}: {}", record.key(), record.topic(), e.getMessage());
            }
        }
        records.nextOffsets()
                .forEach((partition, next) -> bookmarks.put(
                        partition,
                        new Bookmark(next.offset(), next.leaderEpoch().orElse(Bookmark.NO_EPOCH))));
        if (writer.isFull()) {
            commit(BACKLOG_MERGE_RATIO);
        }
        return !records.isEmpty();
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        byte[] value = record.value();
        if (record.topic().equals(Topics.FINGERPRINTS)) {
            long recording = PartKey.decode(record.key()).recording();
            if (value == null) {
                writer.removeRecording(recording);
            } else if (store.shard().holds(recording)) {
                writer.addPart(recording, FingerprintParts.decode(value));
            } else {
                writer.addPlace(
                        recording,
                        FingerprintParts.decode(value).firstBlock(),
                        new Place(record.partition(), record.offset()));
            }
        } else if (value != null) {
            writer.list(IndexedTrack.of(CatalogEntry.decode(value)));
        } else if (record.key() != null) {
            writer.unlist(record.key());
        }
    }

    private void commit(int mergeRatio) {
        // The position also moves without records, as to the start of a log. It never moves a bookmark back.
        for (TopicPartition partition : consumer.assignment()) {
            bookmarks.merge(
                    partition,
                    new Bookmark(consumer.position(partition), Bookmark.NO_EPOCH),
                    (read, position) -> position.offset() > read.offset() ? position : read);
        }
        if (!bookmarks.equals(store.contents().checkpoint().bookmarks())) {
            writer.commit(bookmarks);
            writer.merge(mergeRatio);
        }
        committedNanos = System.nanoTime();
    }

    /** The topics' ids tell a topic from one that was deleted and made again. */
    private String origin() {
        Admin admin = cluster.admin();
        try {
            return cluster.await(admin.describeCluster().clusterId()) + " "
                    + new TreeMap<>(cluster.await(
                                    admin.describeTopics(Catalog.TOPICS).allTopicNames()))
                            .values().stream()
                                    .map(topic -> topic.topicId().toString())
                                    .collect(joining(" "));
        } finally {
            admin.close(Duration.ZERO);
        }
    }
}
