package org.spinwatch.archive.store;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.RangeReader;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;

/** Fetches one station's blocks in the order of their times, each by its offset, so that it reads no one else's. */
final class BlockReader implements AutoCloseable {
    private record Listed(Stretch stretch, TopicPartition partition, long offset) {}

    private final Cluster cluster;
    private final Queue<Listed> left = new ArrayDeque<>();
    private @Nullable RangeReader tail;

    BlockReader(Cluster cluster) {
        this.cluster = cluster;
    }

    /** Goes to the reels' blocks within a stretch. Evidence is taken only where the archive has a hole. */
    void seek(List<BlockIndex.Kept> reels, Stretch wanted) {
        List<Stretch> archived = Stretch.joined(reels.stream()
                .filter(kept -> kept.reel().shelf() != AudioTier.EVIDENCE)
                .map(BlockIndex.Kept::stretch)
                .toList());
        List<Listed> blocks = new ArrayList<>();
        for (BlockIndex.Kept kept : reels) {
            BlockIndexEntry reel = kept.reel();
            for (int block = kept.first(); block < reel.blocks(); block++) {
                Stretch stretch = reel.stretch(block, block + 1);
                if (stretch.overlaps(wanted)
                        && (reel.shelf() != AudioTier.EVIDENCE
                                || !stretch.without(archived).isEmpty())) {
                    blocks.add(new Listed(stretch, reel.place(), reel.offset(block)));
                }
            }
        }
        blocks.sort(Comparator.comparing(block -> block.stretch.start()));
        left.clear();
        left.addAll(blocks);
    }

    /** Passes over the blocks that end by {@code time}, and says when the next one starts. */
    Optional<Instant> startAfter(Instant time) {
        while (!left.isEmpty() && !left.element().stretch.end().isAfter(time)) {
            left.remove();
        }
        return Optional.ofNullable(left.peek()).map(block -> block.stretch.start());
    }

    boolean hasNext() {
        return !left.isEmpty();
    }

    /** The next block; empty if it has just been deleted or cannot be read. */
    Optional<Block> next() {
        Listed block = left.remove();
        if (tail == null) {
            // A broker answers with one batch at least, and here with no more.
            tail = new RangeReader(cluster, Map.of("max.partition.fetch.bytes", 1));
        }
        tail.seek(block.partition, block.offset, block.offset + 1);
        try {
            return tail.next().map(record -> Block.decode(record.value()));
        } catch (FormatException e) {
            passOver(e);
            return Optional.empty();
        }
    }

    /** Damage costs its own minute alone; audio from a newer Spinwatch must not pass for missing. */
    static void passOver(FormatException e) {
        if (e.kind() != FormatException.Kind.CORRUPT) {
            throw e;
        }
        LoggerFactory.getLogger(BlockReader.class).warn("Passing over kept audio: {}", e.getMessage());
    }

    @Override
    public void close() {
        if (tail != null) {
            tail.close();
        }
    }
}
