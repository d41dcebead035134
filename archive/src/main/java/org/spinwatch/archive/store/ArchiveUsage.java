package org.spinwatch.archive.store;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.time.Stretch;

/** What the archive's and the evidence's topics held at one moment. */
public final class ArchiveUsage {
    private static final long EXACT_MILLIS = 1_000;

    private final List<BlockIndex.Kept> reels;

    ArchiveUsage(List<BlockIndex.Kept> reels) {
        this.reels = reels;
    }

    public long bytes(String topic) {
        return in(topic).mapToLong(kept -> kept.reel().bytesFrom(kept.first())).sum();
    }

    /** When the oldest audio in a topic aired. */
    public Optional<Instant> oldest(String topic) {
        return in(topic).map(kept -> kept.stretch().start()).min(Comparator.naturalOrder());
    }

    /** When the newest audio in a topic ended. */
    public Optional<Instant> newest(String topic) {
        return in(topic).map(kept -> kept.stretch().end()).max(Comparator.naturalOrder());
    }

    /** When each station's newest live audio ended. */
    public Map<String, Instant> newestLive() {
        Map<String, Instant> newest = new HashMap<>();
        in(Topics.KEPT_AUDIO)
                .filter(kept -> kept.reel().shelf() == AudioTier.LIVE)
                .forEach(kept -> newest.merge(
                        kept.reel().station(), kept.stretch().end(), (one, other) -> one.isAfter(other) ? one : other));
        return newest;
    }

    /**
     * The offsets before which to delete, so that a topic keeps nothing from before {@code oldest} and no more than
     * {@code bytes}. All stations lose their audio up to the same moment.
     */
    public Map<TopicPartition, Long> cut(String topic, Instant oldest, long bytes) {
        long tooEarly = oldest.toEpochMilli();
        Map<TopicPartition, Long> cut = cutAt(topic, tooEarly);
        if (bytesFrom(topic, cut) > bytes) {
            long enough = Stretch.ALWAYS.end().toEpochMilli();
            while (enough - tooEarly > EXACT_MILLIS) {
                long middle = tooEarly + (enough - tooEarly) / 2;
                if (bytesFrom(topic, cutAt(topic, middle)) > bytes) {
                    tooEarly = middle;
                } else {
                    enough = middle;
                }
            }
            cut = cutAt(topic, enough);
        }
        return cut;
    }

    /** The records that remove the reels of which no block is left. */
    public List<ProducerRecord<String, byte[]>> removals() {
        return reels.stream()
                .filter(BlockIndex.Kept::isEmpty)
                .map(kept -> new ProducerRecord<String, byte[]>(
                        Topics.REELS, kept.reel().key(), null))
                .toList();
    }

    /** In each partition, the first block that is to stay or, if none is, the offset after the last. */
    private Map<TopicPartition, Long> cutAt(String topic, long millis) {
        Map<TopicPartition, Long> cut = new HashMap<>();
        Map<TopicPartition, Long> ends = new HashMap<>();
        in(topic).forEach(kept -> {
            BlockIndexEntry reel = kept.reel();
            int first = Math.max(kept.first(), reel.firstSince(millis));
            if (first < reel.blocks()) {
                cut.merge(reel.place(), reel.offset(first), Math::min);
            } else {
                ends.merge(reel.place(), reel.offset(first - 1) + 1, Math::max);
            }
        });
        ends.forEach(cut::putIfAbsent);
        return cut;
    }

    private long bytesFrom(String topic, Map<TopicPartition, Long> starts) {
        return in(topic)
                .map(BlockIndex.Kept::reel)
                .mapToLong(reel -> reel.bytesFrom(reel.firstFrom(starts.getOrDefault(reel.place(), 0L))))
                .sum();
    }

    private Stream<BlockIndex.Kept> in(String topic) {
        return reels.stream()
                .filter(Predicate.not(BlockIndex.Kept::isEmpty))
                .filter(kept -> kept.reel().shelf().topic().equals(topic));
    }
}
