package org.spinwatch.broker;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.core.kafka.Cluster;

/**
 * Transactions as two matcher threads make them. In its step N, each takes record N of its partition of {@code input},
 * and writes the key N to its partition of {@code state} and to the one partition of {@code output}.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A commit fails if a send has.
final class Workload implements AutoCloseable {
    static final String GROUP = "spinwatch-test";
    static final List<Integer> WORKERS = List.of(0, 1);

    /** Steps that were over, markers and all, some time ago. */
    final AtomicInteger settled = new AtomicInteger();

    private final Cluster cluster;
    private final Admin admin;
    private final Producer<String, byte[]> feeder;
    private final List<Producer<String, byte[]>> producers;

    Workload(Cluster cluster) {
        this.cluster = cluster;
        admin = cluster.admin();
        feeder = cluster.producer("feeder", Map.of("linger.ms", 0));
        producers = WORKERS.stream()
                .map(worker -> cluster.producer(
                        "worker", Map.of("transactional.id", id(worker), "linger.ms", 0, "retry.backoff.ms", 2)))
                .toList();
        producers.forEach(Producer::initTransactions);
    }

    static void makeTopics(Cluster cluster) {
        try (Admin admin = cluster.admin()) {
            cluster.await(admin.createTopics(List.of(
                            new NewTopic("input", 2, (short) 1),
                            new NewTopic("state", 2, (short) 1).configs(Map.of("segment.bytes", "1048576")),
                            new NewTopic("output", 1, (short) 1)))
                    .all());
        }
    }

    /** The two workers' transactions overlap in some steps, and some are aborted before they are made again. */
    void run(int from, int to) {
        Random random = new Random(1);
        for (int step = from; step < to; step++) {
            boolean overlap = random.nextInt(3) == 0;
            for (int worker : WORKERS) {
                cluster.await(feeder.send(new ProducerRecord<>("input", worker, "", new byte[1])));
                if (random.nextInt(8) == 0) {
                    begin(worker, step);
                    producers.get(worker).abortTransaction();
                }
                begin(worker, step);
                if (!overlap) {
                    producers.get(worker).commitTransaction();
                }
            }
            if (overlap) {
                producers.forEach(Producer::commitTransaction);
            }
            if (step % 3 == 2 || step == to - 1) {
                awaitMarkers();
                settled.set(step + 1);
            }
        }
    }

    @SuppressWarnings("removal") // No consumer is needed to commit offsets.
    void begin(int worker, int step) {
        Producer<String, byte[]> producer = producers.get(worker);
        producer.beginTransaction();
        producer.send(new ProducerRecord<>("state", worker, Integer.toString(step), new byte[60_000]));
        producer.send(new ProducerRecord<>(
                "output", Integer.toString(step), Integer.toString(worker).getBytes(US_ASCII)));
        producer.sendOffsetsToTransaction(
                Map.of(new TopicPartition("input", worker), new OffsetAndMetadata(step + 1L)),
                new ConsumerGroupMetadata(GROUP));
        producer.flush();
    }

    @Override
    public void close() {
        producers.forEach(producer -> producer.close(Duration.ZERO));
        feeder.close(Duration.ZERO);
        admin.close(Duration.ZERO);
    }

    private void awaitMarkers() {
        await().atMost(Launched.PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .until(() -> cluster
                        .await(admin.describeTransactions(List.of(id(0), id(1))).all())
                        .values()
                        .stream()
                        .allMatch(transaction -> transaction.state() == TransactionState.COMPLETE_COMMIT));
    }

    private static String id(int worker) {
        return "worker-" + worker;
    }
}
