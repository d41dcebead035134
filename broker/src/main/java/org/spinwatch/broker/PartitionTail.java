package org.spinwatch.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.storage.internals.log.ProducerStateEntry;
import org.apache.kafka.storage.internals.log.ProducerStateManager;

/**
 * The recent end of one partition, which can be cut back in memory and then on disk. All that is older than a horizon
 * is settled: it is only summed up, and no cut reaches it.
 */
final class PartitionTail {
    /** A batch's place, and its part in a transaction. {@code producer} is -1 outside of one. */
    record Batch(Segment segment, long position, long offset, long producer, short epoch, boolean marker) {}

    /** Where a producer stands: its latest epoch, and whether it has records that no marker follows. */
    record Standing(short epoch, boolean open) {}

    private final Path folder;
    private final Map<Long, Standing> settled = new HashMap<>();
    private final List<Batch> recent = new ArrayList<>();
    private final boolean summedUp;
    private Batch end;
    private int leaderEpoch;
    private int coordinatorEpoch;
    private boolean cut;

    /** Reads the segments from {@code first} on, and shows each of their batches to {@code reader}. */
    PartitionTail(List<Segment> segments, int first, long horizonMillis, Segment.Reader reader) throws IOException {
        Segment oldest = segments.get(first);
        folder = oldest.partition();
        summedUp = first > 0 || oldest.base() == 0 || Files.exists(oldest.snapshot());
        end = new Batch(oldest, 0, oldest.base(), -1, (short) -1, false);
        for (ProducerStateEntry producer : producers(oldest)) {
            settled.put(
                    producer.producerId(),
                    new Standing(
                            producer.producerEpoch(),
                            producer.currentTxnFirstOffset().isPresent()));
            coordinatorEpoch = Math.max(coordinatorEpoch, producer.coordinatorEpoch());
        }
        for (Segment segment : segments.subList(first, segments.size())) {
            long[] next = {segment.base()};
            long whole = segment.read((batch, position) -> {
                take(segment, batch, position, horizonMillis);
                next[0] = batch.nextOffset();
                reader.accept(batch, position);
            });
            end = new Batch(segment, whole, next[0], -1, (short) -1, false);
            if (whole < Files.size(segment.log())) {
                break;
            }
        }
    }

    /** What a segment's snapshot says, or nothing if it is missing or did not reach the disk. */
    static List<ProducerStateEntry> producers(Segment segment) {
        try {
            return ProducerStateManager.readSnapshot(segment.snapshot().toFile());
        } catch (IOException | RuntimeException unreadable) {
            return List.of();
        }
    }

    /** The offset of the next record. */
    long end() {
        return end.offset;
    }

    /** Every producer that has written in a transaction. */
    Map<Long, Standing> standings() {
        Map<Long, Standing> standings = new HashMap<>(settled);
        recent.forEach(batch -> note(batch, standings));
        return standings;
    }

    /** False where old records were deleted with no snapshot left of them, as {@link FullDisk} does. */
    boolean knowsEveryProducer() {
        return summedUp;
    }

    /** Cuts before the first recent batch that passes the test, and says whether there is one. */
    boolean cutAt(Predicate<Batch> test) {
        for (int i = 0; i < recent.size(); i++) {
            if (test.test(recent.get(i))) {
                end = recent.get(i);
                recent.subList(i, recent.size()).clear();
                cut = true;
                return true;
            }
        }
        return false;
    }

    /** Cuts before the first recent record of a transaction that has no marker. */
    boolean cutOpenTransactions() {
        Map<Long, Long> markers = new HashMap<>();
        recent.stream().filter(Batch::marker).forEach(marker -> markers.put(marker.producer, marker.offset));
        return cutAt(batch -> batch.producer >= 0 && batch.offset > markers.getOrDefault(batch.producer, -1L));
    }

    boolean isCut() {
        return cut;
    }

    /** Makes the cut on disk, and ends the partition with a marker that aborts each of these producers' records. */
    void write(List<Long> aborted) throws IOException {
        List<Segment> segments = Segment.of(folder);
        for (int i = segments.size() - 1; segments.get(i).base() > end.segment.base(); i--) {
            segments.get(i).delete();
        }
        for (Segment later : Segment.named(folder, ".snapshot")) {
            if (later.base() > end.segment.base()) {
                Files.delete(later.snapshot());
            }
        }
        List<MemoryRecords> markers = new ArrayList<>();
        standings().forEach((producer, standing) -> {
            if (aborted.contains(producer)) {
                markers.add(MemoryRecords.withEndTransactionMarker(
                        end() + markers.size(),
                        System.currentTimeMillis(),
                        leaderEpoch,
                        producer,
                        standing.epoch,
                        new EndTransactionMarker(ControlRecordType.ABORT, coordinatorEpoch)));
            }
        });
        ByteBuffer bytes = ByteBuffer.allocate(
                markers.stream().mapToInt(MemoryRecords::sizeInBytes).sum());
        markers.forEach(marker -> bytes.put(marker.buffer()));
        end.segment.rewriteFrom(end.position, bytes.flip());
    }

    private void take(Segment segment, RecordBatch batch, long position, long horizonMillis) {
        boolean marker = batch.isControlBatch();
        long producer = batch.isTransactional() ? batch.producerId() : -1;
        recent.add(new Batch(segment, position, batch.baseOffset(), producer, batch.producerEpoch(), marker));
        leaderEpoch = batch.partitionLeaderEpoch();
        if (marker) {
            batch.forEach(record -> coordinatorEpoch = Math.max(
                    coordinatorEpoch, EndTransactionMarker.deserialize(record).coordinatorEpoch()));
        }
        // A transaction's records may be dated back. Its marker has the broker's own time.
        if ((marker || producer < 0) && batch.maxTimestamp() < horizonMillis) {
            recent.forEach(old -> note(old, settled));
            recent.clear();
        }
    }

    private static void note(Batch batch, Map<Long, Standing> standings) {
        if (batch.producer >= 0) {
            standings.put(batch.producer, new Standing(batch.epoch, !batch.marker));
        }
    }
}
