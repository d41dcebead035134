package org.spinwatch.broker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.coordinator.group.generated.OffsetCommitKey;
import org.apache.kafka.coordinator.group.generated.OffsetCommitValue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Mends a lone broker's folder before the broker starts. Kafka flushes its logs one by one, so after a power cut each
 * ends at a different moment. A transaction may then have its plays on disk but not its offsets, which would double
 * them; or the reverse, which would lose them; or stay open for good, which stops every reader.
 *
 * <p>So the logs are cut back until they agree, to a state that a mere kill could have left:
 *
 * <ol>
 *   <li>No partition has records or markers that the coordinator does not know of.
 *   <li>Every commit that the coordinator has decided has its marker in each of its partitions.
 *   <li>None of our groups has an offset beyond the end of a partition.
 *   <li>If any of that needed a cut, records without a marker go too, since readers may have seen them committed.
 * </ol>
 *
 * <p>The audio is never cut, so the matcher does the undone work again. Cuts reach back a few minutes at most. Any
 * transaction that is still open, and that the coordinator will never end, is aborted.
 */
final class PowerCut {
    private static final Logger LOG = LoggerFactory.getLogger(PowerCut.class);

    /** Far longer than logs stay unflushed, and too short for compaction or expiry to pass for a loss. */
    private static final Duration REACH = Duration.ofMinutes(5);

    private static final TopicPartition COORDINATOR = new TopicPartition("__transaction_state", 0);
    private static final TopicPartition OFFSETS = new TopicPartition("__consumer_offsets", 0);
    private static final TopicPartition METADATA = new TopicPartition("__cluster_metadata", 0);
    private static final Pattern PARTITION = Pattern.compile("(.+)-(\\d{1,9})");
    private static final String CLEAN_STOP = ".kafka_cleanshutdown";
    private static final String OUR_GROUPS = "spinwatch";

    /** At offset {@code at} of the offsets topic, a group notes that it has read a partition up to {@code offset}. */
    private record Progress(long at, TopicPartition partition, long offset) {}

    private final Map<TopicPartition, PartitionTail> tails = new HashMap<>();
    private final List<Progress> progress = new ArrayList<>();
    private final Transactions transactions;

    private PowerCut(Map<TopicPartition, List<Segment>> partitions) throws IOException {
        long horizon = Math.max(
                        lastWrite(partitions.getOrDefault(METADATA, List.of())),
                        lastWrite(partitions.getOrDefault(COORDINATOR, List.of())))
                - REACH.toMillis();
        partitions.remove(METADATA);
        transactions = new Transactions(horizon);
        for (Map.Entry<TopicPartition, List<Segment>> partition : partitions.entrySet()) {
            List<Segment> segments = partition.getValue();
            PartitionTail tail;
            if (partition.getKey().equals(COORDINATOR)) {
                tail = new PartitionTail(segments, 0, horizon, (batch, position) -> transactions.read(batch));
            } else {
                boolean offsets = partition.getKey().equals(OFFSETS);
                tail = new PartitionTail(segments, firstNeeded(segments, horizon), horizon, (batch, position) -> {
                    if (offsets && !batch.isControlBatch() && batch.maxTimestamp() >= horizon) {
                        readProgress(batch);
                    }
                });
            }
            tails.put(partition.getKey(), tail);
        }
    }

    /** Says whether anything had to be changed. */
    static boolean mend(Path folder) throws IOException {
        Map<TopicPartition, List<Segment>> partitions = partitions(folder);
        if (stoppedInOrder(folder) && !hasOpenTransaction(partitions)) {
            return false;
        }
        PowerCut logs = new PowerCut(partitions);
        boolean damaged = false;
        while (logs.cutOnce(damaged)) {
            damaged = true;
        }
        return logs.write(folder);
    }

    /** Whether the last broker flushed every log before it ended. */
    static boolean stoppedInOrder(Path folder) {
        return Files.exists(folder.resolve(CLEAN_STOP));
    }

    private boolean cutOnce(boolean damaged) {
        return cutWhatTheCoordinatorLost()
                || cutTornCommit(damaged)
                || cutProgressBeyondTheEnd()
                || (damaged && cutOpenTransactions());
    }

    private boolean cutWhatTheCoordinatorLost() {
        Map<Long, Transactions.Entry> latest = transactions.latest();
        // Producers are numbered in order. One that is older than the newest and has no entry was compacted away.
        long newest = latest.isEmpty() ? -1 : Collections.max(latest.keySet());
        boolean any = false;
        for (PartitionTail tail : tails.values()) {
            any |= tail.cutAt(batch -> {
                Transactions.Entry known = latest.get(batch.producer());
                return known == null ? batch.producer() > newest : known.precedes(batch);
            });
        }
        return any;
    }

    private boolean cutTornCommit(boolean damaged) {
        Map<TopicPartition, Map<Long, PartitionTail.Standing>> standings = new HashMap<>();
        tails.forEach((partition, tail) -> standings.put(partition, tail.standings()));
        Set<Transactions.Entry> last = transactions.last();
        for (Transactions.Entry commit : transactions.commits()) {
            // After a mere kill, the coordinator writes the markers of its last commit when it starts.
            boolean markersMayFollow = !damaged && last.contains(commit);
            for (TopicPartition partition : commit.partitions()) {
                Map<Long, PartitionTail.Standing> producers = standings.get(partition);
                PartitionTail tail = tails.get(partition);
                if (producers != null
                        && tail != null
                        && (tail.knowsEveryProducer() || producers.containsKey(commit.producer()))
                        && !has(producers.get(commit.producer()), commit, markersMayFollow)) {
                    return cut(COORDINATOR, commit.offset());
                }
            }
        }
        return false;
    }

    private static boolean has(
            PartitionTail.@Nullable Standing standing, Transactions.Entry commit, boolean markerMayFollow) {
        if (standing == null) {
            return markerMayFollow && !commit.raisesEpoch();
        }
        boolean hasRecords = standing.open() && standing.epoch() == commit.epoch() - 1;
        return standing.epoch() >= commit.epoch() || (markerMayFollow && (hasRecords || !commit.raisesEpoch()));
    }

    private boolean cutProgressBeyondTheEnd() {
        return progress.stream().anyMatch(noted -> {
            PartitionTail read = tails.get(noted.partition);
            return read != null && noted.offset > read.end() && cut(OFFSETS, noted.at);
        });
    }

    /** Nobody follows the offsets topic, and cutting it would undo other threads' commits one after another. */
    private boolean cutOpenTransactions() {
        return tails.entrySet().stream()
                .anyMatch(tail ->
                        !tail.getKey().equals(OFFSETS) && tail.getValue().cutOpenTransactions());
    }

    private boolean cut(TopicPartition partition, long offset) {
        PartitionTail tail = tails.get(partition);
        boolean done = tail != null && tail.cutAt(batch -> batch.offset() == offset);
        if (done && partition.equals(COORDINATOR)) {
            transactions.endAt(offset);
        }
        return done;
    }

    private boolean write(Path folder) throws IOException {
        Map<Long, Transactions.Entry> latest = transactions.latest();
        boolean changed = false;
        for (Map.Entry<TopicPartition, PartitionTail> partition : tails.entrySet()) {
            PartitionTail tail = partition.getValue();
            List<Long> hanging = new ArrayList<>();
            tail.standings().forEach((producer, standing) -> {
                Transactions.Entry known = latest.get(producer);
                if (standing.open() && (known == null || !known.willEnd(partition.getKey()))) {
                    hanging.add(producer);
                }
            });
            if (tail.isCut() || !hanging.isEmpty()) {
                LOG.warn(
                        "Mending {}, as after a power cut: it ends at offset {}, and {} transactions are aborted",
                        partition.getKey(),
                        tail.end(),
                        hanging.size());
                Files.deleteIfExists(folder.resolve(CLEAN_STOP));
                tail.write(hanging);
                changed = true;
            }
        }
        return changed;
    }

    private void readProgress(RecordBatch batch) {
        for (Record record : batch) {
            ByteBuffer key = record.key();
            if (record.hasValue() && key.getShort() == new OffsetCommitKey().apiKey()) {
                OffsetCommitKey whose = new OffsetCommitKey(new ByteBufferAccessor(key), (short) 0);
                ByteBuffer value = record.value();
                short version = value.getShort();
                if (whose.group().startsWith(OUR_GROUPS)) {
                    progress.add(new Progress(
                            batch.baseOffset(),
                            new TopicPartition(whose.topic(), whose.partition()),
                            new OffsetCommitValue(new ByteBufferAccessor(value), version).offset()));
                }
            }
        }
    }

    private static Map<TopicPartition, List<Segment>> partitions(Path folder) throws IOException {
        Map<TopicPartition, List<Segment>> partitions = new HashMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Matcher name = PARTITION.matcher(file.getFileName().toString());
                List<Segment> segments = name.matches() ? Segment.of(file) : List.of();
                if (!segments.isEmpty()) {
                    partitions.put(new TopicPartition(name.group(1), Integer.parseInt(name.group(2))), segments);
                }
            }
        }
        return partitions;
    }

    /** A broker that stops in order takes a last snapshot of each partition. */
    private static boolean hasOpenTransaction(Map<TopicPartition, List<Segment>> partitions) throws IOException {
        for (List<Segment> segments : partitions.values()) {
            List<Segment> snapshots = Segment.named(segments.get(0).partition(), ".snapshot");
            if (!snapshots.isEmpty()
                    && PartitionTail.producers(snapshots.get(snapshots.size() - 1)).stream()
                            .anyMatch(
                                    producer -> producer.currentTxnFirstOffset().isPresent())) {
                return true;
            }
        }
        return false;
    }

    /**
     * The segment from which a partition must be read: one that starts before the horizon, and whose snapshot sums up
     * the rest. Where no transaction has written, as in the audio, only the end matters.
     */
    private static int firstNeeded(List<Segment> segments, long horizonMillis) throws IOException {
        int first = segments.size() - 1;
        for (; first > 0; first--) {
            Segment segment = segments.get(first);
            boolean[] old = {false};
            boolean[] inTransactions = {
                PartitionTail.producers(segment).stream()
                        .anyMatch(producer -> producer.coordinatorEpoch() >= 0
                                || producer.currentTxnFirstOffset().isPresent())
            };
            long whole = segment.read((batch, position) -> {
                old[0] |= batch.maxTimestamp() < horizonMillis && batch.isControlBatch();
                inTransactions[0] |= batch.isTransactional();
            });
            if (old[0] || (whole > 0 && !inTransactions[0])) {
                break;
            }
        }
        return first;
    }

    private static long lastWrite(List<Segment> segments) throws IOException {
        long[] last = {0};
        for (int i = segments.size() - 1; i >= 0 && last[0] == 0; i--) {
            segments.get(i).read((batch, position) -> last[0] = batch.maxTimestamp());
        }
        return last[0];
    }
}
