package org.spinwatch.archive;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;

/** Copies audio from the archive to where it outlives the archive. Doing so twice stores it once. Not thread-safe. */
public final class PlayAudio implements AutoCloseable {
    /** What the page plays before and after a play. */
    private static final Duration MARGIN = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final KeptAudio kept;
    private @Nullable AudioWriter writer;

    public PlayAudio(Cluster cluster, KeptAudio kept) {
        this.cluster = cluster;
        this.kept = kept;
    }

    /** The audio that is a play's evidence. */
    public static Stretch of(PlayRecord play) {
        Instant end = play.end();
        return new Stretch(play.start().minus(MARGIN), (end == null ? play.start() : end).plus(MARGIN));
    }

    /** Keeps what the archive has of these stretches of a station, and returns once that is stored. */
    public void keep(String station, List<Stretch> stretches) {
        if (stretches.isEmpty()) {
            return;
        }
        Stretch all = new Stretch(
                stretches.stream()
                        .map(Stretch::start)
                        .min(Comparator.naturalOrder())
                        .orElseThrow(),
                stretches.stream()
                        .map(Stretch::end)
                        .max(Comparator.naturalOrder())
                        .orElseThrow());
        kept.settle();
        List<Stretch> known = kept.evidence(station, all).getOrDefault(station, List.of());
        List<Stretch> missing = stretches.stream()
                .flatMap(stretch -> stretch.without(known).stream())
                .toList();
        kept.copy(station, missing, block -> {
            if (writer == null) {
                writer = new AudioWriter(cluster, AudioTier.EVIDENCE, "evidence." + UUID.randomUUID());
            }
            writer.add(station, block);
            if (writer.full()) {
                writer.commit();
            }
        });
        if (writer != null) {
            writer.commit();
        }
    }

    @Override
    public void close() {
        if (writer != null) {
            writer.close();
        }
    }
}
