package org.spinwatch.core.kafka;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * How far a reader has come in a partition. An offset alone will not do: a power cut takes the end of a log away, and
 * other records are then written at the same offsets. They have a later leader epoch, which gives them away.
 *
 * @param offset the next record to read
 * @param epoch the leader epoch of the record before it, or {@link #NO_EPOCH}
 */
public record Bookmark(long offset, int epoch) {
    public static final int NO_EPOCH = -1;

    public static Bookmark after(ConsumerRecord<?, ?> record) {
        return new Bookmark(record.offset() + 1, record.leaderEpoch().orElse(NO_EPOCH));
    }

    /** For a consumer's {@code seek}. */
    public OffsetAndMetadata toPosition() {
        return new OffsetAndMetadata(offset, epoch == NO_EPOCH ? Optional.empty() : Optional.of(epoch), "");
    }

    /** Whether this record has taken the place of one that was read before the bookmark. */
    public boolean isOverwrittenBy(ConsumerRecord<?, ?> record) {
        return record.offset() < offset
                && epoch != NO_EPOCH
                && record.leaderEpoch().orElse(NO_EPOCH) > epoch;
    }

    /** Whether the cluster still has every record that was read before these bookmarks. */
    public static boolean allHold(Cluster cluster, Map<TopicPartition, Bookmark> bookmarks) {
        return cluster.stored().filter(files -> files.surelyHold(bookmarks)).isPresent()
                || resume(cluster, bookmarks).equals(offsets(bookmarks));
    }

    public static Map<TopicPartition, Long> offsets(Map<TopicPartition, Bookmark> bookmarks) {
        return bookmarks.entrySet().stream().collect(toMap(Map.Entry::getKey, entry -> entry.getValue().offset));
    }

    /** Where to go on reading: at each bookmark or, if records before it were lost, at the first of those. */
    public static Map<TopicPartition, Long> resume(Cluster cluster, Map<TopicPartition, Bookmark> bookmarks) {
        Map<TopicPartition, Long> resumed = new HashMap<>();
        Map<TopicPartition, Bookmark> ofEarlierLeaders = new HashMap<>();
        Map<TopicPartition, ListOffsetsResultInfo> ends = ends(cluster, bookmarks);
        bookmarks.forEach((partition, bookmark) -> {
            ListOffsetsResultInfo end = ends.get(partition);
            int epoch = end == null ? NO_EPOCH : end.leaderEpoch().orElse(bookmark.epoch);
            if (end == null || bookmark.epoch > epoch) {
                // The topic has been made again, or restored from an older copy.
                resumed.put(partition, 0L);
            } else {
                resumed.put(partition, Math.min(bookmark.offset, end.offset()));
                if (bookmark.epoch != NO_EPOCH && bookmark.epoch < epoch) {
                    ofEarlierLeaders.put(partition, bookmark);
                }
            }
        });
        if (!ofEarlierLeaders.isEmpty()) {
            validate(cluster, ofEarlierLeaders)
                    .forEach((partition, offset) -> resumed.merge(partition, offset, Math::min));
        }
        return resumed;
    }

    private static Map<TopicPartition, ListOffsetsResultInfo> ends(Cluster cluster, Map<TopicPartition, ?> partitions) {
        if (partitions.isEmpty()) {
            return Map.of();
        }
        try (Offsets offsets = new Offsets(cluster)) {
            return offsets.find(partitions.keySet(), OffsetSpec.latest());
        }
    }

    /** A consumer that seeks with an epoch asks the leader where that epoch ended, and moves back to there. */
    private static Map<TopicPartition, Long> validate(Cluster cluster, Map<TopicPartition, Bookmark> bookmarks) {
        Consumer<String, byte[]> consumer = cluster.consumer("bookmarks", Map.of());
        try {
            consumer.assign(bookmarks.keySet());
            // It asks only a leader that it already knows.
            consumer.endOffsets(bookmarks.keySet());
            bookmarks.forEach((partition, bookmark) -> consumer.seek(partition, bookmark.toPosition()));
            return bookmarks.keySet().stream().collect(toMap(partition -> partition, consumer::position));
        } catch (KafkaException e) {
            throw cluster.failure(e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
