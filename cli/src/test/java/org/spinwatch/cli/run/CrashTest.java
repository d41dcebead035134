package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.text.Json;

/** Real matcher processes are killed, joined, left and cut off from the broker, all in mid-play. */
class CrashTest {
    private static final String MATCHED = "spinwatch_matcher_audio_seconds_total";

    @TempDir
    Path folder;

    private TestBroker broker;

    @AfterEach
    void stopBroker() {
        broker.close();
    }

    private Launched run(String data, String roles) {
        return Spinwatch.launch(
                "run", "--kafka", broker.address(), "--data", folder.resolve(data), "--roles", roles, "--port", 0);
    }

    @Test
    void thePlayLogEqualsThatOfAnUndisturbedRunAndOfAScan() throws Exception {
        Path data = folder.resolve("broker");
        broker = TestBroker.start(data);
        Spinwatch.call("catalog", "add", KnownChunks.saveCatalog(folder.resolve("music")), "--data", data)
                .ok();

        try (KnownChunks feed = new KnownChunks(broker.cluster())) {
            // The audio is there before the matcher, whose index is empty: it must not begin without the tracks.
            feed.send(30);
            try (Launched doomed = run("a", "matcher").awaitReady()) {
                feed.sendAndAwait(0);
                double matched = OnAir.meter(doomed, MATCHED);
                feed.send(60);
                await().atMost(PATIENCE)
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> OnAir.meter(doomed, MATCHED) > matched + 100);
                doomed.kill();
            }
            try (Launched matcher = run("a", "matcher,dashboard").awaitReady()) {
                feed.sendAndAwait(10);
                joinAndLeave(feed);
                stopTheBrokerForAWhile(feed, matcher, data);

                List<PlayRecord> plays = feed.finishAsIfUndisturbed(data);

                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(OnAir.playLog(matcher))
                                .containsExactlyInAnyOrderElementsOf(OnAir.linesOfEnded(plays)));
                assertScanAgrees(
                        plays.stream()
                                .filter(play -> play.station().equals("s1") && play.end() != null)
                                .toList(),
                        data);
            }
        }
    }

    private void joinAndLeave(KnownChunks feed) throws Exception {
        try (Launched second = run("b", "matcher").awaitReady()) {
            await().atMost(PATIENCE).until(() -> OnAir.meter(second, MATCHED) > 0);
            assertThat(second.get("/healthz").statusCode()).isEqualTo(200);
            feed.sendAndAwait(40);
            feed.send(20);
            second.stop().ok();
        }
        feed.sendAndAwait(10);
    }

    private void stopTheBrokerForAWhile(KnownChunks feed, Launched matcher, Path data) {
        feed.send(20);
        broker.close();
        feed.send(20);
        await().atMost(PATIENCE).until(() -> matcher.get("/healthz").statusCode() == 503);
        broker = TestBroker.start(data);
        endTheMatchersTransactionsAndSessions(broker.cluster());
        await().atMost(PATIENCE).until(() -> matcher.get("/healthz").statusCode() == 200);
    }

    /** As the broker does by itself once their time is up. */
    private static void endTheMatchersTransactionsAndSessions(Cluster cluster) {
        try (Admin admin = cluster.admin()) {
            await().atMost(PATIENCE).ignoreExceptions().untilAsserted(() -> {
                List<String> ids = cluster.await(admin.listTransactions().all()).stream()
                        .map(TransactionListing::transactionalId)
                        .filter(id -> id.startsWith(Groups.MATCHER))
                        .toList();
                assertThat(ids).isNotEmpty();
                cluster.await(admin.fenceProducers(ids).all());
                cluster.await(admin.removeMembersFromConsumerGroup(
                                Groups.MATCHER, new RemoveMembersFromConsumerGroupOptions())
                        .all());
            });
        }
    }

    private void assertScanAgrees(List<PlayRecord> live, Path data) throws IOException {
        Path recording = OnAir.save(folder.resolve("s1.wav"), KnownChunks.air(1));
        JsonNode scanned = Json.MAPPER
                .readTree(Spinwatch.call("scan", recording, "--format", "json", "--data", data)
                        .ok())
                .path("plays");

        assertThat(scanned).hasSize(KnownChunks.PLAYS_EACH).hasSameSizeAs(live);
        for (int i = 0; i < live.size(); i++) {
            JsonNode play = Json.MAPPER.valueToTree(live.get(i));
            JsonNode found = scanned.get(i);
            assertThat(found.path("start").asDouble())
                    .isCloseTo(seconds(live.get(i).start()), within(0.002));
            assertThat(found.path("end").asDouble())
                    .isCloseTo(seconds(live.get(i).end()), within(0.002));
            for (String field :
                    List.of("offsetSeconds", "matchedSeconds", "coverage", "speed", "pitch", "confidence")) {
                assertThat(found.required(field).asDouble())
                        .as(field)
                        .isCloseTo(play.required(field).asDouble(), within(0.001));
            }
            for (String field : List.of("track", "masked", "alternatives", "strength")) {
                assertThat(found.required(field))
                        .as(field)
                        .hasToString(play.required(field).toString());
            }
        }
    }

    private static double seconds(Instant time) {
        return Duration.between(KnownChunks.START, time).toMillis() / 1000.0;
    }
}
