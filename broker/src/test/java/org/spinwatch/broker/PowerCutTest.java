package org.spinwatch.broker;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Cluster;

/**
 * A real broker's logs, each as it stood at another moment. {@code -Dcuts=N} sets how many seeds are mended and read
 * from the files, and {@code -Dstarts=N} how many are given to a broker.
 */
class PowerCutTest {
    private static final int STEPS = 45;
    private static final String COORDINATOR = "__transaction_state-0";
    private static final String OFFSETS = "__consumer_offsets-0";
    private static final List<String> LOGS =
            List.of(COORDINATOR, OFFSETS, "input-0", "input-1", "state-0", "state-1", "output-0");

    /** How many bytes each log had, and how many steps were over before any was measured. */
    private record Moment(int settled, Map<String, Long> bytes) {}

    @TempDir
    static Path shared;

    private static final List<Moment> moments = new ArrayList<>();
    private static Path whole;
    private static Bookmark lastOutput;

    @TempDir
    Path data;

    @BeforeAll
    static void work() throws IOException {
        Path live = shared.resolve("live");
        try (TestBroker broker = TestBroker.start(live);
                Workload workload = new Workload(broker.cluster())) {
            Workload.makeTopics(broker.cluster());
            workload.run(0, 1);
            CompletableFuture<Void> work = CompletableFuture.runAsync(() -> workload.run(1, STEPS));
            for (boolean over = false; !over; LockSupport.parkNanos(500_000)) {
                over = work.isDone();
                Moment moment = new Moment(workload.settled.get(), new HashMap<>());
                LOGS.forEach(
                        log -> moment.bytes.put(log, bytes(live.resolve("kafka").resolve(log))));
                if (moments.isEmpty() || !moment.equals(moments.get(moments.size() - 1))) {
                    moments.add(moment);
                }
            }
            work.join();
            List<ConsumerRecord<String, byte[]>> output = TestBroker.records(broker.cluster(), "output");
            lastOutput = Bookmark.after(output.get(output.size() - 1));
            workload.begin(0, STEPS - 1);
            whole = FolderCopies.copy(live.resolve("kafka"), shared.resolve("whole"));
        }
    }

    @Test
    void whatAKillLeavesIsNotTouched() throws IOException {
        assertThat(PowerCut.mend(FolderCopies.copy(whole, topics())))
                .as("with a transaction open")
                .isFalse();

        // The last commit is decided, and neither its markers nor its completion are written.
        cut(log -> moments.get(moments.size() - 1).bytes.get(log));
        long producer = lastBatch("output-0").producerId();
        for (String log : List.of(COORDINATOR, OFFSETS, "output-0")) {
            if (log.equals(COORDINATOR) || lastBatch(log).producerId() == producer) {
                truncate(
                        topics().resolve(log),
                        bytes(topics().resolve(log)) - lastBatch(log).sizeInBytes());
            }
        }
        Transactions.Entry decided = coordinator().get(producer);
        if (decided.state() != TransactionState.PREPARE_COMMIT) {
            truncate(
                    topics().resolve(COORDINATOR),
                    bytes(topics().resolve(COORDINATOR))
                            - lastBatch(COORDINATOR).sizeInBytes());
        }
        assertThat(coordinator().get(producer).state()).isEqualTo(TransactionState.PREPARE_COMMIT);
        assertThat(PowerCut.mend(topics())).isFalse();
    }

    @Test
    void eachStepIsWholeOrGoneAndOnlyUnflushedOnesGo() throws IOException {
        int mended = 0;
        int seeds = Integer.getInteger("cuts", 40);
        for (int seed = 0; seed < seeds; seed++) {
            int settled = cut(seed);
            mended += PowerCut.mend(topics()) ? 1 : 0;

            for (int worker : Workload.WORKERS) {
                List<String> state = committed("state-" + worker, null);
                assertThat(state)
                        .as("seed " + seed)
                        .isEqualTo(steps(state.size()))
                        .hasSizeGreaterThanOrEqualTo(settled);
                assertThat(committed("output-0", Integer.toString(worker)))
                        .as("seed " + seed)
                        .isEqualTo(state);
                assertThat(batches("input-" + worker)).as("seed " + seed).hasSizeGreaterThanOrEqualTo(state.size());
            }
            assertThat(committed(OFFSETS, null).size())
                    .as("seed " + seed)
                    .isEqualTo(committed("output-0", null).size());
            assertThat(PowerCut.mend(topics()))
                    .as("a second mending, seed " + seed)
                    .isFalse();
        }
        assertThat(mended).isGreaterThan(seeds / 2);
    }

    @Test
    void aBrokerCarriesOnFromThereAndReadersSeeWhereTheLogDiverged() throws IOException {
        for (int seed = 0; seed < Integer.getInteger("starts", 1); seed++) {
            int settled = cut(seed);
            try (TestBroker broker = TestBroker.start(data);
                    Workload workload = new Workload(broker.cluster());
                    Admin admin = broker.cluster().admin()) {
                Cluster cluster = broker.cluster();
                long diverged = batches("output-0").stream()
                        .filter(batch -> batch.partitionLeaderEpoch() == lastOutput.epoch())
                        .mapToLong(RecordBatch::nextOffset)
                        .max()
                        .orElseThrow();
                workload.run(STEPS, STEPS + 1 + (int) (lastOutput.offset() - diverged) / 4);

                await().atMost(Launched.PATIENCE).untilAsserted(() -> {
                    List<String> output = keys(cluster, "output");
                    assertThat(output).hasSize(2 * (workload.settled.get() - STEPS) + older(output));
                    assertThat(keys(cluster, "state")).containsExactlyInAnyOrderElementsOf(output);
                    assertThat(older(output)).isGreaterThanOrEqualTo(2 * settled);
                });
                assertThat(cluster.await(admin.listConsumerGroupOffsets(Workload.GROUP)
                                        .partitionsToOffsetAndMetadata())
                                .values())
                        .hasSize(2)
                        .allMatch(offset -> offset.offset() == workload.settled.get());
                TopicPartition output = new TopicPartition("output", 0);
                assertThat(Bookmark.resume(cluster, Map.of(output, lastOutput)))
                        .containsEntry(output, Math.min(diverged, lastOutput.offset()));
                assertThat(Bookmark.allHold(cluster, Map.of(output, new Bookmark(1, lastOutput.epoch()))))
                        .isTrue();
            }
        }
    }

    private static int older(List<String> keys) {
        return (int) keys.stream().filter(key -> Integer.parseInt(key) < STEPS).count();
    }

    private static List<String> keys(Cluster cluster, String topic) {
        return TestBroker.records(cluster, topic).stream()
                .map(ConsumerRecord::key)
                .toList();
    }

    private static List<String> steps(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    private Path topics() {
        return data.resolve("kafka");
    }

    /** Ends each log at a moment of its own, far apart or close together. Returns the steps that all of them have. */
    private int cut(int seed) throws IOException {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int first = random.nextInt(moments.size());
        int spread = Math.min(moments.size() - first, seed % 2 == 0 ? moments.size() : 12);
        cut(log -> moments.get(first + random.nextInt(spread)).bytes.get(log));
        for (String log : LOGS) {
            List<Segment> segments = Segment.of(topics().resolve(log));
            if (random.nextInt(4) == 0) {
                // The file had grown, and its data never came.
                Files.write(segments.get(segments.size() - 1).log(), new byte[4096], StandardOpenOption.APPEND);
            }
        }
        return moments.get(first).settled;
    }

    private void cut(ToLongFunction<String> bytes) throws IOException {
        FolderCopies.copy(whole, topics());
        for (String log : LOGS) {
            truncate(topics().resolve(log), bytes.applyAsLong(log));
        }
    }

    private static void truncate(Path partition, long bytes) throws IOException {
        long left = bytes;
        for (Segment segment : Segment.of(partition)) {
            long size = Files.size(segment.log());
            if (left < 0) {
                segment.delete();
            } else if (left < size) {
                try (RandomAccessFile file = new RandomAccessFile(segment.log().toFile(), "rw")) {
                    file.setLength(left);
                }
            }
            left -= size;
        }
    }

    private static long bytes(Path partition) {
        try {
            return Segment.of(partition).stream()
                    .mapToLong(segment -> segment.log().toFile().length())
                    .sum();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The keys that a reader will get, once the coordinator has finished what it knows of. */
    private List<String> committed(String log, String value) throws IOException {
        List<String> keys = new ArrayList<>();
        Map<Long, List<String>> open = new HashMap<>();
        for (RecordBatch batch : batches(log)) {
            for (Record record : batch) {
                if (batch.isControlBatch()) {
                    List<String> ended = open.remove(batch.producerId());
                    if (ended != null && ControlRecordType.parse(record.key()) == ControlRecordType.COMMIT) {
                        keys.addAll(ended);
                    }
                } else if (batch.isTransactional()) {
                    List<String> waiting = open.computeIfAbsent(batch.producerId(), producer -> new ArrayList<>());
                    if (value == null || value.equals(new String(Utils.toArray(record.value()), US_ASCII))) {
                        waiting.add(Utils.utf8(record.key()));
                    }
                }
            }
        }
        Map<Long, Transactions.Entry> coordinator = coordinator();
        open.forEach((producer, waiting) -> {
            Transactions.Entry entry = coordinator.get(producer);
            assertThat(entry.partitions())
                    .as("what the coordinator will end")
                    .extracting(String::valueOf)
                    .contains(log);
            keys.addAll(entry.state() == TransactionState.PREPARE_COMMIT ? waiting : List.of());
        });
        return keys;
    }

    private Map<Long, Transactions.Entry> coordinator() throws IOException {
        Transactions transactions = new Transactions(0);
        batches(COORDINATOR).forEach(transactions::read);
        return transactions.latest();
    }

    private RecordBatch lastBatch(String log) throws IOException {
        List<RecordBatch> batches = batches(log);
        return batches.get(batches.size() - 1);
    }

    private List<RecordBatch> batches(String log) throws IOException {
        List<RecordBatch> batches = new ArrayList<>();
        for (Segment segment : Segment.of(topics().resolve(log))) {
            int whole = (int) segment.read((batch, position) -> {});
            MemoryRecords.readableRecords(ByteBuffer.wrap(Files.readAllBytes(segment.log()), 0, whole))
                    .batches()
                    .forEach(batches::add);
        }
        return batches;
    }
}
