package org.spinwatch.core.kafka;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * The topics of a broker that is not running, read from its files, because starting it takes seconds. Each answer is
 * the one that the broker would give, or empty if only the broker can tell.
 */
public interface StoredTopics {
    /** A partition's first offset, and the time of its newest record if it has any. */
    record Extent(long start, @Nullable Instant newest) {}

    Optional<Uuid> idOf(String topic);

    /** The committed records from these offsets on, and from the beginning where none is given. */
    Optional<List<ConsumerRecord<String, byte[]>>> read(List<String> topics, Map<TopicPartition, Long> from);

    Optional<Map<TopicPartition, Extent>> extents(String topic);

    /** True only if every record that was read before these bookmarks is certainly still there. */
    boolean surelyHold(Map<TopicPartition, Bookmark> bookmarks);
}
