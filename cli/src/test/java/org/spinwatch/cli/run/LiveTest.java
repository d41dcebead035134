package org.spinwatch.cli.run;

import static java.time.temporal.ChronoUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;
import static org.spinwatch.cli.run.OnAir.plays;
import static org.spinwatch.cli.run.OnAir.tune;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.Result;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventSchema;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.index.IndexStore;
import org.spinwatch.ingest.loopback.LoopbackServer;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.monitor.StationMonitor;

/** The main job in one process with its embedded broker, on an MP3 stream at real time. */
class LiveTest {
    private static final float[] SPOT = tune(1, 8);
    private static final float[] SONG = tune(2, 240);

    @TempDir
    Path folder;

    private Instant onAir;

    private synchronized Instant onAir() {
        if (onAir == null) {
            onAir = Instant.now();
        }
        return onAir;
    }

    private Path data() {
        return folder.resolve("data");
    }

    private Launched run() {
        return Spinwatch.launch("run", "--data", data(), "--port", 0, "--catalog", folder.resolve("music"));
    }

    private static Cluster cluster(Launched run) {
        return new Cluster(run.awaitOutput("Kafka: +(\\S+)\n"), Map.of());
    }

    @Test
    void logsEachPlayOnceThroughACrashAndClosesTheLastWhenTheStationIsRemoved() throws Exception {
        OnAir.save(folder.resolve("music/spot.wav"), SPOT);
        OnAir.save(folder.resolve("music/song.wav"), SONG);
        // A spot in a connection's first seconds would be set aside.
        byte[] air = OnAir.mp3(tune(3, 14), SPOT, SONG);

        try (Launched first = run().awaitReady()) {
            assertThat(first.get("/healthz").statusCode()).isEqualTo(200);
            Result second = run().awaitExit();
            assertThat(second.exit()).isEqualTo(1);
            assertThat(second.err())
                    .contains("already running", data().toString())
                    .hasLineCount(1);

            // It is off the air until ingest has connected, however long that takes.
            try (LoopbackServer station = OnAir.station(air, this::onAir)) {
                Spinwatch.call("station", "add", "jazz", station.url("/live"), "--data", data())
                        .ok();
                first.awaitOutput("jazz +started +song");
                first.awaitOutput("jazz +ended +spot");
                assertThat(OnAir.meter(first, "spinwatch_detection_delay_seconds_count"))
                        .isGreaterThanOrEqualTo(2);
                assertThat(first.get("/metrics").body())
                        .contains("spinwatch_matcher_lag_chunks", "spinwatch_station_up{station=\"jazz\"} 1");

                first.kill();
                Files.move(data().resolve("index"), folder.resolve("deleted-index"));
                Files.move(data().resolve("playlog"), folder.resolve("deleted-playlog"));
                carryOn(Instant.now());
            }
        }
    }

    private void carryOn(Instant crash) throws Exception {
        try (Launched run = run().awaitReady()) {
            Cluster cluster = cluster(run);
            await().atMost(PATIENCE).until(() -> OnAir.meter(run, "spinwatch_matcher_audio_seconds_total") >= 10);
            Spinwatch.call("station", "remove", "jazz", "--data", data()).ok();
            run.awaitOutput("jazz +ended +song");

            List<PlayRecord> plays = plays(cluster);
            List<PlayRecord> ended =
                    plays.stream().filter(play -> play.end() != null).toList();
            assertThat(plays).hasSize(4);
            assertThat(ended).extracting(play -> play.track().id()).containsExactly("spot", "song");
            assertThat(ended.get(0).start()).isCloseTo(onAir().plusSeconds(14), within(2, SECONDS));
            assertThat(ended.get(0).end()).isCloseTo(onAir().plusSeconds(22), within(2, SECONDS));
            assertThat(ended.get(1).start()).isCloseTo(onAir().plusSeconds(22), within(2, SECONDS));
            assertThat(ended.get(1).end()).isAfter(crash);
            assertThat(ended).extracting(PlayRecord::streamTitle).containsOnly("The Morning Show");
            await().atMost(PATIENCE)
                    .untilAsserted(() -> assertThat(OnAir.playLog(run))
                            .containsExactlyInAnyOrderElementsOf(OnAir.linesOfEnded(plays)));

            assertAnnouncedWithinFiveSecondsOfAudio(cluster);
            assertSubscribersCanReadIt(cluster);

            Result stopped = run.stop();
            assertThat(stopped.exit()).isZero();
            assertThat(stopped.out() + stopped.err()).doesNotContain("org.apache.kafka", "Exception");
        }
    }

    /** Replays the archive to see which chunk brought each announcement, so the machine's speed plays no part. */
    private void assertAnnouncedWithinFiveSecondsOfAudio(Cluster cluster) {
        List<Event> replayed = new ArrayList<>();
        List<Duration> delays = new ArrayList<>();
        try (IndexStore index = LocalIndex.current(cluster, data())) {
            StationMonitor monitor = new StationMonitor("jazz", MatchCatalog.of(index), replayed::add);
            for (ConsumerRecord<String, byte[]> record : TestBroker.records(cluster, Topics.AUDIO)) {
                Chunk chunk = Chunk.decode(record.value());
                int before = replayed.size();
                monitor.accept(chunk);
                replayed.stream()
                        .skip(before)
                        .filter(event -> event.type() == EventType.PLAY_STARTED)
                        .forEach(event -> delays.add(Duration.between(event.time(), chunk.end())));
            }
            monitor.finish();
        }
        assertThat(replayed).filteredOn(Event.Played.class::isInstance).isEqualTo(OnAir.events(cluster, Topics.PLAYS));
        assertThat(delays)
                .hasSize(2)
                .allSatisfy(delay -> assertThat(delay).isBetween(Duration.ZERO, Duration.ofSeconds(5)));
    }

    private static void assertSubscribersCanReadIt(Cluster cluster) throws IOException {
        for (String topic : List.of(Topics.PLAYS, Topics.HEALTH)) {
            List<ConsumerRecord<String, byte[]>> records = TestBroker.records(cluster, topic);
            assertThat(records).isNotEmpty();
            for (ConsumerRecord<String, byte[]> record : records) {
                assertThat(EventSchema.violations(record.value())).isEmpty();
            }
        }
        try (Launched example =
                Launched.start("../docs/examples/Subscribe.java", Map.of(), cluster.bootstrapServers())) {
            example.awaitOutput("jazz played spot at .*\njazz played song at ");
        }
    }
}
