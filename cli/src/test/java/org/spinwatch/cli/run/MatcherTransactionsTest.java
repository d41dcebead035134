package org.spinwatch.cli.run;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.Role;

@SuppressWarnings("try") // The matcher only has to run.
class MatcherTransactionsTest {
    private static final String COORDINATOR = "__transaction_state";

    /** In the coordinator's records, after the version and the producer. */
    private static final int EPOCH_AT = Short.BYTES + Long.BYTES;

    @TempDir
    Path folder;

    /** Each commit raises a producer's epoch, which runs out after nine hours. The coordinator then gives a new id. */
    @Test
    void aRestartedMatcherWaitsForNoTransactionOfItsPredecessorAndOutlivesItsEpochs() throws IOException {
        Path data = folder.resolve("data");
        Map<String, Long> producers;
        try (TestBroker broker = TestBroker.start(data);
                KnownChunks feed = new KnownChunks(broker.cluster())) {
            Spinwatch.call("catalog", "add", KnownChunks.saveCatalog(folder.resolve("music")), "--data", data)
                    .ok();
            try (Role matcher = AfterPowerCutTest.matcher(broker.cluster(), data)) {
                feed.sendAndAwait(20);
                // One thread may have matched all of that before the others were given a partition, and so a producer.
                int threads = threads(broker.cluster());
                await().atMost(PATIENCE).until(() -> producers(broker.cluster()).size() == threads);
            }
            producers = producers(broker.cluster());

            nearlyUseUpTheEpochs(broker.cluster());
        }
        try (TestBroker broker = TestBroker.start(data);
                KnownChunks feed = new KnownChunks(broker.cluster())) {
            producers.keySet().forEach(id -> leaveOpenForLong(broker.cluster(), id));
            try (Role matcher = AfterPowerCutTest.matcher(broker.cluster(), data)) {
                for (int burst = 0; burst < 4; burst++) {
                    feed.sendAndAwait(40);
                }
                feed.finishAsIfUndisturbed(data);
            }
            Map<String, Long> after = producers(broker.cluster());
            assertThat(after).containsOnlyKeys(producers.keySet());
            assertThat(after.values())
                    .as("producers after the epochs ran out")
                    .anyMatch(producer -> !producers.containsValue(producer));
        }
    }

    private static int threads(Cluster cluster) {
        try (Admin admin = cluster.admin()) {
            return Math.min(
                    cluster.partitions(admin, Topics.AUDIO).size(),
                    Runtime.getRuntime().availableProcessors());
        }
    }

    private static Map<String, Long> producers(Cluster cluster) {
        try (Admin admin = cluster.admin()) {
            return cluster.await(admin.listTransactions().all()).stream()
                    .filter(listed -> listed.transactionalId().startsWith(Groups.MATCHER))
                    .collect(toMap(TransactionListing::transactionalId, TransactionListing::producerId));
        }
    }

    /** Writes the matcher's last entries again with a higher epoch, which the coordinator reads at its next start. */
    private static void nearlyUseUpTheEpochs(Cluster cluster) {
        Map<String, byte[]> last = new HashMap<>();
        TestBroker.records(cluster, COORDINATOR).stream()
                .filter(record -> record.key().contains(Groups.MATCHER))
                .forEach(record -> last.put(record.key(), record.value()));
        last.values().forEach(value -> ByteBuffer.wrap(value).putShort(EPOCH_AT, (short) (Short.MAX_VALUE - 7)));
        // Only a client of this name may write there.
        new Cluster(cluster.bootstrapServers(), Map.of("client.id", "__admin_client"))
                .send(last.entrySet().stream()
                        .map(entry -> new ProducerRecord<>(COORDINATOR, entry.getKey(), entry.getValue()))
                        .toList());
    }

    /** As a killed matcher does. Until it ends, neither the offsets nor later plays can be read. */
    @SuppressWarnings("removal") // No consumer is needed to commit offsets.
    private static void leaveOpenForLong(Cluster cluster, String id) {
        Producer<String, byte[]> producer =
                cluster.producer("killed", Map.of("transactional.id", id, "transaction.timeout.ms", 900_000));
        producer.initTransactions();
        producer.beginTransaction();
        cluster.await(producer.send(new ProducerRecord<>(Topics.PLAYS, "s0", new byte[1])));
        producer.sendOffsetsToTransaction(
                Map.of(new TopicPartition(Topics.AUDIO, 0), new OffsetAndMetadata(0)),
                new ConsumerGroupMetadata(Groups.MATCHER));
        producer.close(Duration.ZERO);
    }
}
