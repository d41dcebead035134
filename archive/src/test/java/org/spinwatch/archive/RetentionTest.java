package org.spinwatch.archive;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.Limits;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.fingerprint.synth.Audio;

class RetentionTest {
    private static final int RATE = 8000;
    private static final long BUDGET = 50_000_000;
    private static final int STATIONS = 10;
    private static final int SECONDS = 600;

    @TempDir
    Path data;

    @Test
    void holdsToItsLimitsWhateverHoldsTheAudio() {
        try (TestBroker broker = TestBroker.start(data);
                KeptAudio kept = new KeptAudio(broker.cluster())) {
            Cluster cluster = broker.cluster();
            // The age reaches back before 1970.
            Limits limits = Limits.change(cluster, kept.offsets(), Duration.ofDays(36_500), BUDGET, null, BUDGET);
            await().atMost(PATIENCE)
                    .until(() -> Limits.read(cluster, kept.offsets()).equals(limits));
            aBacklogIsCutAtOneMomentForAllStations(cluster, kept);
            theOldestOfTheArchiveGoesAndItsEvidenceStays(cluster, kept);
        }
    }

    private void aBacklogIsCutAtOneMomentForAllStations(Cluster cluster, KeptAudio kept) {
        Instant start = Instant.now().minusSeconds(SECONDS);
        List<ProducerRecord<String, byte[]>> audio = new ArrayList<>();
        for (int second = 0; second < SECONDS; second++) {
            for (int station = 0; station < STATIONS; station++) {
                audio.add(new Chunk(RATE, 1, (long) second * RATE, start.plusSeconds(second), null, new short[RATE])
                        .toRecord("s" + station));
            }
        }
        cluster.send(audio);
        assertThat(bytesOnDisk()).isGreaterThan(BUDGET * 3 / 2);

        new Trimmer(cluster, kept, RATE).trim();

        await().atMost(PATIENCE).until(() -> bytesOnDisk() <= BUDGET);
        Map<String, List<ConsumerRecord<String, byte[]>>> left =
                TestBroker.records(cluster, Topics.AUDIO).stream().collect(groupingBy(ConsumerRecord::key));
        int seconds = left.get("s0").size();
        assertThat(left).hasSize(STATIONS);
        assertThat(left.values()).extracting(List::size).containsOnly(seconds);
        assertThat(2L * RATE * seconds * STATIONS).isGreaterThan(BUDGET * 2 / 3);
        assertThat(left.get("s0").get(0).timestamp())
                .isEqualTo(start.plusSeconds(SECONDS - seconds).toEpochMilli());
    }

    private void theOldestOfTheArchiveGoesAndItsEvidenceStays(Cluster cluster, KeptAudio kept) {
        Instant start = Instant.now().minus(Duration.ofDays(1)).truncatedTo(ChronoUnit.SECONDS);
        short[] hiss = Audio.toPcm(Site.hiss(1));
        try (AudioWriter writer = new AudioWriter(cluster, AudioTier.LIVE, "test")) {
            // Coded once, and stored as each station's.
            Compressor compressor = new Compressor(block -> {
                IntStream.range(0, 4 * STATIONS).forEach(station -> writer.add("old" + station, block));
                writer.commit();
            });
            for (int second = 0; second < SECONDS; second++) {
                compressor.accept(new Chunk(RATE, 1, (long) second * RATE, start.plusSeconds(second), null, hiss));
            }
            compressor.flush();
        }
        Stretch play = new Stretch(start, start.plusSeconds(30));
        try (PlayAudio evidence = new PlayAudio(cluster, kept)) {
            evidence.keep("old0", List.of(play));
        }
        kept.settle();
        assertThat(kept.stock().bytes(Topics.KEPT_AUDIO)).isGreaterThan(BUDGET);

        MeterRegistry meters = new SimpleMeterRegistry();
        try (Retention retention = new Retention(cluster, RATE, meters)) {
            retention.start();
            await().atMost(PATIENCE)
                    .until(() -> meters.get("spinwatch.archive.reach").gauge().value() > 0);
            Map<String, List<Stretch>> left = kept.stretches(null, start, start.plusSeconds(SECONDS));
            Stretch rest = left.get("old0").get(0);
            assertThat(left).hasSize(4 * STATIONS);
            assertThat(left.values()).containsOnly(List.of(rest));
            assertThat(rest.start()).isAfter(play.end());
            assertThat(rest.end()).isEqualTo(start.plusSeconds(SECONDS));
            assertThat(meters.get("spinwatch.archive.reach").gauge().value())
                    .isCloseTo(
                            (double) Duration.between(rest.start(), Instant.now())
                                    .toSeconds(),
                            within(30.0));
            await().atMost(PATIENCE).until(() -> bytesOnDisk() <= BUDGET);
        }
        assertThat(kept.evidence("old0", Stretch.ALWAYS).get("old0")).containsExactly(play);
    }

    /** Leaves out the indexes, whose files are sparse. */
    private long bytesOnDisk() {
        return Arrays.stream(data.resolve("kafka").toFile().listFiles((parent, name) -> name.startsWith(Topics.AUDIO)))
                .flatMap(partition -> Arrays.stream(partition.listFiles((parent, name) -> name.contains(".log"))))
                .mapToLong(File::length)
                .sum();
    }
}
