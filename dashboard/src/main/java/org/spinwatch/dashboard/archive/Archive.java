package org.spinwatch.dashboard.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Cluster;
import org.spinwatch.events.Topics;

/** The audio that Kafka still holds. Thread-safe. */
public final class Archive implements AutoCloseable {
    /** Audio that is no older than this is on its way, not missing. */
    private static final Duration IN_TRANSIT = Duration.ofSeconds(30);

    private static final Duration LONGEST_CHUNK = Duration.ofSeconds(1);

    /** The times of the oldest and the newest audio of any station; null while there is none. */
    public record Reach(@Nullable Instant from, @Nullable Instant to) {}

    private final Cluster cluster;
    private final Admin admin;

    public Archive(Cluster cluster) {
        this.cluster = cluster;
        this.admin = cluster.admin();
    }

    public Reach reach() {
        int partitions = partitions();
        return new Reach(
                times(partitions, OffsetSpec.forTimestamp(0)).values().stream()
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                times(partitions, OffsetSpec.maxTimestamp()).values().stream()
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /** For each station, a time after which there is no audio of it: {@code now} while audio keeps coming. */
    public Function<String, Instant> newestAudio(Instant now) {
        int partitions = partitions();
        Map<TopicPartition, Instant> newest = times(partitions, OffsetSpec.maxTimestamp());
        return station -> Optional.ofNullable(newest.get(partitionOf(station, partitions)))
                .map(time -> time.plus(IN_TRANSIT).isAfter(now) ? now : time.plus(LONGEST_CHUNK))
                .orElse(Instant.EPOCH);
    }

    /** The partition that holds a station's audio. */
    public TopicPartition partitionOf(String station) {
        return partitionOf(station, partitions());
    }

    /** The audio of a station between two times, if any of it is left. The caller closes it. */
    public Optional<Clip> clip(String station, Instant from, Instant to) {
        return Clip.open(
                new ChunkReader(cluster, partitionOf(station), from.minus(LONGEST_CHUNK), Long.MAX_VALUE),
                station,
                from,
                to);
    }

    /** As Kafka's producer chooses it for a key. */
    private static TopicPartition partitionOf(String station, int partitions) {
        return new TopicPartition(Topics.AUDIO, Utils.toPositive(Utils.murmur2(station.getBytes(UTF_8))) % partitions);
    }

    private int partitions() {
        return cluster.partitions(admin, Topics.AUDIO).size();
    }

    private Map<TopicPartition, Instant> times(int partitions, OffsetSpec which) {
        Map<TopicPartition, OffsetSpec> request = new HashMap<>();
        for (int i = 0; i < partitions; i++) {
            request.put(new TopicPartition(Topics.AUDIO, i), which);
        }
        Map<TopicPartition, ListOffsetsResultInfo> found =
                cluster.await(admin.listOffsets(request).all());
        Map<TopicPartition, Instant> times = new HashMap<>();
        found.forEach((partition, info) -> {
            if (info.timestamp() >= 0) {
                times.put(partition, Instant.ofEpochMilli(info.timestamp()));
            }
        });
        return times;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
