package org.spinwatch.ingest.feed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.codec.Signals.RATE;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.codec.BlockStream;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Stations;
import org.spinwatch.ingest.source.LocalSource;

class FeedRoleTest {
    @TempDir
    static Path data;

    private static TestBroker broker;

    private final List<String> said = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() {
        broker = TestBroker.start(data);
        new Stations(broker.cluster())
                .put(List.of(
                        Station.withoutUrl("fm", null),
                        Station.withoutUrl("killed", null),
                        Fixtures.station("web", "http://127.0.0.1/", null)));
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void aFeedKeepsItsStationFromOthersOutlivesBeingTakenForLostAndEndsWithIt() {
        try (FeedRole feed = feed("fm")) {
            until(() -> said.contains("fm is up"));
            Instant lost = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            broker.cluster().send(List.of(new FeedBeat(lost, lost, lost, FeedBeat.State.LOST).toRecord("fm")));
            refused("fm", "already has a feed");
            until(() -> health("fm").contains(Health.up("fm", lost.plusMillis(1))));

            new Stations(broker.cluster()).remove("fm");
            until(feed::ended);
            assertThat(feed.failure().orElseThrow()).hasMessage("station fm was removed");
        }
        refused("web", "is monitored by its URL");
    }

    @Test
    void aFeedThatFallsSilentIsDownFromTheEndOfItsAudio() {
        Instant end = Instant.parse("2026-03-02T12:00:00Z");
        FeedBeat beat = new FeedBeat(end, end, end, FeedBeat.State.UP);
        broker.cluster().send(List.of(beat.toRecord("web"), beat.toRecord("killed")));
        try (FeedWatch watch = new FeedWatch(broker.cluster(), Duration.ofMillis(10))) {
            watch.start();
            until(() -> TestBroker.records(broker.cluster(), Topics.FEEDS).stream()
                            .filter(record -> FeedBeat.of(record).orElseThrow().equals(beat.lost()))
                            .count()
                    >= 2);
        }
        assertThat(health("killed")).containsOnly(Health.down("killed", end, "the feed is no longer heard from"));
        assertThat(health("web")).isEmpty();
    }

    private void refused(String station, String cause) {
        try (FeedRole feed = feed(station)) {
            until(feed::ended);
            assertThat(feed.failure().orElseThrow()).hasMessageContaining(cause);
        }
    }

    private FeedRole feed(String station) {
        FeedRole feed = new FeedRole(broker.cluster(), station, LocalSource.pipe(silence(), RATE), RATE, said::add);
        feed.start();
        return feed;
    }

    /** Raw samples at their own pace. */
    private static InputStream silence() {
        return new BlockStream() {
            private long due = System.nanoTime();

            @Override
            public int read(byte[] into, int offset, int length) {
                due += 100_000_000;
                LockSupport.parkNanos(due - System.nanoTime());
                return Short.BYTES * RATE / 10;
            }
        };
    }

    private static List<Health> health(String station) {
        return broker.events(Topics.HEALTH).stream()
                .map(Health.class::cast)
                .filter(event -> event.station().equals(station))
                .toList();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(2)).until(condition);
    }
}
