package org.spinwatch.cli.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;
import static org.spinwatch.cli.run.OnAir.RATE;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.spinwatch.catalog.LocalIndex;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.index.IndexStore;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.monitor.StationMonitor;

/**
 * Puts known chunks into the audio topic, so that a disturbed run can be held against an undisturbed one. Every station
 * plays tracks back to back, out of step with the others, so any moment is mid-play. Between the bursts that a test
 * asks for, chunks trickle, so that no station is given up however slow the machine is.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A chunk that is lost shows in the comparison.
final class KnownChunks implements AutoCloseable {
    static final int STATIONS = 6;
    static final int PLAYS_EACH = 8;

    @SuppressWarnings("TimeInStaticInitializer") // Any recent time will do, if all feeds share it.
    static final Instant START = Instant.now().minusSeconds(1800).truncatedTo(ChronoUnit.SECONDS);

    private static final int SECONDS = 340;
    private static final List<float[]> TRACKS =
            IntStream.range(0, 3).mapToObj(seed -> OnAir.tune(seed, 37)).toList();
    private static final List<short[]> AIR = IntStream.range(0, STATIONS)
            .mapToObj(station -> Audio.toPcm(air(station)))
            .toList();

    private final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final ScheduledExecutorService trickle = Executors.newSingleThreadScheduledExecutor();
    private int second;

    KnownChunks(Cluster cluster) {
        this.cluster = cluster;
        producer = cluster.producer(
                "feed", Map.of("delivery.timeout.ms", Integer.MAX_VALUE, "max.block.ms", PATIENCE.toMillis()));
        trickle.scheduleWithFixedDelay(() -> produce(1), 0, 3, TimeUnit.SECONDS);
    }

    static Path saveCatalog(Path folder) throws IOException {
        for (int i = 0; i < TRACKS.size(); i++) {
            OnAir.save(folder.resolve("track" + i + ".wav"), TRACKS.get(i));
        }
        return folder;
    }

    static float[] air(int station) {
        float[] air = OnAir.tune(100 + station, 1 + 5 * station);
        for (int play = 0; play < PLAYS_EACH; play++) {
            air = Audio.join(air, TRACKS.get((station + play) % TRACKS.size()));
        }
        return Audio.join(air, OnAir.tune(200 + station, SECONDS - air.length / (double) RATE));
    }

    private static Chunk chunk(int station, int second) {
        return new Chunk(
                RATE,
                1,
                (long) second * RATE,
                START.plusSeconds(second),
                null,
                Arrays.copyOfRange(AIR.get(station), second * RATE, (second + 1) * RATE));
    }

    /** Sends each station's next seconds, without waiting for the broker. */
    void send(int seconds) {
        trickle.execute(() -> produce(seconds));
    }

    /** Returns how many chunks have been sent in all. */
    private long produce(int seconds) {
        for (int end = Math.min(SECONDS, second + seconds); second < end; second++) {
            for (int station = 0; station < STATIONS; station++) {
                producer.send(chunk(station, second).toRecord("s" + station));
            }
        }
        return (long) second * STATIONS;
    }

    /** Sends more, and waits until the matchers have committed it. */
    void sendAndAwait(int seconds) {
        long sent =
                CompletableFuture.supplyAsync(() -> produce(seconds), trickle).join();
        try (Admin admin = cluster.admin()) {
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .until(() -> sent
                            <= cluster
                                    .await(admin.listConsumerGroupOffsets(Groups.MATCHER)
                                            .partitionsToOffsetAndMetadata())
                                    .values()
                                    .stream()
                                    .mapToLong(OffsetAndMetadata::offset)
                                    .sum());
        }
    }

    /** Sends the rest, and holds the plays topic against an undisturbed monitor, event by event. Returns the plays. */
    List<PlayRecord> finishAsIfUndisturbed(Path data) {
        List<PlayRecord> expected = finish(data);
        assertThat(OnAir.plays(cluster).stream()
                        .sorted(Comparator.comparing(PlayRecord::station))
                        .toList())
                .isEqualTo(expected);
        return expected;
    }

    /** Sends the rest, and returns an undisturbed monitor's plays once the plays topic has as many. */
    List<PlayRecord> finish(Path data) {
        sendAndAwait(SECONDS);
        List<Event> undisturbed = new ArrayList<>();
        try (IndexStore index = LocalIndex.current(cluster, data)) {
            for (int station = 0; station < STATIONS; station++) {
                StationMonitor monitor = new StationMonitor("s" + station, MatchCatalog.of(index), undisturbed::add);
                for (int at = 0; at < SECONDS; at++) {
                    monitor.accept(chunk(station, at));
                }
            }
        }
        List<PlayRecord> expected =
                undisturbed.stream().map(event -> ((Event.Played) event).play()).toList();
        assertThat(expected).hasSize(2 * STATIONS * PLAYS_EACH);
        await().atMost(PATIENCE).until(() -> OnAir.plays(cluster).size() >= expected.size());
        return expected;
    }

    @Override
    public void close() {
        trickle.shutdownNow();
        producer.close(Duration.ZERO);
    }
}
