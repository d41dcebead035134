package org.spinwatch.archive.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.time.Stretch;

/** What the matchers' queue holds. Thread-safe. */
public final class QueuedAudio {
    /** The consumer group that compresses the queue into the archive. */
    public static final String ARCHIVER = "spinwatch.archiver";

    /** The offsets of a partition in which a stretch may lie, and a time before which they have no audio. */
    record Range(TopicPartition partition, long from, long to, Instant earliest) {}

    private final Cluster cluster;
    private final Offsets offsets;

    QueuedAudio(Cluster cluster, Offsets offsets) {
        this.cluster = cluster;
        this.offsets = offsets;
    }

    /** As Kafka's producer chooses it for a key. */
    public TopicPartition partitionOf(String station) {
        int partitions = offsets.partitions(Topics.AUDIO).size();
        return new TopicPartition(Topics.AUDIO, Utils.toPositive(Utils.murmur2(station.getBytes(UTF_8))) % partitions);
    }

    /** The audio within a stretch that a consumer group has yet to read, of one station or of all. */
    public Map<String, List<Stretch>> unread(String group, @Nullable String station, Stretch stretch) {
        Map<TopicPartition, Long> read = offsets.committed(group, Topics.AUDIO);
        Map<String, List<Stretch>> unread = new TreeMap<>();
        Instant latest = stretch.end().plus(QueueReader.DISORDER);
        for (Range range : ranges(station, stretch)) {
            long from = Math.max(range.from, read.getOrDefault(range.partition, 0L));
            if (from >= range.to) {
                continue;
            }
            try (QueueReader reader = new QueueReader(cluster, range.partition, from, range.to)) {
                for (var next = reader.next();
                        next.isPresent() && next.get().chunk().time().isBefore(latest);
                        next = reader.next()) {
                    Stretch heard = Stretch.of(next.get().chunk());
                    if (heard.overlaps(stretch)
                            && (station == null || station.equals(next.get().station()))) {
                        Stretch.append(unread.computeIfAbsent(next.get().station(), id -> new ArrayList<>()), heard);
                    }
                }
            }
        }
        return unread;
    }

    /** When its oldest audio aired. */
    public Optional<Instant> oldest() {
        return offsets.since(offsets.partitions(Topics.AUDIO), 0).values().stream()
                .map(first -> Instant.ofEpochMilli(first.timestamp()))
                .min(Instant::compareTo);
    }

    List<Range> ranges(@Nullable String station, Stretch stretch) {
        List<TopicPartition> partitions =
                station == null ? offsets.partitions(Topics.AUDIO) : List.of(partitionOf(station));
        long since = stretch.start().minusSeconds(1).toEpochMilli();
        Map<TopicPartition, ListOffsetsResultInfo> firsts = offsets.since(partitions, since);
        Map<TopicPartition, Long> ends = offsets.ends(Topics.AUDIO);
        List<Range> ranges = new ArrayList<>();
        firsts.forEach((partition, first) -> {
            Instant earliest = Instant.ofEpochMilli(first.timestamp()).minus(QueueReader.DISORDER);
            if (earliest.isBefore(stretch.end())) {
                ranges.add(new Range(partition, first.offset(), ends.getOrDefault(partition, 0L), earliest));
            }
        });
        return ranges;
    }
}
