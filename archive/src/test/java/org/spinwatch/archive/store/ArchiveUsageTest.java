package org.spinwatch.archive.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Stretch;

/** Reels of one-minute blocks of 1,000 bytes, and what is cut from them. */
class ArchiveUsageTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final TopicPartition FIRST = new TopicPartition(Topics.KEPT_AUDIO, 0);
    private static final TopicPartition SECOND = new TopicPartition(Topics.KEPT_AUDIO, 1);

    @Test
    void aReelTakesOnlyTheBlockThatFollowsOnAndIsStoredWhole() {
        BlockIndexEntry hour = reel("fm", AudioTier.LIVE, 0, 0, 61);

        assertThat(hour.with(block("fm", AudioTier.LIVE, 0, 61))).as("full").isEmpty();
        BlockIndexEntry two = reel("fm", AudioTier.LIVE, 0, 0, 2);
        assertThat(two.with(block("fm", AudioTier.LIVE, 0, 3)))
                .as("after a gap")
                .isEmpty();
        assertThat(two.with(block("fm", AudioTier.LIVE, 1, 2)))
                .as("in another partition")
                .isEmpty();
        assertThat(BlockIndexEntry.decode(hour.toRecord().value()))
                .usingRecursiveComparison()
                .isEqualTo(hour);
        assertThat(hour.stretch(2, 5)).isEqualTo(new Stretch(minute(2), minute(5)));
        assertThatThrownBy(() -> BlockIndexEntry.decode(Json.encode(1, Map.of("station", "fm"))))
                .isInstanceOf(FormatException.class);
    }

    @Test
    void allStationsLoseTheirAudioUpToTheSameMoment() {
        ArchiveUsage stock = stock(reel("fm", AudioTier.LIVE, 0, 0, 10), reel("am", AudioTier.LIVE, 1, 4, 10));

        assertThat(stock.bytes(Topics.KEPT_AUDIO)).isEqualTo(16_000);
        assertThat(stock.cut(Topics.KEPT_AUDIO, NOON, 16_000)).isEqualTo(Map.of(FIRST, 0L, SECOND, 4L));
        assertThat(stock.cut(Topics.KEPT_AUDIO, minute(2), 16_000)).isEqualTo(Map.of(FIRST, 2L, SECOND, 4L));
        assertThat(stock.cut(Topics.KEPT_AUDIO, NOON, 7_000)).isEqualTo(Map.of(FIRST, 7L, SECOND, 7L));
        assertThat(stock.cut(Topics.KEPT_AUDIO, NOON, 0)).isEqualTo(Map.of(FIRST, 10L, SECOND, 10L));
        assertThat(stock.cut(Topics.EVIDENCE, NOON, 0)).isEmpty();
    }

    @Test
    void aRecordingsAgeCountsFromWhenItWasAdded() {
        ArchiveUsage stock = stock(reel("fm", AudioTier.LIVE, 0, 0, 10), reel("old", AudioTier.RECORDED, 1, 0, 10));

        assertThat(stock.cut(Topics.KEPT_AUDIO, minute(60), Long.MAX_VALUE)).isEqualTo(Map.of(FIRST, 10L, SECOND, 0L));
        assertThat(stock.newestLive()).isEqualTo(Map.of("fm", minute(10)));
    }

    @Test
    void deletedBlocksDoNotCountAndAnEmptyReelIsRemoved() {
        BlockIndexEntry gone = reel("fm", AudioTier.LIVE, 0, 0, 3);
        ArchiveUsage stock = new ArchiveUsage(
                List.of(new BlockIndex.Kept(gone, 3), new BlockIndex.Kept(reel("am", AudioTier.LIVE, 1, 0, 10), 6)));

        assertThat(stock.bytes(Topics.KEPT_AUDIO)).isEqualTo(4_000);
        assertThat(stock.oldest(Topics.KEPT_AUDIO)).contains(minute(6));
        assertThat(stock.removals()).map(ProducerRecord::key).containsExactly(gone.key());
    }

    private static ArchiveUsage stock(BlockIndexEntry... reels) {
        return new ArchiveUsage(
                Stream.of(reels).map(reel -> new BlockIndex.Kept(reel, 0)).toList());
    }

    private static BlockIndexEntry reel(String station, AudioTier shelf, int partition, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(minute -> block(station, shelf, partition, minute))
                .reduce((reel, next) -> reel.with(next).orElseThrow())
                .orElseThrow();
    }

    /** Its offset is its minute. A recording is added two hours after noon. */
    private static BlockIndexEntry block(String station, AudioTier shelf, int partition, int minute) {
        long stamp = minute(shelf == AudioTier.LIVE ? minute : 120).toEpochMilli();
        return BlockIndexEntry.of(
                station,
                shelf,
                new Stretch(minute(minute), minute(minute + 1)),
                new RecordMetadata(new TopicPartition(shelf.topic(), partition), minute, 0, stamp, 0, 1_000));
    }

    private static Instant minute(long minute) {
        return NOON.plusSeconds(60 * minute);
    }
}
