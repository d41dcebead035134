package org.spinwatch.archive;

import static java.util.stream.Collectors.toMap;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.archive.store.ArchiveUsage;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.Limits;
import org.spinwatch.archive.store.QueuedAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.stream.queue.LookBack;

/**
 * Deletes the audio that is past the {@link Limits}. Kafka applies a size limit to each partition, and partitions hold
 * unequal numbers of stations. So this applies it to their sum, by deleting everything before one moment: every
 * station's audio reaches back equally far.
 */
public final class Trimmer {
    /** The queue keeps what everyone has read for this long, so that a play that is checked at once is as heard. */
    private static final Duration SPARE = Duration.ofMinutes(15);

    /** A backlog in the queue may push out one part in this many of the archive, and no more. */
    private static final int BACKLOG_PARTS = 4;

    /** A chunk's header and usual title, and Kafka's framing and indexes. */
    private static final int CHUNK_OVERHEAD_BYTES = 300;

    private final Cluster cluster;
    private final KeptAudio kept;
    private final Offsets offsets;
    private final long chunkBytes;

    public Trimmer(Cluster cluster, KeptAudio kept, int sampleRate) {
        this.cluster = cluster;
        this.kept = kept;
        offsets = kept.offsets();
        chunkBytes = 2L * sampleRate + CHUNK_OVERHEAD_BYTES;
    }

    /** Trims all three topics, and returns what the compressed ones hold then. */
    public ArchiveUsage trim() {
        Limits limits = Limits.read(cluster, offsets);
        Instant now = Instant.now();
        ArchiveUsage stock = kept.stock();
        delete(Topics.EVIDENCE, stock.cut(Topics.EVIDENCE, now.minus(limits.evidenceAge()), limits.evidenceRoom()));
        long room = limits.room();

        Map<TopicPartition, Long> ends = offsets.ends(Topics.AUDIO);
        Map<TopicPartition, Long> starts = needed(ends, now, room / Limits.QUEUE_PARTS / chunkBytes);
        keepLookBack(starts, since(now.minus(limits.age()).toEpochMilli(), ends));
        long queued = count(starts, ends) * chunkBytes;
        long archiveRoom = room - Math.min(queued, room / BACKLOG_PARTS);
        delete(Topics.KEPT_AUDIO, stock.cut(Topics.KEPT_AUDIO, now.minus(limits.age()), archiveRoom));

        long queueRoom = limits.backlogRoom() - Math.min(archiveRoom, stock.bytes(Topics.KEPT_AUDIO));
        if (queued > queueRoom) {
            starts.putAll(fitting(starts, ends, queueRoom / chunkBytes));
        }
        delete(Topics.AUDIO, starts);

        ArchiveUsage left = kept.stock();
        if (!left.removals().isEmpty()) {
            cluster.send(left.removals());
        }
        return left;
    }

    /** Where the queue may start: at what someone has yet to read, or at its latest minutes if they are that few chunks. */
    private Map<TopicPartition, Long> needed(Map<TopicPartition, Long> ends, Instant now, long spareChunks) {
        Map<TopicPartition, Long> starts = since(now.minus(SPARE).toEpochMilli(), ends);
        double share = Math.min(1, (double) spareChunks / Math.max(1, count(starts, ends)));
        ends.forEach((partition, end) ->
                starts.computeIfPresent(partition, (same, start) -> end - (long) ((end - start) * share)));
        for (String group : List.of(QueuedAudio.ARCHIVER, Groups.MATCHER)) {
            Map<TopicPartition, Long> read = offsets.committed(group, Topics.AUDIO);
            starts.replaceAll((partition, start) -> Math.min(start, read.getOrDefault(partition, 0L)));
        }
        for (GroupListing group : cluster.await(offsets.admin().listGroups().valid())) {
            if (group.groupId().startsWith("spinwatch")
                    && group.groupState().orElse(GroupState.EMPTY) != GroupState.EMPTY) {
                offsets.committed(group.groupId(), Topics.AUDIO)
                        .forEach((partition, read) -> starts.merge(partition, read, Math::min));
            }
        }
        offsets.starts(Topics.AUDIO).forEach((partition, first) -> starts.merge(partition, first, Math::max));
        return starts;
    }

    /** A matcher that starts again reads its last minutes again, unless they are older than any audio may be. */
    private void keepLookBack(Map<TopicPartition, Long> starts, Map<TopicPartition, Long> oldest) {
        LookBack.starts(cluster, offsets.committed(Groups.MATCHER, Topics.AUDIO))
                .forEach((partition, start) ->
                        starts.merge(partition, Math.max(start, oldest.getOrDefault(partition, start)), Math::min));
    }

    /** The starts, moved up to the earliest moment from which the queue has no more than that many chunks. */
    private Map<TopicPartition, Long> fitting(
            Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends, long chunks) {
        long tooEarly = kept.queue().oldest().orElse(Instant.EPOCH).toEpochMilli();
        // Brokers refuse records that are stamped more than an hour ahead.
        long enough = System.currentTimeMillis() + Duration.ofHours(2).toMillis();
        Map<TopicPartition, Long> fitting = Map.of();
        while (enough - tooEarly > 1_000) {
            long middle = tooEarly + (enough - tooEarly) / 2;
            Map<TopicPartition, Long> tried = since(middle, ends);
            starts.forEach((partition, start) -> tried.merge(partition, start, Math::max));
            if (count(tried, ends) <= chunks) {
                enough = middle;
                fitting = tried;
            } else {
                tooEarly = middle;
            }
        }
        return fitting;
    }

    /** A partition with nothing so recent starts at its end. */
    private Map<TopicPartition, Long> since(long millis, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> starts = new HashMap<>(ends);
        offsets.since(ends.keySet(), millis)
                .forEach((partition, first) -> starts.merge(partition, first.offset(), Math::min));
        return starts;
    }

    private static long count(Map<TopicPartition, Long> starts, Map<TopicPartition, Long> ends) {
        return ends.values().stream().mapToLong(Long::longValue).sum()
                - starts.values().stream().mapToLong(Long::longValue).sum();
    }

    private void delete(String topic, Map<TopicPartition, Long> before) {
        Map<TopicPartition, Long> firsts = offsets.starts(topic);
        Map<TopicPartition, RecordsToDelete> moved = before.entrySet().stream()
                .filter(start -> start.getValue() > firsts.getOrDefault(start.getKey(), 0L))
                .collect(toMap(Map.Entry::getKey, start -> RecordsToDelete.beforeOffset(start.getValue())));
        if (!moved.isEmpty()) {
            cluster.await(offsets.admin().deleteRecords(moved).all());
        }
    }
}
