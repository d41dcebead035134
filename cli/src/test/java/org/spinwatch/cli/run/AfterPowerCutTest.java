package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinwatch.alerts.AlertsRole;
import org.spinwatch.alerts.report.ReportAttachments;
import org.spinwatch.broker.FolderCopies;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.cli.support.Spinwatch;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.index.IndexStore;
import org.spinwatch.index.Shard;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.stream.MatcherRole;

/**
 * A monitor's folder is copied at several moments, and each partition is taken from another copy. The index and the
 * play log are from the last, so they know more than Kafka. {@code -Dcuts=N} sets the number of seeds.
 */
@SuppressWarnings("try") // Roles only have to run.
class AfterPowerCutTest {
    private static final int MOMENTS = 4;

    @TempDir
    static Path shared;

    private static Webhook webhook;
    private static List<String> flushedAlerts;

    @TempDir
    Path folder;

    @BeforeAll
    static void monitor() throws IOException {
        webhook = new Webhook();
        Path data = shared.resolve("data");
        try (TestBroker broker = TestBroker.start(data);
                KnownChunks feed = new KnownChunks(broker.cluster())) {
            Cluster cluster = broker.cluster();
            Spinwatch.call("catalog", "add", KnownChunks.saveCatalog(shared.resolve("music")), "--data", data)
                    .ok();
            subscribe(data, "early");
            try (Role matcher = matcher(cluster, data);
                    Role alerts = alerts(cluster)) {
                announce(cluster, "flushed", 3);
                feed.sendAndAwait(60);
                awaitAlerts(broker, "/early", List.of());
                await().atMost(PATIENCE)
                        .until(() ->
                                Follower.readAll(cluster, Topics.DELIVERIES).isEmpty());
                flushedAlerts = webhook.events("/early");
                for (int moment = 0; moment < MOMENTS; moment++) {
                    FolderCopies.copy(data.resolve("kafka"), shared.resolve("moment" + moment));
                    if (moment < MOMENTS - 1) {
                        announce(cluster, "unflushed" + moment, 3);
                        feed.sendAndAwait(15);
                        awaitAlerts(broker, "/early", List.of());
                    }
                    if (moment == MOMENTS - 2) {
                        subscribe(data, "late");
                        addTrack(cluster, data, "unflushed", 50);
                    }
                }
            }
            LogKeeper.caughtUp(cluster, data).close();
        }
    }

    @AfterAll
    static void stopWebhook() {
        webhook.close();
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("cuts", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void itComesBackByItselfAndDoublesNothing(int seed) throws IOException {
        Path data = cut(seed);
        try (TestBroker broker = TestBroker.start(data)) {
            Cluster cluster = broker.cluster();
            int before = webhook.events("/early").size();
            int beforeLate = webhook.events("/late").size();
            // The logs grow past their old ends before anyone who has read them looks.
            List<String> news = announce(cluster, "new" + seed, 20);
            addTrack(cluster, folder.resolve("elsewhere"), "new", 51);

            try (KnownChunks feed = new KnownChunks(cluster);
                    Role matcher = matcher(cluster, data);
                    Role alerts = alerts(cluster)) {
                List<PlayRecord> plays = feed.finishAsIfUndisturbed(data);
                awaitAlerts(broker, "/early", news);

                List<String> sent = webhook.events("/early");
                assertThat(sent.subList(before, sent.size()))
                        .doesNotHaveDuplicates()
                        .doesNotContainAnyElementsOf(flushedAlerts);
                if (Follower.readAll(cluster, Topics.SUBSCRIPTIONS).containsKey("late")) {
                    await().atMost(PATIENCE).until(() -> webhook.events("/late").containsAll(news));
                    assertThat(webhook.events("/late").stream().skip(beforeLate))
                            .doesNotContainAnyElementsOf(flushedAlerts);
                }
                assertProjectionsAgree(cluster, data, plays, seed);
            }
        }
    }

    private static void assertProjectionsAgree(Cluster cluster, Path data, List<PlayRecord> plays, int seed) {
        boolean kept = Follower.readAll(cluster, Topics.CATALOG).containsKey("unflushed");
        try (IndexStore index = LocalIndex.current(cluster, data);
                LogKeeper keeper = LogKeeper.caughtUp(cluster, data)) {
            assertThat(index.track("new")).isPresent();
            assertThat(index.track("unflushed").isPresent()).isEqualTo(kept);
            assertThat(index.unusableWith(index.scheme())).isEmpty();
            assertThat(keeper.log().tracks().find("unflushed").isPresent()).isEqualTo(kept);
            assertThat(keeper.log().stations().find("new" + seed + "-0")).isPresent();
            assertThat(plays)
                    .allMatch(play ->
                            keeper.log().plays().find(play.id()).orElseThrow().millis() > 0);
        }
    }

    /** In the first seed the coordinator has it all, so that alerts remember reading what the health topic has lost. */
    private Path cut(int seed) throws IOException {
        Path data = folder.resolve("data");
        for (String part : List.of("index", "playlog", "matcher")) {
            FolderCopies.copy(shared.resolve("data").resolve(part), data.resolve(part));
        }
        FolderCopies.copy(shared.resolve("moment" + (MOMENTS - 1)), data.resolve("kafka"));
        SplittableRandom random = new SplittableRandom(seed);
        try (Stream<Path> files = Files.list(data.resolve("kafka"))) {
            for (Path partition : files.filter(Files::isDirectory).sorted().toList()) {
                String name = partition.getFileName().toString();
                int moment = seed > 0
                        ? random.nextInt(seed % MOMENTS == 1 ? 0 : seed % (MOMENTS - 1), MOMENTS)
                        : name.startsWith(Topics.HEALTH) || name.startsWith(Topics.CATALOG) ? 0 : MOMENTS - 1;
                // The controller flushes each of its writes.
                if (!name.startsWith("__cluster_metadata")) {
                    FolderCopies.copy(shared.resolve("moment" + moment).resolve(name), partition);
                }
            }
        }
        return data;
    }

    /** Waits until a webhook has had every event that the topics hold, and these. */
    private static void awaitAlerts(TestBroker broker, String path, List<String> more) {
        List<String> all = new ArrayList<>(more);
        Stream.of(Topics.PLAYS, Topics.HEALTH)
                .forEach(topic -> broker.events(topic).forEach(event -> all.add(event.id())));
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(webhook.events(path)).containsAll(all));
    }

    /** As ingest does, outside of any transaction. */
    private static List<String> announce(Cluster cluster, String name, int count) {
        List<Event.Health> events = IntStream.range(0, count)
                .mapToObj(number -> Event.Health.up(name + "-" + number, Instant.EPOCH))
                .toList();
        cluster.send(events.stream().map(Event::toRecord).toList());
        return events.stream().map(Event::id).toList();
    }

    private static void subscribe(Path data, String id) {
        Spinwatch.call("alert", "add", id, "--webhook", webhook.url("/" + id), "--data", data)
                .ok();
    }

    private static void addTrack(Cluster cluster, Path data, String id, int seed) throws IOException {
        Path file = OnAir.save(shared.resolve(id + ".wav"), OnAir.tune(seed, 5));
        Spinwatch.call("catalog", "add", file, "--kafka", cluster.bootstrapServers(), "--data", data)
                .ok();
    }

    static Role matcher(Cluster cluster, Path data) {
        Role role = new MatcherRole(
                cluster,
                LocalIndex.folder(data),
                data.resolve("matcher"),
                new SimpleMeterRegistry(),
                UnaryOperator.identity(),
                Shard.WHOLE);
        role.start();
        return role;
    }

    private static Role alerts(Cluster cluster) {
        Role role = new AlertsRole(
                cluster,
                new SimpleMeterRegistry(),
                InstantSource.system(),
                new ReportAttachments(cluster, Path.of("none")));
        role.start();
        return role;
    }
}
