package org.spinwatch.archive;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;

/**
 * Deletes the oldest audio to free a disk: first the queue as far as it has been read, then the archive, then the
 * evidence, and last a backlog in the queue. What may stay is worked out from the size of the brokers' files, so asking
 * again before those are gone, or from another process, deletes no more.
 */
final class Clearance {
    /** Unread audio that is younger than this is never deleted: it is on its way. */
    private static final Duration BACKLOG = Duration.ofMinutes(5);

    /** A chunk's header and usual title, and Kafka's framing. */
    private static final int CHUNK_OVERHEAD_BYTES = 300;

    private static final String SEGMENT_BYTES = "segment.bytes";
    private static final int SEGMENTS_A_PARTITION = 20;
    private static final long LEAST_SEGMENT = 1 << 20;
    private static final long LARGEST_SEGMENT = 32 << 20;

    private final Cluster cluster;
    private final KeptAudio kept;
    private final Offsets offsets;
    private final long chunkBytes;

    Clearance(Cluster cluster, KeptAudio kept, int sampleRate) {
        this.cluster = cluster;
        this.kept = kept;
        offsets = kept.offsets();
        chunkBytes = 2L * sampleRate + CHUNK_OVERHEAD_BYTES;
    }

    /**
     * Has the brokers delete so many bytes from the disk, as far as there is audio.
     *
     * @param urgent only then may evidence and a backlog go. It also goes a whole file further in each partition,
     *     since a broker deletes only whole ones
     */
    void free(Disk disk, long bytes, boolean urgent) {
        Map<TopicPartition, Long> ends = offsets.ends(Topics.AUDIO);
        long beyond = urgent ? ends.size() * LARGEST_SEGMENT : 0;
        for (String topic : Disk.AUDIO) {
            shortenFiles(topic, disk.staying(topic, 0) / ends.size() / SEGMENTS_A_PARTITION);
        }
        Map<TopicPartition, Long> read = read();
        trimQueue(disk.staying(Topics.AUDIO, bytes + beyond), read, ends);
        long unread = count(read, ends) * chunkBytes;
        long left = bytes - Math.max(0, disk.bytesOf(Topics.AUDIO) - unread);
        for (String topic : urgent ? List.of(Topics.KEPT_AUDIO, Topics.EVIDENCE) : List.of(Topics.KEPT_AUDIO)) {
            if (left > 0) {
                delete(topic, kept.stock().cut(topic, Instant.EPOCH, disk.staying(topic, left + beyond)));
                left -= disk.bytesOf(topic);
            }
        }
        if (urgent && left > 0) {
            trimQueue(Math.max(0, unread - left - beyond), backlogEnds(ends), ends);
        }
    }

    /** Keeps the same share of each partition, and all from {@code limits} on. */
    private void trimQueue(long bytes, Map<TopicPartition, Long> limits, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> starts = offsets.starts(Topics.AUDIO);
        double share = Math.min(1, (double) bytes / chunkBytes / Math.max(1, count(starts, ends)));
        starts.replaceAll((partition, start) -> {
            long end = ends.getOrDefault(partition, start);
            return Math.min(limits.getOrDefault(partition, start), end - (long) ((end - start) * share));
        });
        delete(Topics.AUDIO, starts);
    }

    /** How far the slowest of our groups has read each partition of the queue. */
    private Map<TopicPartition, Long> read() {
        Map<TopicPartition, Long> read = new HashMap<>();
        for (GroupListing group : cluster.await(offsets.admin().listGroups().valid())) {
            if (group.groupId().startsWith("spinwatch")) {
                offsets.committed(group.groupId(), Topics.AUDIO)
                        .forEach((partition, offset) -> read.merge(partition, offset, Math::min));
            }
        }
        offsets.starts(Topics.AUDIO).forEach((partition, start) -> read.merge(partition, start, Math::max));
        return read;
    }

    private Map<TopicPartition, Long> backlogEnds(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> limits = new HashMap<>(ends);
        offsets.since(ends.keySet(), System.currentTimeMillis() - BACKLOG.toMillis())
                .forEach((partition, first) -> limits.merge(partition, first.offset(), Math::min));
        return limits;
    }

    /** The file that is being written cannot be deleted, and on a small disk it may hold all there is. */
    private void shortenFiles(String topic, long bytes) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        long wanted = Math.max(LEAST_SEGMENT, bytes);
        long present = cluster
                .await(offsets.admin().describeConfigs(List.of(resource)).all())
                .values()
                .stream()
                .mapToLong(config -> Long.parseLong(config.get(SEGMENT_BYTES).value()))
                .sum();
        if (2 * wanted <= present) {
            AlterConfigOp change =
                    new AlterConfigOp(new ConfigEntry(SEGMENT_BYTES, Long.toString(wanted)), AlterConfigOp.OpType.SET);
            cluster.await(offsets.admin()
                    .incrementalAlterConfigs(Map.of(resource, List.of(change)))
                    .all());
        }
    }

    private void delete(String topic, Map<TopicPartition, Long> before) {
        Map<TopicPartition, Long> starts = offsets.starts(topic);
        Map<TopicPartition, RecordsToDelete> moved = before.entrySet().stream()
                .filter(start -> start.getValue() > starts.getOrDefault(start.getKey(), 0L))
                .collect(toMap(Map.Entry::getKey, start -> RecordsToDelete.beforeOffset(start.getValue())));
        if (!moved.isEmpty()) {
            cluster.await(offsets.admin().deleteRecords(moved).all());
        }
    }

    private static long count(Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - starts.getOrDefault(end.getKey(), 0L)))
                .sum();
    }
}
