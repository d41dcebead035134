package org.spinwatch.archive.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.rescan.RescanJob;
import org.spinwatch.archive.rescan.RescanJobs;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.kafka.TransactionalWriter;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.fingerprint.synth.Audio;

/** Writing and reading audio in a real broker. Each chunk's title says where it was put. */
class KeptAudioTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final int RATE = 8000;

    private static TestBroker broker;
    private static Cluster cluster;
    private static KeptAudio kept;

    @BeforeAll
    static void start(@TempDir Path data) {
        broker = TestBroker.start(data);
        cluster = broker.cluster();
        kept = new KeptAudio(cluster);
    }

    @AfterAll
    static void stop() {
        kept.close();
        broker.close();
    }

    @Test
    void eachSecondComesOnceFromTheQueueElseTheArchiveElseTheEvidence() {
        keep("fm", AudioTier.EVIDENCE, 1, 3);
        keep("fm", AudioTier.LIVE, 0, 4);
        keep("fm", AudioTier.EVIDENCE, 5, 6);
        keep("fm", AudioTier.LIVE, 7, 10);
        keep("other", AudioTier.LIVE, 0, 12);
        cluster.send(chunks("queue", 9, 11).stream()
                .map(chunk -> chunk.toRecord("fm"))
                .toList());

        assertThat(walk("fm", 1, 12))
                .containsExactly("1 LIVE", "2 LIVE", "3 LIVE", "5 EVIDENCE", "7 LIVE", "8 LIVE", "9 queue", "10 queue");
        assertThat(kept.stretches("fm", at(1), at(12))).isEqualTo(Map.of("fm", List.of(stretch(1, 4), stretch(7, 11))));
        assertThat(kept.evidence("fm", Stretch.ALWAYS)).isEqualTo(Map.of("fm", List.of(stretch(1, 3), stretch(5, 6))));
    }

    @Test
    void samplesHaveZerosWhereNothingIsKept() {
        List<Chunk> heard =
                List.of(chunks("queue", 0, 1).get(0), chunks("queue", 2, 3).get(0));
        cluster.send(heard.stream().map(chunk -> chunk.toRecord("gappy")).toList());
        short[] expected = new short[4 * RATE];
        System.arraycopy(heard.get(0).samples(), 0, expected, 0, RATE);
        System.arraycopy(heard.get(1).samples(), 0, expected, 2 * RATE, RATE);

        assertThat(kept.samples("gappy", at(0), at(4), RATE)).isEqualTo(expected);
    }

    @Test
    void aCopyHasTheWholeChunksThatReachIntoEachStretch() {
        keep("copied", AudioTier.LIVE, 0, 10);
        List<Stretch> copies = new ArrayList<>();

        kept.copy(
                "copied",
                List.of(stretch(7, 20), new Stretch(at(1).plusMillis(500), at(3))),
                block -> copies.add(block.stretch()));

        assertThat(copies).containsExactly(stretch(1, 3), stretch(7, 10));
    }

    @Test
    void aWriterThatDiesBeforeItsCommitLeavesNothing() {
        try (AudioWriter doomed = new AudioWriter(cluster, AudioTier.LIVE, "test")) {
            doomed.add("crash", Block.of(chunks("doomed", 0, 4)));
            assertThatThrownBy(() -> doomed.commit(producer -> {
                        producer.flush();
                        throw new IllegalStateException("killed");
                    }))
                    .hasMessage("killed");
        }
        keep("crash", AudioTier.LIVE, 0, 2);

        assertThat(walk("crash", 0, 4)).containsExactly("0 LIVE", "1 LIVE");
        assertThat(kept.stretches("crash", at(0), at(4))).isEqualTo(Map.of("crash", List.of(stretch(0, 2))));
    }

    @Test
    void aDamagedBlockCostsItsOwnTimeAloneButANewerOneIsNotTakenForMissing() {
        keep("damaged", AudioTier.LIVE, 0, 1);
        keepBytes("damaged", stretch(1, 2), new byte[] {1, 0});
        keep("damaged", AudioTier.LIVE, 2, 3);
        keepBytes("newer", stretch(0, 1), new byte[] {99});

        assertThat(walk("damaged", 0, 3)).containsExactly("0 LIVE", "2 LIVE");
        assertThatThrownBy(() -> walk("newer", 0, 1))
                .isInstanceOfSatisfying(
                        FormatException.class, e -> assertThat(e.kind()).isEqualTo(FormatException.Kind.TOO_NEW));
    }

    @Test
    void stoppingARescanFencesItAndKeepsHowFarItCame() {
        RescanJob.Done done = new RescanJob.Done(NOON, "fm", 60, 240, 3, 1, List.of(), 0);
        RescanScope scope = new RescanScope("fm", at(0), at(240), ZoneOffset.UTC, Set.of("song"), true);
        RescanJob job = new RescanJob(scope, 7, RescanJob.State.RUNNING, NOON, done, null, null);
        try (RescanJobs jobs = new RescanJobs(cluster, kept.offsets());
                TransactionalWriter running = jobs.takeOver()) {
            assertThat(jobs.stop()).isFalse();
            RescanJobs.store(running, job);
            assertThat(jobs.latest()).contains(job);

            assertThat(jobs.stop()).isTrue();

            assertThatThrownBy(() -> RescanJobs.store(running, job)).isInstanceOf(KafkaException.class);
            assertThat(jobs.latest().orElseThrow())
                    .extracting(RescanJob::state, RescanJob::scope, RescanJob::done)
                    .containsExactly(RescanJob.State.STOPPED, scope, done);
        }
    }

    private static void keep(String station, AudioTier shelf, int from, int to) {
        try (AudioWriter writer = new AudioWriter(cluster, shelf, "test")) {
            writer.add(station, Block.of(chunks(shelf.name(), from, to)));
            writer.commit();
        }
        kept.settle();
    }

    private static void keepBytes(String station, Stretch stretch, byte[] block) {
        try (Producer<String, byte[]> producer = cluster.producer("test", Map.of())) {
            RecordMetadata place =
                    cluster.await(producer.send(new ProducerRecord<>(Topics.KEPT_AUDIO, station, block)));
            cluster.await(producer.send(
                    BlockIndexEntry.of(station, AudioTier.LIVE, stretch, place).toRecord()));
        }
        kept.settle();
    }

    private static List<String> walk(String station, int from, int to) {
        try (AudioCursor walk = kept.walk(station, at(from), at(to))) {
            return Stream.generate(walk::next)
                    .takeWhile(Optional::isPresent)
                    .map(Optional::orElseThrow)
                    .map(chunk -> Duration.between(NOON, chunk.time()).toSeconds() + " " + chunk.title())
                    .toList();
        }
    }

    private static List<Chunk> chunks(String title, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(second -> new Chunk(
                        RATE, 1, (long) second * RATE, at(second), title, Audio.toPcm(Audio.noise(second, RATE, 0.1))))
                .toList();
    }

    private static Stretch stretch(int from, int to) {
        return new Stretch(at(from), at(to));
    }

    private static Instant at(int second) {
        return NOON.plusSeconds(second);
    }
}
