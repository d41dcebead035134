package org.spinwatch.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.archive.Site.RATE;
import static org.spinwatch.archive.Site.eventually;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.store.AudioCursor;
import org.spinwatch.archive.store.Block;
import org.spinwatch.archive.store.Clip;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.QueuedAudio;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.fingerprint.synth.Audio;

/** Audio on its way from the queue into the archive, and from there into evidence. */
class ArchiveTest {
    private static final Instant THEN = Instant.parse("2025-03-02T12:00:00Z");
    private static final short[] MUSIC = Audio.toPcm(Site.tune(1, 100));

    private static Site site;
    private static KeptAudio kept;

    @BeforeAll
    static void start(@TempDir Path data) {
        site = new Site(data);
        kept = new KeptAudio(site.cluster);
    }

    @AfterAll
    static void stop() {
        kept.close();
        site.close();
    }

    private static short[] music(int from, int to) {
        return Arrays.copyOfRange(MUSIC, from * RATE, to * RATE);
    }

    private static Stretch seconds(int from, int to) {
        return new Stretch(THEN.plusSeconds(from), THEN.plusSeconds(to));
    }

    private static Archiver archiver() {
        Archiver archiver = new Archiver(site.cluster, kept, Duration.ZERO);
        archiver.start();
        return archiver;
    }

    private static void awaitCompressed() {
        eventually(() ->
                kept.queue().unread(QueuedAudio.ARCHIVER, null, Stretch.ALWAYS).isEmpty());
        kept.settle();
    }

    private static void empty(String topic) {
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        kept.offsets().ends(topic).forEach((partition, end) -> all.put(partition, RecordsToDelete.beforeOffset(end)));
        site.cluster.await(kept.offsets().admin().deleteRecords(all).all());
    }

    private static List<Chunk> walk(String station, Stretch stretch) {
        List<Chunk> chunks = new ArrayList<>();
        try (AudioCursor walk = kept.walk(station, stretch.start(), stretch.end())) {
            for (var next = walk.next(); next.isPresent(); next = walk.next()) {
                chunks.add(next.get());
            }
        }
        return chunks;
    }

    /** Audio that is out by one sample fails this. */
    private static void assertSounds(String station, int from, int to) {
        short[] heard = kept.samples(station, THEN.plusSeconds(from), THEN.plusSeconds(to), RATE);
        short[] aired = music(from, to);
        double signal = 0;
        double error = 0;
        for (int i = 0; i < aired.length; i++) {
            signal += Math.pow(aired[i], 2);
            error += Math.pow(aired[i] - heard[i], 2);
        }
        assertThat(error).isLessThan(signal / 25);
    }

    @Test
    @SuppressWarnings("try") // The archivers only have to run.
    void audioIsWholeAndOnceWhereverItLiesAndWhoeverCompressedIt() throws Exception {
        site.air("jazz", THEN, 0, music(0, 80));
        site.air("news", THEN, 0, music(0, 10));
        try (Archiver first = archiver()) {
            awaitCompressed();
        }
        empty(Topics.AUDIO);
        // A reconnection repeats five seconds, and ten seconds later some are missing.
        site.air("jazz", THEN.plusSeconds(75), 0, music(75, 90));
        site.air("jazz", THEN.plusSeconds(94), 0, music(94, 100));
        assertJazzIsWhole();
        assertThat(kept.samples("jazz", THEN.plusSeconds(82), THEN.plusSeconds(88), RATE))
                .as("audio that is still in the queue")
                .isEqualTo(music(82, 88));

        try (Archiver second = archiver()) {
            awaitCompressed();
        }
        assertJazzIsWhole();
        empty(Topics.AUDIO);
        assertJazzIsWhole();
        assertThat(TestBroker.records(site.cluster, Topics.KEPT_AUDIO).stream()
                        .filter(record -> record.key().equals("jazz"))
                        .mapToDouble(
                                record -> Block.decode(record.value()).stretch().seconds())
                        .sum())
                .as("seconds stored")
                .isEqualTo(80 + 15 + 6);
        try (KeptAudio archive = new KeptAudio(site.cluster);
                Clip clip = archive.clip("jazz", THEN.minusSeconds(9), THEN.plusSeconds(100))
                        .orElseThrow()) {
            ByteArrayOutputStream wav = new ByteArrayOutputStream();
            clip.writeWav(wav);
            assertThat(clip.start()).isEqualTo(THEN);
            assertThat(wav.size()).isEqualTo(clip.bytes()).isEqualTo(44 + 2 * 100 * RATE);
            assertThat(archive.reach().from()).isEqualTo(THEN);
            assertThat(archive.newestAudio(Instant.now()).apply("jazz"))
                    .isCloseTo(THEN.plusSeconds(100), within(1, ChronoUnit.SECONDS));
        }
    }

    private static void assertJazzIsWhole() {
        assertThat(kept.stretches("jazz", Instant.EPOCH, Instant.now()))
                .isEqualTo(Map.of("jazz", List.of(seconds(0, 90), seconds(94, 100))));
        assertThat(walk("jazz", Stretch.ALWAYS))
                .extracting(chunk -> Duration.between(THEN, chunk.time()).toSeconds())
                .hasSize(96)
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(walk("jazz", seconds(91, 93))).isEmpty();
        assertSounds("jazz", 68, 90);
        assertSounds("jazz", 94, 100);
    }

    @Test
    @SuppressWarnings("try") // The archiver only has to run.
    void aPlaysEvidenceOutlivesTheArchiveAndIsStoredOnce() {
        Track song = Track.bare("song", 20);
        site.air("pop", THEN, 0, MUSIC);
        site.send(
                Site.played("pop", song, THEN.plusSeconds(60), 20), Site.played("pop", song, THEN.plusSeconds(20), -1));
        try (Archiver archiver = archiver()) {
            eventually(() -> !kept.evidence("pop", Stretch.ALWAYS).isEmpty());
        }
        int blocks = TestBroker.records(site.cluster, Topics.EVIDENCE).size();
        try (PlayAudio again = new PlayAudio(site.cluster, kept)) {
            again.keep("pop", List.of(seconds(55, 85)));
        }
        assertThat(TestBroker.records(site.cluster, Topics.EVIDENCE)).hasSize(blocks);

        empty(Topics.AUDIO);
        empty(Topics.KEPT_AUDIO);
        assertThat(kept.stretches("pop", Instant.EPOCH, Instant.now())).isEmpty();
        assertThat(kept.evidence("pop", Stretch.ALWAYS).get("pop")).containsExactly(seconds(55, 85));
        assertThat(walk("pop", Stretch.ALWAYS)).hasSize(30);
        assertSounds("pop", 55, 85);
    }
}
