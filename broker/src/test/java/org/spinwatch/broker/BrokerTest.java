package org.spinwatch.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.Producer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;

class BrokerTest {
    @TempDir
    Path data;

    @Test
    void aTransactionThatWasOpenWhenTheBrokerStoppedDoesNotBlockReaders() {
        Event committed = Event.Health.up("jazz", Instant.EPOCH);
        try (TestBroker broker = TestBroker.start(data)) {
            Producer<String, byte[]> producer = broker.cluster()
                    .producer("doomed", Map.of("transactional.id", "doomed", "transaction.timeout.ms", 3_000));
            producer.initTransactions();
            producer.beginTransaction();
            broker.cluster()
                    .await(producer.send(
                            Event.Health.deadAir("jazz", Instant.EPOCH).toRecord()));
            producer.close(Duration.ZERO);
            broker.cluster().send(List.of(committed.toRecord()));
        }
        try (TestBroker broker = TestBroker.start(data)) {
            await().atMost(Launched.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(broker.events(Topics.HEALTH)).containsExactly(committed));
        }
    }
}
