package org.spinwatch.audio;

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
import org.spinwatch.events.FormatException;
import org.spinwatch.events.Json;
import org.spinwatch.events.Topics;

/** Reels of one-minute blocks of 1,000 bytes, and what is cut from them. */
class StockTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final TopicPartition FIRST = new TopicPartition(Topics.KEPT_AUDIO, 0);
    private static final TopicPartition SECOND = new TopicPartition(Topics.KEPT_AUDIO, 1);

    @Test
    void aReelTakesOnlyTheBlockThatFollowsOnAndIsStoredWhole() {
        Reel hour = reel("fm", Shelf.LIVE, 0, 0, 61);

        assertThat(hour.with(block("fm", Shelf.LIVE, 0, 61))).as("full").isEmpty();
        Reel two = reel("fm", Shelf.LIVE, 0, 0, 2);
        assertThat(two.with(block("fm", Shelf.LIVE, 0, 3))).as("after a gap").isEmpty();
        assertThat(two.with(block("fm", Shelf.LIVE, 1, 2)))
                .as("in another partition")
                .isEmpty();
        assertThat(Reel.decode(hour.toRecord().value()))
                .usingRecursiveComparison()
                .isEqualTo(hour);
        assertThat(hour.stretch(2, 5)).isEqualTo(new Stretch(minute(2), minute(5)));
        assertThatThrownBy(() -> Reel.decode(Json.encode(1, Map.of("station", "fm"))))
                .isInstanceOf(FormatException.class);
    }

    @Test
    void allStationsLoseTheirAudioUpToTheSameMoment() {
        Stock stock = stock(reel("fm", Shelf.LIVE, 0, 0, 10), reel("am", Shelf.LIVE, 1, 4, 10));

        assertThat(stock.bytes(Topics.KEPT_AUDIO)).isEqualTo(16_000);
        assertThat(stock.cut(Topics.KEPT_AUDIO, NOON, 16_000)).isEqualTo(Map.of(FIRST, 0L, SECOND, 4L));
        assertThat(stock.cut(Topics.KEPT_AUDIO, minute(2), 16_000)).isEqualTo(Map.of(FIRST, 2L, SECOND, 4L));
        assertThat(stock.cut(Topics.KEPT_AUDIO, NOON, 7_000)).isEqualTo(Map.of(FIRST, 7L, SECOND, 7L));
        assertThat(stock.cut(Topics.KEPT_AUDIO, NOON, 0)).isEqualTo(Map.of(FIRST, 10L, SECOND, 10L));
        assertThat(stock.cut(Topics.EVIDENCE, NOON, 0)).isEmpty();
    }

    @Test
    void aRecordingsAgeCountsFromWhenItWasAdded() {
        Stock stock = stock(reel("fm", Shelf.LIVE, 0, 0, 10), reel("old", Shelf.RECORDED, 1, 0, 10));

        assertThat(stock.cut(Topics.KEPT_AUDIO, minute(60), Long.MAX_VALUE)).isEqualTo(Map.of(FIRST, 10L, SECOND, 0L));
        assertThat(stock.newestLive()).isEqualTo(Map.of("fm", minute(10)));
    }

    @Test
    void deletedBlocksDoNotCountAndAnEmptyReelIsRemoved() {
        Reel gone = reel("fm", Shelf.LIVE, 0, 0, 3);
        Stock stock = new Stock(
                List.of(new Directory.Kept(gone, 3), new Directory.Kept(reel("am", Shelf.LIVE, 1, 0, 10), 6)));

        assertThat(stock.bytes(Topics.KEPT_AUDIO)).isEqualTo(4_000);
        assertThat(stock.oldest(Topics.KEPT_AUDIO)).contains(minute(6));
        assertThat(stock.removals()).map(ProducerRecord::key).containsExactly(gone.key());
    }

    private static Stock stock(Reel... reels) {
        return new Stock(
                Stream.of(reels).map(reel -> new Directory.Kept(reel, 0)).toList());
    }

    private static Reel reel(String station, Shelf shelf, int partition, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(minute -> block(station, shelf, partition, minute))
                .reduce((reel, next) -> reel.with(next).orElseThrow())
                .orElseThrow();
    }

    /** Its offset is its minute. A recording is added two hours after noon. */
    private static Reel block(String station, Shelf shelf, int partition, int minute) {
        long stamp = minute(shelf == Shelf.LIVE ? minute : 120).toEpochMilli();
        return Reel.of(
                station,
                shelf,
                new Stretch(minute(minute), minute(minute + 1)),
                new RecordMetadata(new TopicPartition(shelf.topic(), partition), minute, 0, stamp, 0, 1_000));
    }

    private static Instant minute(long minute) {
        return NOON.plusSeconds(60 * minute);
    }
}
