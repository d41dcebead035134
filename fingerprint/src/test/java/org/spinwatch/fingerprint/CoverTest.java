package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.end;
import static org.spinwatch.fingerprint.Studio.fingerprint;
import static org.spinwatch.fingerprint.Studio.inRoom;
import static org.spinwatch.fingerprint.Studio.samples;
import static org.spinwatch.fingerprint.Studio.silence;
import static org.spinwatch.fingerprint.Studio.start;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.Studio.withoutPeaks;
import static org.spinwatch.fingerprint.synth.Audio.atLevel;
import static org.spinwatch.fingerprint.synth.Audio.atSpeed;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;
import static org.spinwatch.fingerprint.synth.Audio.noise;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tracks under more cover than the lanes can hear through, and the edges and coverage of their plays. */
class CoverTest {
    private final Studio studio = new Studio();

    @Test
    void peaksFindWhatTheLanesAloneDoNot() throws UnusableAudioException {
        int seed = 1;
        float[] song = studio.add("song", tune(seed, 30));
        Studio earlier = new Studio();
        earlier.index.add("song", withoutPeaks(fingerprint(song)));
        float[] air = inRoom(join(tune(50 + seed, 10), cut(song, 8, 20), silence(4)), seed, -11);

        List<PlayReport> plays = studio.plays(air);

        assertThat(earlier.plays(air)).isEmpty();
        assertThat(plays).singleElement().satisfies(play -> {
            assertThat(start(play)).isCloseTo(10, within(1.0));
            assertThat(end(play)).isCloseTo(22, within(1.0));
            assertThat(play.offsetSeconds() - start(play)).isCloseTo(-2, within(0.15));
            assertThat(play.masked()).isTrue();
        });
    }

    @Test
    void aPitchedSongIsFoundThroughARoom() {
        float[] song = studio.add("song", tune(1, 30));

        assertThat(studio.plays(inRoom(atSpeed(song, 1.025), 1, -3)))
                .singleElement()
                .satisfies(play -> assertThat(play.pitch()).isCloseTo(1.025, within(0.006)));
    }

    @Test
    void tracksWithAndWithoutPeaksAreFoundSideBySide() throws UnusableAudioException {
        float[] old = tune(1, 30);
        studio.index.add("old", withoutPeaks(fingerprint(old)));
        float[] recent = studio.add("new", tune(2, 30));

        assertThat(studio.plays(old, recent, talk(1, 3), mix(atLevel(old, 0.03), talk(2, 30))))
                .extracting(PlayReport::trackId)
                .containsExactly("old", "new", "old");
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 45})
    void aPlayThatComesOutOfCoverLateIsDatedFromItsStartAndFollowedBackIn(double covered) {
        float[] song = studio.add("song", tune(1, covered + 30));
        float[] aired = join(
                silence(5),
                mix(atLevel(cut(song, 0, covered), 0.01), talk(1, covered), noise(1, samples(covered), 0.03)),
                cut(song, covered, covered + 15),
                mix(atLevel(cut(song, covered + 15, covered + 30), 0.01), talk(2, 15), noise(2, samples(15), 0.03)),
                silence(5));

        assertThat(studio.plays(aired)).singleElement().satisfies(play -> {
            assertThat(start(play)).isCloseTo(5, within(1.5));
            assertThat(end(play)).isCloseTo(covered + 35, within(1.5));
            assertThat(play.coverage()).isGreaterThan(0.93);
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.2, 3})
    void anAdvertWithItsPausesCutOutAirsWhole(double phraseSeconds) {
        float[][] phrases = advert(phraseSeconds);

        List<PlayReport> plays = studio.plays(talk(1, 4), join(phrases), talk(2, 4), join(phrases));

        double seconds = phrases.length * phraseSeconds;
        assertThat(plays).hasSize(2).allSatisfy(play -> {
            assertThat(play.coverage()).isGreaterThan(0.95);
            assertThat(end(play) - start(play)).isCloseTo(seconds, within(0.5));
        });
    }

    @Test
    void wordsThatAreCutOutWithThePausesDoNotCountAsAired() {
        float[][] phrases = advert(1.2);
        float[][] kept = IntStream.range(0, phrases.length)
                .filter(i -> i < 6 || i >= 9)
                .mapToObj(i -> phrases[i])
                .toArray(float[][]::new);

        assertThat(studio.plays(talk(1, 4), join(kept), talk(2, 4)))
                .singleElement()
                .satisfies(play -> assertThat(play.coverage()).isCloseTo(0.8, within(0.05)));
    }

    /** Catalogues 18 s of phrases with a pause after each, and returns the phrases alone. */
    private float[][] advert(double phraseSeconds) {
        float[][] phrases = IntStream.range(0, (int) Math.round(18 / phraseSeconds))
                .mapToObj(i -> talk(100 + i, phraseSeconds))
                .toArray(float[][]::new);
        studio.add(
                "advert",
                join(IntStream.range(0, phrases.length)
                        .mapToObj(i -> join(phrases[i], noise(i, samples(0.3 + 0.11 * (i % 4)), 0.0003)))
                        .toArray(float[][]::new)));
        return phrases;
    }
}
