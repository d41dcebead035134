package org.spinwatch.archive.store;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Stretch;

/**
 * Where the blocks of about an hour of one station's unbroken audio lie. It is stored as JSON, and again whenever it
 * gains a block. Times are milliseconds since 1970.
 *
 * @param stamp the timestamp of its first block's record
 * @param starts when each block starts, after {@code start}
 * @param offsets where each block lies, after {@code firstOffset}
 * @param bytes the size of all its blocks
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record BlockIndexEntry(
        String station,
        AudioTier shelf,
        int partition,
        long stamp,
        long start,
        long end,
        long firstOffset,
        int[] starts,
        int[] offsets,
        long bytes) {
    /** No block starts later than this in a reel. */
    static final Duration FULL = Duration.ofHours(1);

    private static final int VERSION = 1;
    private static final String WHAT = "a list of kept audio";

    /** A reel of the one block that has been written to {@code place}. */
    static BlockIndexEntry of(String station, AudioTier shelf, Stretch block, RecordMetadata place) {
        return new BlockIndexEntry(
                station,
                shelf,
                place.partition(),
                place.timestamp(),
                block.start().toEpochMilli(),
                block.end().toEpochMilli(),
                place.offset(),
                new int[1],
                new int[1],
                place.serializedValueSize());
    }

    /** This reel with the one block of {@code next}, if that belongs on it. */
    Optional<BlockIndexEntry> with(BlockIndexEntry next) {
        if (next.partition != partition
                || next.shelf != shelf
                || next.start - start > FULL.toMillis()
                || next.stamp - stamp > FULL.toMillis()
                || next.firstOffset - firstOffset > Integer.MAX_VALUE
                || !Stretch.joins(Instant.ofEpochMilli(end), Instant.ofEpochMilli(next.start))) {
            return Optional.empty();
        }
        return Optional.of(new BlockIndexEntry(
                station,
                shelf,
                partition,
                stamp,
                start,
                next.end,
                firstOffset,
                appended(starts, next.start - start),
                appended(offsets, next.firstOffset - firstOffset),
                bytes + next.bytes));
    }

    private static int[] appended(int[] values, long value) {
        int[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = (int) value;
        return longer;
    }

    int blocks() {
        return starts.length;
    }

    TopicPartition place() {
        return new TopicPartition(shelf.topic(), partition);
    }

    long offset(int block) {
        return firstOffset + offsets[block];
    }

    /** The audio of the blocks from {@code first} up to {@code last}. */
    Stretch stretch(int first, int last) {
        return new Stretch(
                Instant.ofEpochMilli(start + starts[first]),
                Instant.ofEpochMilli(last == blocks() ? end : start + starts[last]));
    }

    /** The first block at or after an offset; {@link #blocks()} if there is none. */
    int firstFrom(long offset) {
        return search(offsets, offset - firstOffset);
    }

    /** The first block whose age counts from {@code millis} or later; {@link #blocks()} if there is none. */
    int firstSince(long millis) {
        if (shelf == AudioTier.LIVE) {
            return search(starts, millis - start);
        }
        return stamp >= millis ? 0 : blocks();
    }

    /** About the size of the blocks from {@code first} on. */
    long bytesFrom(int first) {
        return first == blocks() ? 0 : bytes - bytes * starts[first] / Math.max(1, end - start);
    }

    private static int search(int[] sorted, long value) {
        int at = Arrays.binarySearch(sorted, (int) Math.max(0, Math.min(Integer.MAX_VALUE, value)));
        return at < 0 ? -at - 1 : at;
    }

    /** Sorts by station, then by start. */
    String key() {
        return key(station, start) + "/" + shelf + "/" + partition + "/" + firstOffset;
    }

    static String key(String station, long millis) {
        String digits = Long.toString(Math.max(0, millis));
        return station + "/" + "0".repeat(Math.max(0, 14 - digits.length())) + digits;
    }

    ProducerRecord<String, byte[]> toRecord() {
        return new ProducerRecord<>(Topics.REELS, key(), Json.encode(VERSION, this));
    }

    /** Reads a reel, or throws {@link FormatException}. */
    static BlockIndexEntry decode(byte[] bytes) {
        BlockIndexEntry reel = Json.decode(WHAT, bytes, VERSION, BlockIndexEntry.class);
        if (reel.station == null
                || reel.shelf == null
                || reel.starts == null
                || reel.offsets == null
                || reel.blocks() == 0
                || reel.blocks() != reel.offsets.length) {
            throw FormatException.corrupt(WHAT, "it lacks its station or its blocks");
        }
        return reel;
    }
}
