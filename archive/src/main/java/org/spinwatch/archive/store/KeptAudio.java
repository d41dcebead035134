package org.spinwatch.archive.store;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Offsets;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;

/**
 * All the audio that Kafka holds, as one: the matchers' queue, the compressed archive with its recordings, and the
 * plays' evidence. It learns where all of that lies when it is first asked, so keep one. Thread-safe.
 */
public final class KeptAudio implements AutoCloseable {
    /** Audio that is no older than this is on its way, not missing. */
    private static final Duration IN_TRANSIT = Duration.ofSeconds(30);

    private static final Duration LONGEST_CHUNK = Duration.ofSeconds(1);

    /** The times of the oldest and the newest audio of any station, evidence aside; null while there is none. */
    public record Reach(@Nullable Instant from, @Nullable Instant to) {}

    private final Cluster cluster;
    private final Offsets offsets;
    private final QueuedAudio queue;
    private final BlockIndex directory;

    public KeptAudio(Cluster cluster) {
        this.cluster = cluster;
        offsets = new Offsets(cluster);
        queue = new QueuedAudio(cluster, offsets);
        directory = new BlockIndex(cluster, offsets);
    }

    /** A station's chunks between two times. The caller closes it. */
    public AudioCursor walk(String station, Instant from, Instant to) {
        return new AudioCursor(cluster, directory, queue, station, new Stretch(from, to));
    }

    /** A station's samples between two times, with zeros where none are kept. {@code rate} is the catalogue's. */
    public short[] samples(String station, Instant from, Instant to, int rate) {
        Splicer splicer = new Splicer(new Stretch(from, to), rate);
        short[] samples = new short[Math.toIntExact(splicer.length())];
        try (AudioCursor walk = walk(station, from, to)) {
            for (Optional<Chunk> next = walk.next(); next.isPresent(); next = walk.next()) {
                Splicer.Piece piece = splicer.place(next.get());
                System.arraycopy(next.get().samples(), piece.offset(), samples, (int) piece.position(), piece.length());
            }
        }
        return samples;
    }

    /** What the archive and the queue have between two times, by station and in order. Null asks for all stations. */
    public Map<String, List<Stretch>> stretches(@Nullable String station, Instant from, Instant to) {
        Stretch wanted = new Stretch(from, to);
        // In this order, because audio moves from the queue into blocks.
        Map<String, List<Stretch>> found = new TreeMap<>(queue.unread(QueuedAudio.ARCHIVER, station, wanted));
        for (BlockIndex.Kept kept : directory.find(station, wanted)) {
            if (kept.reel().shelf() != AudioTier.EVIDENCE) {
                found.computeIfAbsent(kept.reel().station(), id -> new ArrayList<>())
                        .add(kept.stretch());
            }
        }
        found.replaceAll((id, stretches) -> Stretch.joined(stretches).stream()
                .map(stretch -> stretch.within(wanted))
                .toList());
        return found;
    }

    /** What is kept as evidence within a stretch, by station. Null asks for all stations. */
    public Map<String, List<Stretch>> evidence(@Nullable String station, Stretch wanted) {
        Map<String, List<Stretch>> found = new TreeMap<>();
        for (BlockIndex.Kept kept : directory.find(station, wanted)) {
            if (kept.reel().shelf() == AudioTier.EVIDENCE) {
                Stretch.append(
                        found.computeIfAbsent(kept.reel().station(), id -> new ArrayList<>()),
                        kept.stretch().within(wanted));
            }
        }
        return found;
    }

    /** Hands on a station's compressed audio in each of the stretches, to the whole chunk, without decoding it. */
    public void copy(String station, List<Stretch> stretches, Consumer<Block> blocks) {
        List<Stretch> joined = Stretch.joined(stretches);
        if (joined.isEmpty()) {
            return;
        }
        Stretch all =
                new Stretch(joined.get(0).start(), joined.get(joined.size() - 1).end());
        List<BlockIndex.Kept> reels = directory.find(station, all);
        try (BlockReader reader = new BlockReader(cluster)) {
            for (Stretch stretch : joined) {
                reader.seek(reels, stretch);
                while (reader.hasNext()) {
                    reader.next().flatMap(block -> block.cut(stretch)).ifPresent(blocks);
                }
            }
        }
    }

    /** Waits until it knows of all audio that has been stored, even behind another writer's open transaction. */
    public void settle() {
        directory.settle();
    }

    /** What the compressed topics hold now. */
    public ArchiveUsage stock() {
        return new ArchiveUsage(directory.all());
    }

    public Reach reach() {
        Optional<Instant> queued = queue.oldest();
        ArchiveUsage stock = stock();
        return new Reach(
                Stream.concat(queued.stream(), stock.oldest(Topics.KEPT_AUDIO).stream())
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                Stream.concat(
                                offsets.newest(Topics.AUDIO).values().stream(),
                                stock.newest(Topics.KEPT_AUDIO).map(end -> end.minus(LONGEST_CHUNK)).stream())
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /** For each station, a time after which it was not heard live: {@code now} while audio keeps coming. */
    public Function<String, Instant> newestAudio(Instant now) {
        Map<TopicPartition, Instant> queued = offsets.newest(Topics.AUDIO);
        Map<String, Instant> archived = stock().newestLive();
        return station -> Optional.ofNullable(queued.get(queue.partitionOf(station)))
                .map(time -> time.plus(IN_TRANSIT).isAfter(now) ? now : time.plus(LONGEST_CHUNK))
                .orElseGet(() -> archived.getOrDefault(station, Instant.EPOCH));
    }

    /** The audio of a station between two times, if any of it is left. The caller closes it. */
    public Optional<Clip> clip(String station, Instant from, Instant to) {
        return Clip.open(walk(station, from, to), from, to);
    }

    public QueuedAudio queue() {
        return queue;
    }

    public Offsets offsets() {
        return offsets;
    }

    @Override
    public void close() {
        offsets.close();
        directory.close();
    }
}
