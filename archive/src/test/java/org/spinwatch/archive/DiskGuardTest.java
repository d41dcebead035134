package org.spinwatch.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.spinwatch.broker.Launched.PATIENCE;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.store.AudioTier;
import org.spinwatch.archive.store.AudioWriter;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;

/** A real broker's files, on a disk that is said to be nearly full. */
class DiskGuardTest {
    private static final int RATE = 8000;
    private static final int CHUNKS = 3000;
    private static final int READ = 2900;
    private static final long RESERVE = 100_000_000;
    private static final TopicPartition QUEUE = new TopicPartition(Topics.AUDIO, 0);

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private Cluster cluster;
    private KeptAudio kept;

    @Test
    void aFaultThatNobodyForesawFailsTheRole() {
        Error fault = new OutOfMemoryError("unforeseen");
        Cluster faulty = Cluster.stopped(
                null,
                () -> {
                    throw fault;
                },
                Map.of());
        try (DiskGuard guard = new DiskGuard(faulty, RATE, meters)) {
            guard.start();

            Site.eventually(() -> !guard.ready());
            assertThat(guard.failure()).containsSame(fault);
        }
    }

    @Test
    void audioGivesWayInOrderAndNoMoreThanIsNeeded(@TempDir Path data) {
        try (TestBroker broker = TestBroker.start(data);
                KeptAudio audio = new KeptAudio(broker.cluster());
                DiskGuard guard = new DiskGuard(broker.cluster(), RATE, meters)) {
            cluster = broker.cluster();
            kept = audio;
            fill();
            Disk real = Disk.fullest(cluster, kept.offsets().admin()).orElseThrow();
            assertThat(real.free()).isPositive();
            assertThat(real.bytesOf(Topics.AUDIO)).isBetween(48_000_000L, 49_000_000L);

            check(guard, real, RESERVE);
            assertThat(queueStart()).isZero();
            assertThat(meters.get("spinwatch.disk.low").gauge().value()).isZero();

            check(guard, real, RESERVE - 1);
            long start = queueStart();
            assertThat(start).as("25 MB of chunks").isBetween(1500L, 1650L);
            check(guard, real, RESERVE - 1);
            assertThat(queueStart()).as("while the files are still there").isEqualTo(start);
            assertThat(kept.stock().oldest(Topics.KEPT_AUDIO)).isPresent();

            check(guard, real, RESERVE / 2);
            assertThat(queueStart()).isEqualTo(READ);
            assertThat(kept.stock().oldest(Topics.KEPT_AUDIO)).isEmpty();
            assertThat(kept.stock().oldest(Topics.EVIDENCE)).isPresent();

            check(guard, real, 0);
            assertThat(kept.stock().oldest(Topics.EVIDENCE)).isEmpty();
            assertThat(queueStart()).as("audio that is on its way").isEqualTo(READ);

            assertThat(meters.get("spinwatch.disk.low").gauge().value()).isOne();
            assertThat(meters.get("spinwatch.disk.free").gauge().value()).isZero();
            assertThat(broker.events(Topics.HEALTH))
                    .singleElement()
                    .isInstanceOfSatisfying(
                            Event.DiskLow.class,
                            low -> assertThat(low.freeBytes()).isEqualTo(RESERVE - 1));
        }
    }

    private void fill() {
        cluster.send(IntStream.range(0, CHUNKS)
                .mapToObj(i -> new ProducerRecord<>(Topics.AUDIO, 0, "jazz", new byte[2 * RATE]))
                .toList());
        cluster.await(kept.offsets()
                .admin()
                .alterConsumerGroupOffsets("spinwatch-test", Map.of(QUEUE, new OffsetAndMetadata(READ)))
                .all());
        for (AudioTier shelf : List.of(AudioTier.LIVE, AudioTier.EVIDENCE)) {
            try (AudioWriter writer = new AudioWriter(cluster, shelf, "test")) {
                Compressor compressor = new Compressor(block -> writer.add("jazz", block));
                compressor.accept(new Chunk(RATE, 1, 0, Instant.now(), null, new short[RATE]));
                compressor.flush();
                writer.commit();
            }
        }
        await().atMost(PATIENCE)
                .until(() -> kept.stock().oldest(Topics.EVIDENCE).isPresent());
    }

    private long queueStart() {
        return kept.offsets().starts(Topics.AUDIO).get(QUEUE);
    }

    /** Twice, since one low reading is not believed. */
    private static void check(DiskGuard guard, Disk real, long free) {
        Disk disk = new Disk(free, real.here(), real.everywhere());
        guard.check(disk);
        guard.check(disk);
    }
}
