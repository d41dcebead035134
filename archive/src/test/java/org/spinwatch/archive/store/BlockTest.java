package org.spinwatch.archive.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class BlockTest {
    private static final Instant NOON = Instant.parse("2026-03-02T12:00:00.123456Z");

    /** Chunks of any length, whose times drift from the count of samples. */
    private static List<Chunk> chunks(Random random, int rate, int seconds) {
        short[] audio = Audio.toPcm(Tune.compose(random.nextInt(100), seconds, rate));
        List<Chunk> chunks = new ArrayList<>();
        Instant time = NOON;
        for (int at = 0; at < audio.length; ) {
            int end = Math.min(audio.length, at + (random.nextInt(4) == 0 ? 1 + random.nextInt(rate) : rate));
            String title = at < audio.length / 2 ? "Björk – Jóga" : null;
            chunks.add(new Chunk(rate, 7, at, time, title, Arrays.copyOfRange(audio, at, end)));
            time = chunks.get(chunks.size() - 1).end().plusNanos(random.nextInt(1_000_000));
            at = end;
        }
        return chunks;
    }

    /** How far the error lies below the signal. A shift of one sample takes nearly all of that. */
    static double decibels(List<Chunk> given, List<Chunk> kept) {
        double signal = 0;
        double error = 0;
        for (int c = 0; c < given.size(); c++) {
            short[] samples = given.get(c).samples();
            for (int i = 0; i < samples.length; i++) {
                signal += Math.pow(samples[i], 2);
                error += Math.pow(samples[i] - kept.get(c).samples()[i], 2);
            }
        }
        return 10 * Math.log10(signal / error);
    }

    private static List<String> heads(List<Chunk> chunks) {
        return chunks.stream()
                .map(chunk -> Arrays.toString(chunk.withSamples(new short[1]).encode()) + chunk.samples().length)
                .toList();
    }

    @Test
    void chunksComeBackWithTheirTimesTitlesAndSound() {
        Random random = new Random(1);
        for (int rate : new int[] {8000, 5512, 11025, 8000}) {
            List<Chunk> given = chunks(random, rate, 2 + random.nextInt(8));
            byte[] bytes = Block.of(given).encode();
            List<Chunk> kept = Block.decode(bytes).chunks();
            assertThat(heads(kept)).isEqualTo(heads(given));
            assertThat(decibels(given, kept)).isGreaterThan(14);
            int samples =
                    given.stream().mapToInt(chunk -> chunk.samples().length).sum();
            assertThat(bytes.length).isLessThan(2 * samples / 4);
        }
    }

    @Test
    void aCutSoundsAsTheWholeDoes() {
        Random random = new Random(2);
        Block whole = Block.of(chunks(random, 8000, 20));
        List<Chunk> all = whole.chunks();
        for (int trial = 0; trial < 10; trial++) {
            Instant from = NOON.plusMillis(random.nextInt(15_000));
            Stretch wanted = new Stretch(from, from.plusMillis(1_000 + random.nextInt(8_000)));
            List<Chunk> expected = all.stream()
                    .filter(chunk -> Stretch.of(chunk).overlaps(wanted))
                    .toList();
            List<Chunk> cut =
                    Block.decode(whole.cut(wanted).orElseThrow().encode()).chunks();
            assertThat(heads(cut)).isEqualTo(heads(expected));
            assertThat(decibels(expected, cut)).isGreaterThan(25);
        }
        assertThat(whole.cut(new Stretch(NOON.minusSeconds(9), NOON))).isEmpty();
    }

    @Test
    void aBlockEndsAtABreakAndWhenItIsFull() {
        List<Double> lengths = new ArrayList<>();
        Compressor compressor =
                new Compressor(block -> lengths.add(block.stretch().seconds()));
        for (int second = 0; second < 90; second++) {
            if (second != 3) {
                compressor.accept(new Chunk(1000, 1, 0, NOON.plusSeconds(second), null, new short[1000]));
            }
        }
        compressor.flush();
        assertThat(lengths).containsExactly(3.0, 72.0, 14.0);
    }

    @Test
    void damageIsAFormatErrorAndNothingWorse() {
        Random random = new Random(3);
        byte[] bytes = Block.of(chunks(random, 8000, 2)).encode();
        for (int length = 0; length < bytes.length; length += 97) {
            byte[] cut = Arrays.copyOf(bytes, length);
            assertThatThrownBy(() -> Block.decode(cut)).hasMessageContaining("corrupt");
        }
        for (int trial = 0; trial < 100; trial++) {
            byte[] damaged = bytes.clone();
            damaged[1 + random.nextInt(trial % 2 == 0 ? 150 : bytes.length - 1)] ^= (byte) (1 + random.nextInt(255));
            try {
                assertThat(Block.decode(damaged).chunks()).isNotEmpty();
            } catch (FormatException e) {
                assertThat(e).hasMessageMatching("(a block of kept audio|an audio chunk) is .*");
            }
        }
        bytes[0] = 2;
        assertThatThrownBy(() -> Block.decode(bytes)).hasMessageContaining("too new");
    }
}
