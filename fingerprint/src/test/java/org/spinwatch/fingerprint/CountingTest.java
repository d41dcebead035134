package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.SCHEME;
import static org.spinwatch.fingerprint.Studio.air;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.end;
import static org.spinwatch.fingerprint.Studio.finished;
import static org.spinwatch.fingerprint.Studio.repeat;
import static org.spinwatch.fingerprint.Studio.samples;
import static org.spinwatch.fingerprint.Studio.silence;
import static org.spinwatch.fingerprint.Studio.start;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tones;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Audio;

/** One airing is one play, however it is broken up; two airings are two, however close. */
class CountingTest {
    private final Studio studio = new Studio();
    private final float[] song = studio.add("song", tune(1, 120));

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 4, 15})
    void aSpotThreeTimesBackToBackIsThreePlays(double seconds) {
        float[] spot = studio.add("spot", tune(2, seconds));

        List<PlayReport> plays = studio.plays(talk(1, 3), repeat(spot, 3), talk(2, 3));

        assertThat(plays).hasSize(3);
        for (int i = 0; i < 3; i++) {
            assertThat(start(plays.get(i))).isCloseTo(3 + i * seconds, within(0.15));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.7, 2, 7.31})
    void aLoopingTrackIsOnePlayEachTimeItAirs(double period) {
        float[] loop = studio.add("loop", repeat(tune(2, period), (int) (80 / period)));

        assertThat(studio.plays(talk(1, 3), loop, talk(2, 3))).singleElement().satisfies(play -> {
            assertThat(play.offsetSeconds()).isCloseTo(0, within(0.2));
            assertThat(play.coverage()).isGreaterThan(0.98);
        });
        assertThat(studio.plays(talk(1, 3), loop, loop, talk(2, 3))).hasSize(2);
        assertThat(studio.plays(talk(1, 3), cut(loop, 30.5, 70), talk(2, 3))).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"0, 7", "12, 18", "6, 40"})
    void theMusicThatATrackWasCutFromIsNoFurtherPlayWhereItRepeatsAPart(double from, double to) {
        float[] clip = studio.add("clip", tune(2, 40));
        float[] part = cut(clip, from, to);

        assertThat(studio.plays(talk(1, 3), clip, part, tune(3, 2), part, talk(2, 3)))
                .singleElement()
                .satisfies(play -> assertThat(end(play)).isCloseTo(43, within(0.5)));
    }

    @Test
    void aPhraseJustBeforeATrackIsNoFurtherPlay() {
        float[] clip = studio.add("clip", tune(2, 40));

        assertThat(studio.plays(talk(1, 3), cut(clip, 12, 20), clip, talk(2, 3)))
                .singleElement()
                .satisfies(play -> {
                    assertThat(start(play)).isCloseTo(11, within(0.3));
                    assertThat(play.coverage()).isGreaterThan(0.98);
                });
    }

    @Test
    void aDropoutStaysOnePlayAndIsNotCountedAsHeard() {
        assertOnePlay(70, 66, cut(song, 0, 30), silence(4), cut(song, 34, 70));
        assertOnePlay(70, 68, cut(song, 0, 30), silence(2), cut(song, 32, 70));
    }

    @Test
    void aRebufferStaysOnePlay() {
        assertOnePlay(73, 70, cut(song, 0, 30), silence(3), cut(song, 30, 70));
        assertOnePlay(75, 72, cut(song, 0, 30), silence(3), cut(song, 28, 70));
    }

    @Test
    void aCutVerseStaysOnePlay() {
        assertOnePlay(80, 80, cut(song, 0, 40), cut(song, 70, 110));
    }

    @Test
    void aHeldNoiseThatAlsoOpensTheTrackDoesNotStartAnotherPlay() {
        float[] held = Audio.noise(1, Studio.samples(4), 0.05);
        float[] pulsed = held.clone();
        for (int i = 0; i < pulsed.length; i++) {
            pulsed[i] *= i % 4000 < 3200 ? 1 : 0.4f;
        }
        float[] song = studio.add("song", join(pulsed, tune(1, 20), held, tune(2, 20)));

        assertThat(studio.plays(cut(song, 10, 48))).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {20, 20.011, 20.024, 20.037})
    void aBreakJustBeforeTheIntroComesRoundAgainStaysOnePlay(double reprise) {
        float[] intro = tune(3, 8);
        float[] rondo = studio.add("rondo", join(intro, tune(4, reprise - 8), intro, tune(5, 30)));

        assertOnePlay(40, 36, cut(rondo, 0, 17), silence(4), cut(rondo, 21, 40));
        assertOnePlay(43, 40, cut(rondo, 0, 21), silence(3), cut(rondo, 21, 40));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1.5, 1.5})
    void aGapOfUncertainLengthBeforeTheIntroComesRoundAgainStaysOnePlay(double error) {
        float[] intro = tune(3, 8);
        short[] air = air(studio.add("rondo", join(intro, tune(4, 22.011), intro, tune(5, 30))));
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.newMatcher(studio.index, reports::add);

        matcher.accept(air, 0, samples(20));
        matcher.skip(samples(12 + error));
        matcher.accept(air, samples(32), samples(20));
        matcher.finish();

        assertThat(finished(reports)).hasSize(1);
    }

    @Test
    void aShortGapOfUncertainLengthInATrackOfLoopsStaysOnePlay() {
        short[] air = air(studio.add("loops", loops()));
        Random random = new Random(1);

        for (int trial = 0; trial < 30; trial++) {
            int at = samples(4 + 16 * random.nextDouble());
            int lost = samples(0.3 + 1.5 * random.nextDouble());
            List<PlayReport> reports = new ArrayList<>();
            Matcher matcher = SCHEME.newMatcher(studio.index, reports::add);
            matcher.accept(air, 0, at);
            matcher.skip(lost + samples(0.5 * random.nextDouble() - 0.25));
            matcher.accept(air, at + lost, air.length - at - lost);
            matcher.finish();

            assertThat(finished(reports)).as("trial %d", trial).hasSize(1);
        }
    }

    @Test
    void audioThatIsLostOrRepeatedWithoutAGapInATrackOfLoopsStaysOnePlay() {
        float[] track = studio.add("loops", loops());
        Random random = new Random(1);

        for (int trial = 0; trial < 30; trial++) {
            double at = 8 + 16 * random.nextDouble();
            double lost = (trial % 2 == 0 ? 1 : -1) * (0.3 + 3.5 * random.nextDouble());

            assertThat(studio.plays(cut(track, 0, at), cut(track, at + lost, 40.7)))
                    .as("trial %d", trial)
                    .hasSize(1);
        }
    }

    private static float[] loops() {
        float[] track = repeat(tune(3, 3.7), 11);
        float[] melody = tune(4, 41);
        // Held chords, which go on agreeing with a line that is a little off.
        float[] chords = repeat(join(tones(1.85, 220, 277, 330, 554), tones(1.85, 247, 311, 370, 740)), 12);
        for (int i = 0; i < track.length; i++) {
            track[i] = 0.5f * track[i] + 0.15f * melody[i] + chords[i];
        }
        return track;
    }

    @Test
    void aLongSilenceWithinATrackDoesNotSplitIt() {
        float[] hidden = studio.add("hidden", join(tune(2, 20), silence(90), tune(3, 20)));

        assertThat(studio.plays(talk(1, 3), hidden, talk(2, 3))).hasSize(1);
        assertThat(studio.plays(talk(1, 3), cut(hidden, 0, 22), talk(2, 120)))
                .singleElement()
                .satisfies(play -> assertThat(end(play)).isCloseTo(23, within(0.3)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 12})
    void aSongStartedAgainIsANewPlay(double pause) {
        List<PlayReport> plays = studio.plays(cut(song, 0, 40), talk(1, pause), cut(song, 0, 40));

        assertThat(plays).hasSize(2);
        assertThat(start(plays.get(1))).isCloseTo(40 + pause, within(0.2));
    }

    @Test
    void aPlayWaitsThroughAMinuteOfMissingAudioButNoLonger() {
        assertThat(playsWithGap(55)).singleElement().satisfies(play -> {
            assertThat(end(play)).isCloseTo(95, within(0.2));
            assertThat(play.matchedSeconds()).isCloseTo(40, within(1.0));
        });

        float[] mix = studio.add("mix", tune(2, 240));
        List<PlayReport> plays = playsWithGap(mix, 200);
        assertThat(plays).hasSize(2);
        assertThat(start(plays.get(1))).isCloseTo(220, within(0.2));
    }

    @Test
    void aTrackRemovedWhileOnAirEndsItsPlay() {
        Reference spot = studio.reference("spot", tune(2, 60));
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.newMatcher(studio.index, reports::add);
        short[] air = air(tune(2, 60));

        matcher.accept(air, 0, samples(20));
        studio.index.remove(spot);
        matcher.accept(air, samples(20), samples(40));

        assertThat(finished(reports)).singleElement().satisfies(play -> {
            assertThat(play.trackId()).isEqualTo("spot");
            assertThat(end(play)).isBetween(17.0, 20.0);
        });
    }

    private List<PlayReport> playsWithGap(double seconds) {
        return playsWithGap(song, seconds);
    }

    private List<PlayReport> playsWithGap(float[] track, double seconds) {
        List<PlayReport> reports = new ArrayList<>();
        Matcher matcher = SCHEME.newMatcher(studio.index, reports::add);
        short[] air = air(track);
        matcher.accept(air, 0, samples(20));
        matcher.skip(samples(seconds));
        matcher.accept(air, samples(20 + seconds), samples(20));
        matcher.finish();
        return finished(reports);
    }

    private void assertOnePlay(double length, double heard, float[]... parts) {
        assertThat(studio.plays(talk(1, 3), join(parts), talk(2, 3)))
                .singleElement()
                .satisfies(play -> {
                    assertThat(start(play)).isCloseTo(3, within(0.2));
                    assertThat(end(play)).isCloseTo(3 + length, within(0.2));
                    assertThat(play.matchedSeconds()).isCloseTo(heard, within(0.8));
                });
    }
}
