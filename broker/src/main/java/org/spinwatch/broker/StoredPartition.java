package org.spinwatch.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.utils.Utils;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.StoredTopics;

/** One partition of a broker that is not running. Throws {@link IOException} where only the broker can tell. */
final class StoredPartition {
    /** Past this, the broker's start is the lesser part of the work, and the records need not all be in memory. */
    private static final long MOST_BYTES = 64 << 20;

    /** The newest record is among so many last ones, since stations are out of step by seconds. */
    private static final int LAST_RECORDS = 300;

    private final TopicPartition name;
    private final List<Segment> segments;
    private final long start;

    /** {@code deletedBefore} is the offset before which records are deleted, though their file may still be there. */
    StoredPartition(Path folder, TopicPartition name, long deletedBefore) throws IOException {
        this.name = name;
        segments = Segment.of(folder);
        if (segments.isEmpty() || !Segment.named(folder, ".log.swap").isEmpty()) {
            throw new IOException(name + " was being made or compacted");
        }
        start = Math.max(deletedBefore, segments.get(0).base());
    }

    TopicPartition name() {
        return name;
    }

    /** What a reader of committed records gets, if every transaction from that offset on has ended. */
    List<ConsumerRecord<String, byte[]>> committed(long from) throws IOException {
        long first = Math.max(from, start);
        if (bytesFrom(first) > MOST_BYTES) {
            throw new IOException("too much of " + name + " is to be read");
        }
        List<ConsumerRecord<String, byte[]>> committed = new ArrayList<>();
        Map<Long, List<ConsumerRecord<String, byte[]>>> open = new HashMap<>();
        scan(first, (batch, position) -> {
            for (Record record : batch) {
                if (batch.isControlBatch()) {
                    List<ConsumerRecord<String, byte[]>> ended = open.remove(batch.producerId());
                    if (ended != null && ControlRecordType.parse(record.key()) == ControlRecordType.COMMIT) {
                        committed.addAll(ended);
                    }
                } else if (record.offset() >= first) {
                    (batch.isTransactional()
                                    ? open.computeIfAbsent(batch.producerId(), producer -> new ArrayList<>())
                                    : committed)
                            .add(copy(batch, record));
                }
            }
        });
        if (!open.isEmpty()) {
            throw new IOException(name + " has an open transaction");
        }
        committed.sort(Comparator.comparingLong(ConsumerRecord::offset));
        return committed;
    }

    boolean holds(Bookmark bookmark) throws IOException {
        if (bytesFrom(bookmark.offset() - 1) > MOST_BYTES) {
            return false;
        }
        boolean[] overwritten = {false};
        long end = scan(
                bookmark.offset() - 1,
                (batch, position) -> overwritten[0] |= batch.baseOffset() < bookmark.offset()
                        && bookmark.epoch() != Bookmark.NO_EPOCH
                        && batch.partitionLeaderEpoch() > bookmark.epoch());
        return end >= bookmark.offset() && !overwritten[0];
    }

    StoredTopics.Extent extent() throws IOException {
        long end = scan(Long.MAX_VALUE, (batch, position) -> {});
        long[] newest = {-1};
        scan(Math.max(start, end - LAST_RECORDS), (batch, position) -> {
            if (batch.lastOffset() >= start) {
                newest[0] = Math.max(newest[0], batch.maxTimestamp());
            }
        });
        return new StoredTopics.Extent(start, newest[0] < 0 ? null : Instant.ofEpochMilli(newest[0]));
    }

    /** Shows every batch from one at or before the offset. Returns the partition's end. */
    private long scan(long offset, Segment.Reader reader) throws IOException {
        long[] end = {0};
        for (Segment segment : from(offset)) {
            end[0] = segment.base();
            long whole = segment.read(segment.positionBefore(offset), (batch, position) -> {
                end[0] = batch.nextOffset();
                reader.accept(batch, position);
            });
            if (whole < Files.size(segment.log())) {
                throw new IOException(segment.log() + " is torn");
            }
        }
        return end[0];
    }

    private long bytesFrom(long offset) throws IOException {
        long bytes = 0;
        for (Segment segment : from(offset)) {
            bytes += Files.size(segment.log()) - segment.positionBefore(offset);
        }
        return bytes;
    }

    private List<Segment> from(long offset) {
        int first = segments.size() - 1;
        while (first > 0 && segments.get(first).base() > offset) {
            first--;
        }
        return segments.subList(first, segments.size());
    }

    private ConsumerRecord<String, byte[]> copy(RecordBatch batch, Record record) {
        return new ConsumerRecord<>(
                name.topic(),
                name.partition(),
                record.offset(),
                record.timestamp(),
                batch.timestampType(),
                record.keySize(),
                record.valueSize(),
                record.hasKey() ? new String(Utils.toArray(record.key()), UTF_8) : null,
                Utils.toNullableArray(record.value()),
                new RecordHeaders(record.headers()),
                Optional.of(batch.partitionLeaderEpoch()));
    }
}
