package org.spinwatch.archive.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.RangeReader;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;

/** Every reel, in memory: under a kilobyte for each station-hour. It reads what is new when asked. Thread-safe. */
final class BlockIndex implements AutoCloseable {
    private static final TopicPartition REELS = new TopicPartition(Topics.REELS, 0);

    /** A reel, less the blocks before {@code first}, which have been deleted. */
    record Kept(BlockIndexEntry reel, int first) {
        boolean isEmpty() {
            return first == reel.blocks();
        }

        Stretch stretch() {
            return reel.stretch(first, reel.blocks());
        }
    }

    private final Cluster cluster;
    private final Offsets offsets;
    private final NavigableMap<String, BlockIndexEntry> reels = new TreeMap<>();
    private @Nullable RangeReader tail;
    private long position;
    private boolean closed;

    BlockIndex(Cluster cluster, Offsets offsets) {
        this.cluster = cluster;
        this.offsets = offsets;
    }

    /** Waits for everything written so far, even behind another writer's open transaction. */
    void settle() {
        readTo(offsets.ends(Topics.REELS).getOrDefault(REELS, 0L));
    }

    /** The reels of one station, or of all, that have audio in a stretch; each station's by their start. */
    List<Kept> find(@Nullable String station, Stretch stretch) {
        List<Kept> found = new ArrayList<>();
        each(station, stretch, kept -> {
            if (!kept.isEmpty() && kept.stretch().overlaps(stretch)) {
                found.add(kept);
            }
        });
        return found;
    }

    /** Every reel, even one with no block left. */
    List<Kept> all() {
        List<Kept> all = new ArrayList<>();
        each(null, Stretch.ALWAYS, all::add);
        return all;
    }

    private void each(@Nullable String station, Stretch stretch, Consumer<Kept> action) {
        if (!readStored()) {
            readTo(offsets.stableEnd(REELS));
        }
        Map<TopicPartition, Long> starts = new HashMap<>(offsets.starts(Topics.KEPT_AUDIO));
        starts.putAll(offsets.starts(Topics.EVIDENCE));
        for (BlockIndexEntry reel : near(station, stretch)) {
            action.accept(new Kept(reel, reel.firstFrom(starts.getOrDefault(reel.place(), 0L))));
        }
    }

    private synchronized Collection<BlockIndexEntry> near(@Nullable String station, Stretch stretch) {
        if (station == null) {
            return List.copyOf(reels.values());
        }
        long earliest =
                stretch.start().minus(BlockIndexEntry.FULL.multipliedBy(2)).toEpochMilli();
        long latest = Math.max(earliest, stretch.end().toEpochMilli()) + 1;
        return List.copyOf(reels.subMap(BlockIndexEntry.key(station, earliest), BlockIndexEntry.key(station, latest))
                .values());
    }

    /** Says whether the files of a stopped cluster had the answer. */
    private synchronized boolean readStored() {
        var stored = cluster.stored().flatMap(files -> files.read(List.of(Topics.REELS), Map.of(REELS, position)));
        for (ConsumerRecord<String, byte[]> record : stored.orElse(List.of())) {
            take(record);
            position = record.offset() + 1;
        }
        return stored.isPresent();
    }

    private synchronized void readTo(long end) {
        if (end <= position || closed) {
            return;
        }
        if (tail == null) {
            tail = new RangeReader(cluster, Map.of());
        }
        tail.seek(REELS, position, end);
        for (var next = tail.next(); next.isPresent(); next = tail.next()) {
            take(next.get());
        }
        position = end;
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        try {
            if (record.key() != null) {
                reels.compute(
                        record.key(),
                        (key, old) -> record.value() == null ? null : BlockIndexEntry.decode(record.value()));
            }
        } catch (FormatException e) {
            LoggerFactory.getLogger(BlockIndex.class).warn("Passing over {}: {}", record.key(), e.getMessage());
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (tail != null) {
            tail.close();
        }
    }
}
