package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.fingerprint.Studio.RATE;
import static org.spinwatch.fingerprint.Studio.SCHEME;
import static org.spinwatch.fingerprint.Studio.air;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.fingerprint;
import static org.spinwatch.fingerprint.Studio.finished;
import static org.spinwatch.fingerprint.Studio.repeat;
import static org.spinwatch.fingerprint.Studio.samples;
import static org.spinwatch.fingerprint.Studio.silence;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.synth.Audio.atLevel;
import static org.spinwatch.fingerprint.synth.Audio.atSpeed;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Audio;

/** The same audio gives the same reports, however it is fed and however often the matcher is replaced. */
class RepeatabilityTest {
    private static final Studio STUDIO = new Studio();
    private static final float[] SONG = STUDIO.add("song", tune(1, 70));
    private static final float[] EDIT = STUDIO.add("edit", join(cut(SONG, 0, 20), cut(SONG, 40, 60)));
    private static final float[] BED = STUDIO.add("bed", tune(2, 40));
    private static final float[] JINGLE = tune(6, 12);
    private static final float[][] WORDS = {talk(11, 2), talk(12, 0.7), talk(13, 3), talk(14, 0.5), talk(15, 2)};
    private static final short[] AIR = air(
            talk(1, 3),
            atSpeed(SONG, 1.03),
            mix(atLevel(BED, 0.02), talk(2, 40)),
            tune(3, 10),
            cut(EDIT, 0, 25),
            silence(3),
            cut(EDIT, 25, 40),
            Studio.inRoom(STUDIO.add("far", tune(5, 14)), 1, -10),
            join(WORDS),
            talk(5, 3),
            STUDIO.add("spot", mix(atLevel(cut(BED, 0, 15), 0.04), talk(6, 15))),
            talk(7, 14),
            mix(atLevel(JINGLE, 0.04), join(silence(3), talk(9, 9))),
            talk(4, 3));

    @BeforeAll
    static void catalogueWhatAirsInAnotherForm() {
        STUDIO.add("jingle", mix(atLevel(JINGLE, 0.04), join(silence(3), talk(8, 9))));
        STUDIO.add(
                "words",
                join(Arrays.stream(WORDS).map(word -> join(word, silence(0.4))).toArray(float[][]::new)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void chunkSizesDoNotMatter(int seed) {
        assertThat(monitor(new Random(seed), 1 << (5 * seed), 0)).isEqualTo(inOnePiece());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aRestoredMatcherCarriesOnAsIfNothingHadHappened(int seed) {
        assertThat(monitor(new Random(seed), 2 * RATE, 0.3)).isEqualTo(inOnePiece());
    }

    @Test
    void fingerprintsDoNotDependOnChunkSizes() throws UnusableAudioException {
        Extractor extractor = SCHEME.newExtractor();
        short[] samples = Audio.toPcm(BED);
        Random random = new Random(1);
        for (int at = 0, length; at < samples.length; at += length) {
            length = Math.min(random.nextInt(3000), samples.length - at);
            extractor.accept(samples, at, length);
        }

        assertThat(digest(extractor.finish())).isEqualTo(digest(fingerprint(BED)));
    }

    @Test
    void theParametersChangeWheneverTheBitsDo() throws UnusableAudioException {
        // Whole numbers only, so that the input is the same on every platform.
        Random random = new Random(1);
        short[] bursts = new short[samples(10)];
        for (int i = 0; i < bursts.length; i++) {
            bursts[i] = (short) ((random.nextInt(201) - 100) * (1 + i % 1700 / 20));
        }
        Extractor extractor = SCHEME.newExtractor();
        extractor.accept(bursts, 0, bursts.length);

        Fingerprint fingerprint = extractor.finish();

        assertThat(SCHEME.parameters()).startsWith("version=2 ");
        assertThat(digest(fingerprint)).isEqualTo(-350937963);
        assertThat(SCHEME.earlierParameters()).singleElement().asString().startsWith("version=1 ");
        assertThat(digest(Studio.withoutPeaks(fingerprint))).isEqualTo(848927468);
    }

    @Test
    void savedStateStaysSmallWhileALoopAirsForLong() {
        Studio studio = new Studio();
        short[] loop = air(studio.add("loop", repeat(tune(4, 2), 30)));
        Matcher matcher = SCHEME.newMatcher(studio.index, report -> {});
        for (int second = 0; second < 600; second++) {
            matcher.accept(loop, second % 60 * RATE, RATE);
            assertThat(matcher.save().length).isLessThan(8000);
        }
    }

    @Test
    void damagedStateIsRefused() {
        byte[] saved = SCHEME.newMatcher(STUDIO.index, report -> {}).save();
        for (int i = 0; i < saved.length; i++) {
            byte[] flipped = saved.clone();
            flipped[i] ^= 4;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(saved, i))) {
                assertThatThrownBy(() ->
                                SCHEME.newMatcher(STUDIO.index, report -> {}).restore(damaged, new short[0]))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining("corrupt");
            }
        }
    }

    private static List<PlayReport> inOnePiece() {
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.newMatcher(STUDIO.index, reports::add);
        matcher.accept(AIR, 0, AIR.length);
        matcher.finish();
        assertThat(finished(reports))
                .extracting(PlayReport::trackId)
                .containsExactlyInAnyOrder("song", "bed", "edit", "far", "words", "spot", "bed", "jingle");
        assertThat(reports).filteredOn(PlayReport::isLookAlike).hasSize(1);
        return reports;
    }

    private static List<PlayReport> monitor(Random random, int longestChunk, double chanceOfCrash) {
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.newMatcher(STUDIO.index, reports::add);
        for (int at = 0; at < AIR.length; ) {
            int length = Math.min(random.nextInt(longestChunk), AIR.length - at);
            matcher.accept(AIR, at, length);
            at += length;
            if (random.nextDouble() < chanceOfCrash) {
                byte[] saved = matcher.save();
                matcher = SCHEME.newMatcher(STUDIO.index, reports::add);
                matcher.restore(saved, Arrays.copyOfRange(AIR, Math.max(0, at - matcher.lookBackSamples()), at));
            }
        }
        matcher.finish();
        return reports;
    }

    private static int digest(Fingerprint fingerprint) {
        return Arrays.deepHashCode(fingerprint.blocks().stream()
                .map(block -> new Object[] {block.words(), block.keys(), block.frames(), block.checks()})
                .toArray());
    }
}
