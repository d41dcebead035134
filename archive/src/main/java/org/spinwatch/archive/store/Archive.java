package org.spinwatch.archive.store;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;

/** The audio that Kafka still holds. Thread-safe. */
public final class Archive implements AutoCloseable {
    /** Audio that is no older than this is on its way, not missing. */
    private static final Duration IN_TRANSIT = Duration.ofSeconds(30);

    private static final Duration LONGEST_CHUNK = Duration.ofSeconds(1);

    /** The times of the oldest and the newest audio of any station, evidence aside; null while there is none. */
    public record Reach(@Nullable Instant from, @Nullable Instant to) {}

    private final KeptAudio kept;

    public Archive(Cluster cluster) {
        kept = new KeptAudio(cluster);
    }

    public Reach reach() {
        Optional<Instant> queued = kept.queue().oldest();
        ArchiveUsage stock = kept.stock();
        return new Reach(
                Stream.concat(queued.stream(), stock.oldest(Topics.KEPT_AUDIO).stream())
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                Stream.concat(
                                newestQueued().values().stream(),
                                stock.newest(Topics.KEPT_AUDIO).map(end -> end.minus(LONGEST_CHUNK)).stream())
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /** For each station, a time after which it was not heard live: {@code now} while audio keeps coming. */
    public Function<String, Instant> newestAudio(Instant now) {
        Map<TopicPartition, Instant> queued = newestQueued();
        Map<String, Instant> archived = kept.stock().newestLive();
        return station -> Optional.ofNullable(queued.get(partitionOf(station)))
                .map(time -> time.plus(IN_TRANSIT).isAfter(now) ? now : time.plus(LONGEST_CHUNK))
                .orElseGet(() -> archived.getOrDefault(station, Instant.EPOCH));
    }

    /** The partition that holds a station's audio until it has been matched and compressed. */
    public TopicPartition partitionOf(String station) {
        return kept.queue().partitionOf(station);
    }

    /** The audio of a station between two times, if any of it is left. The caller closes it. */
    public Optional<Clip> clip(String station, Instant from, Instant to) {
        return Clip.open(kept.walk(station, from, to), from, to);
    }

    /** What it reads, for Spinwatch's own use: that type may change in any release. */
    public KeptAudio kept() {
        return kept;
    }

    private Map<TopicPartition, Instant> newestQueued() {
        return kept.offsets().newest(Topics.AUDIO);
    }

    @Override
    public void close() {
        kept.close();
    }
}
