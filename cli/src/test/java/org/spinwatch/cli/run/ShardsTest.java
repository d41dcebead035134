package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.broker.Launched;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.catalog.Catalog;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.index.Shard;
import org.spinwatch.stream.MatcherRole;

/** One installation goes from one matcher to two shards, to three, and back, with a kill, and all in mid-play. */
class ShardsTest {
    @TempDir
    Path folder;

    private Cluster cluster;

    @Test
    @SuppressWarnings("try") // The matchers only have to run.
    void theLogIsThatOfOneUndisturbedMatcher() throws Exception {
        Path data = folder.resolve("broker");
        try (TestBroker broker = TestBroker.start(data)) {
            cluster = broker.cluster();
            addTracksWithATwinInAnotherShard(data);
            try (KnownChunks feed = new KnownChunks(cluster)) {
                try (MatcherRole whole = matcher("1/1")) {
                    feed.sendAndAwait(25);
                }
                twoShardsOfWhichOneIsKilled(feed);
                try (MatcherRole first = matcher("1/3");
                        MatcherRole second = matcher("2/3");
                        MatcherRole third = matcher("3/3")) {
                    feed.sendAndAwait(70);
                    assertThat(shardTopics()).hasSize(6).allMatch(topic -> topic.contains("-of-3"));
                }
                try (MatcherRole whole = matcher("1/1")) {
                    assertAlike(feed.finish(data));
                    assertThat(shardTopics()).isEmpty();
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, expected K/N", "0/2, they count from 1 to 2", "3/2, no shard 3/2", "1/65, 1 to 64 shards"})
    void aShardThatCannotBeIsRefused(String shard, String cause) {
        assertThat(Spinwatch.call("run", "--shard", shard, "--data", folder).err())
                .contains("--shard", cause);
    }

    /** A recording's shard is a matter of chance, so the twin is added until it lies apart with two and with three. */
    private void addTracksWithATwinInAnotherShard(Path data) throws IOException {
        Path music = KnownChunks.saveCatalog(folder.resolve("music"));
        Spinwatch.call("catalog", "add", music, "--data", data).ok();
        Path twin = Files.copy(music.resolve("track0.wav"), folder.resolve("twin.wav"));
        long apart;
        do {
            new Catalog(cluster).remove("twin");
            Spinwatch.call("catalog", "add", twin, "--data", data).ok();
            Map<String, Long> recordings = new Catalog(cluster)
                    .list().stream()
                            .collect(Collectors.toMap(entry -> entry.track().id(), entry -> entry.recording()));
            apart = recordings.get("twin") - recordings.get("track0");
        } while (apart % 2 == 0 || apart % 3 == 0);
    }

    @SuppressWarnings("try")
    private void twoShardsOfWhichOneIsKilled(KnownChunks feed) throws Exception {
        try (Launched first = run("1/2", "matcher,dashboard");
                Launched second = run("2/2", "matcher")) {
            first.awaitReady();
            second.awaitReady();
            feed.sendAndAwait(45);
            await().atMost(PATIENCE).until(() -> second.get("/healthz").statusCode() == 200);
            feed.send(30);
            second.kill();

            try (MatcherRole whole = matcher("1/1");
                    MatcherRole ofThree = matcher("2/3")) {
                await().atMost(PATIENCE)
                        .until(() -> first.get("/healthz").body().equals("shard 2/2 is down\n"));
                assertThat(first.get("/healthz").statusCode()).isEqualTo(503);
                assertThat(first.get("/metrics").body())
                        .contains("spinwatch_shard_up{shard=\"1/2\"} 1.0", "spinwatch_shard_up{shard=\"2/2\"} 0.0");
                assertThat(first.get("/api/v1/shards").body()).contains("{\"shard\":\"2/2\",\"state\":\"down\"");
                for (MatcherRole rival : List.of(whole, ofThree)) {
                    await().atMost(PATIENCE).until(() -> rival.failure().isPresent());
                    assertThat(rival.failure().orElseThrow()).hasMessageContaining("split the catalogue into 2 shards");
                }
            }
            try (MatcherRole back = matcher("2/2")) {
                feed.sendAndAwait(30);
                await().atMost(PATIENCE).until(() -> first.get("/healthz").statusCode() == 200);
                first.stop().ok();
            }
        }
    }

    private Launched run(String shard, String roles) {
        return Spinwatch.launch(
                "run",
                "--kafka",
                cluster.bootstrapServers(),
                "--data",
                folder,
                "--roles",
                roles,
                "--shard",
                shard,
                "--port",
                0);
    }

    private MatcherRole matcher(String text) {
        Shard shard = Shard.parse(text);
        MatcherRole role = new MatcherRole(
                cluster,
                folder.resolve("index" + shard.suffix()),
                folder.resolve("matcher" + shard.suffix()),
                new SimpleMeterRegistry(),
                UnaryOperator.identity(),
                shard);
        role.start();
        return role;
    }

    private List<String> shardTopics() {
        try (Admin admin = cluster.admin()) {
            return cluster.await(admin.listTopics().names()).stream()
                    .filter(topic -> topic.startsWith("spinwatch.shard"))
                    .toList();
        }
    }

    /** Either twin may be announced; the ended play is final. */
    private void assertAlike(List<PlayRecord> undisturbed) {
        List<PlayRecord> all = OnAir.plays(cluster);
        List<PlayRecord> plays = ended(all);
        List<PlayRecord> expected = ended(undisturbed);
        assertThat(all.stream().filter(play -> play.end() == null).map(PlayRecord::id))
                .containsExactlyInAnyOrderElementsOf(
                        plays.stream().map(PlayRecord::id).toList());
        assertThat(plays.stream().map(ShardsTest::name))
                .containsExactlyElementsOf(
                        expected.stream().map(ShardsTest::name).toList())
                .anyMatch(name -> name.endsWith("track0[twin]"));
        for (int i = 0; i < plays.size(); i++) {
            assertThat(plays.get(i).start()).isCloseTo(expected.get(i).start(), within(200, ChronoUnit.MILLIS));
            assertThat(plays.get(i).end()).isCloseTo(expected.get(i).end(), within(200, ChronoUnit.MILLIS));
            assertThat(plays.get(i).matchedSeconds()).isCloseTo(expected.get(i).matchedSeconds(), within(0.5));
        }
    }

    private static String name(PlayRecord play) {
        return play.id() + " " + play.track().id() + play.alternatives();
    }

    private static List<PlayRecord> ended(List<PlayRecord> plays) {
        return plays.stream()
                .filter(play -> play.end() != null)
                .sorted(Comparator.comparing(PlayRecord::station).thenComparing(PlayRecord::start))
                .toList();
    }
}
