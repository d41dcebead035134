package org.spinwatch.cli.broker;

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
import org.spinwatch.cli.support.Launched;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.cli.support.TestBroker;
import org.spinwatch.events.Event;
import org.spinwatch.events.Station;
import org.spinwatch.events.Stations;
import org.spinwatch.events.Topics;

class SharedBrokerTest {
    private static final String URL = "http://127.0.0.1/never-opened";

    @TempDir
    Path data;

    @Test
    void commandsStartedAtOnceAllSucceedAndTheBrokerOutlivesItsOwner() {
        try (Launched run = Spinwatch.launch("run", "--roles", "alerts", "--data", data);
                Launched first = Spinwatch.launch("station", "add", "a", URL, "--data", data);
                Launched second = Spinwatch.launch("--data", data, "station", "add", "b", URL)) {
            first.awaitExit().ok();
            second.awaitExit().ok();
            run.awaitReady();
            Spinwatch.call("station", "list", "--kafka", run.awaitOutput("Kafka: +(\\S+)\n"), "--data", data)
                    .ok();

            try (TestBroker guest = TestBroker.start(data)) {
                Stations stations = new Stations(guest.cluster());
                run.kill();
                stations.put(List.of(new Station("c", URL, null)));

                assertThat(stations.list()).extracting(Station::id).containsExactly("a", "b", "c");
            }
        }
    }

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
