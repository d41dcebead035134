package org.spinwatch.broker;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;

/**
 * What the transaction coordinator has written down. A transaction's records carry its producer's epoch; the
 * coordinator raises that by one when it decides the outcome, and the markers carry the raised one.
 */
final class Transactions {
    /**
     * One change of a transaction's state.
     *
     * @param offset of its batch in the coordinator's log
     * @param raisesEpoch false for a client of the older protocol, whose transactions all have one epoch
     */
    record Entry(
            long offset,
            ByteBuffer id,
            long producer,
            short epoch,
            TransactionState state,
            Set<TopicPartition> partitions,
            boolean raisesEpoch) {
        /** Whether a batch of this producer can only have been written after a later entry. */
        boolean precedes(PartitionTail.Batch batch) {
            boolean ofTheNextTransaction = raisesEpoch && !batch.marker() && state != TransactionState.ONGOING;
            return batch.epoch() > epoch || (batch.epoch() == epoch && ofTheNextTransaction);
        }

        /** Whether the coordinator will yet write a marker in this partition. */
        boolean willEnd(TopicPartition partition) {
            return partitions.contains(partition)
                    && (state == TransactionState.ONGOING
                            || state == TransactionState.PREPARE_COMMIT
                            || state == TransactionState.PREPARE_ABORT);
        }
    }

    private final long horizonMillis;
    private final Map<Long, Entry> settled = new HashMap<>();
    private final List<Entry> recent = new ArrayList<>();

    Transactions(long horizonMillis) {
        this.horizonMillis = horizonMillis;
    }

    /** Takes the coordinator's next batch. */
    void read(RecordBatch batch) {
        for (Record record : batch) {
            if (record.hasValue()) {
                recent.add(entry(batch.baseOffset(), record));
            }
        }
        if (batch.maxTimestamp() < horizonMillis) {
            recent.forEach(entry -> settled.put(entry.producer, entry));
            recent.clear();
        }
    }

    /** Forgets what the coordinator's log no longer holds. */
    void endAt(long offset) {
        recent.removeIf(entry -> entry.offset >= offset);
    }

    /** The last word on each producer. */
    Map<Long, Entry> latest() {
        Map<Long, Entry> latest = new HashMap<>(settled);
        recent.forEach(entry -> latest.put(entry.producer, entry));
        return latest;
    }

    /** The recent decisions to commit, the oldest first. */
    List<Entry> commits() {
        return recent.stream()
                .filter(entry -> entry.state == TransactionState.PREPARE_COMMIT)
                .toList();
    }

    /** The recent entries that are the last of their transactional ids. */
    Set<Entry> last() {
        Map<ByteBuffer, Entry> last = new HashMap<>();
        recent.forEach(entry -> last.put(entry.id, entry));
        return new HashSet<>(last.values());
    }

    private static Entry entry(long offset, Record record) {
        ByteBuffer bytes = record.value();
        short version = bytes.getShort();
        TransactionLogValue value = new TransactionLogValue(new ByteBufferAccessor(bytes), version);
        Set<TopicPartition> partitions = new HashSet<>();
        if (value.transactionPartitions() != null) {
            value.transactionPartitions()
                    .forEach(topic -> topic.partitionIds()
                            .forEach(partition -> partitions.add(new TopicPartition(topic.topic(), partition))));
        }
        return new Entry(
                offset,
                ByteBuffer.allocate(record.keySize()).put(record.key()).flip(),
                value.producerId(),
                value.producerEpoch(),
                TransactionState.fromId(value.transactionStatus()),
                partitions,
                value.clientTransactionVersion() >= 2);
    }
}
