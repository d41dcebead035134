package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.SCHEME;
import static org.spinwatch.fingerprint.Studio.air;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.end;
import static org.spinwatch.fingerprint.Studio.fade;
import static org.spinwatch.fingerprint.Studio.fingerprint;
import static org.spinwatch.fingerprint.Studio.samples;
import static org.spinwatch.fingerprint.Studio.silence;
import static org.spinwatch.fingerprint.Studio.start;
import static org.spinwatch.fingerprint.Studio.stretch;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tones;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.synth.Audio.atLevel;
import static org.spinwatch.fingerprint.synth.Audio.atSpeed;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;
import static org.spinwatch.fingerprint.synth.Audio.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Audio;

/** What is done to a track on its way to the listener, and what a play then says. */
class HearingTest {
    private final Studio studio = new Studio();
    private final float[] song = studio.add("song", tune(1, 60));

    @Test
    void aClearPlayIsDescribedInFull() {
        studio.add("other", tune(2, 60));

        List<PlayReport> plays = studio.plays(talk(1, 5.3), cut(song, 10, 40), talk(2, 5));

        assertThat(plays).hasSize(1);
        PlayReport play = plays.get(0);
        assertThat(play.trackId()).isEqualTo("song");
        assertThat(start(play)).isCloseTo(5.3, within(0.1));
        assertThat(end(play)).isCloseTo(35.3, within(0.1));
        assertThat(play.offsetSeconds()).isCloseTo(10, within(0.1));
        assertThat(play.matchedSeconds()).isCloseTo(30, within(0.3));
        assertThat(play.coverage()).isCloseTo(0.5, within(0.01));
        assertThat(play.speed()).isEqualTo(1);
        assertThat(play.pitch()).isEqualTo(1);
        assertThat(play.confidence()).isBetween(0.95, 1.0);
        assertThat(play.masked()).isFalse();
        assertThat(play.alternatives()).isEmpty();
        assertThat(play.strength()).hasSizeBetween(58, 61).allMatch(percent -> percent > 20 && percent <= 100);
    }

    @Test
    void aClearPlayIsAnnouncedWithinFourSecondsOfAudio() {
        List<PlayReport> reports = new ArrayList<>();
        short[] air = air(talk(1, 5), cut(song, 0, 4));

        SCHEME.newMatcher(studio.index, reports::add).accept(air, 0, air.length);

        assertThat(reports).extracting(PlayReport::trackId).containsExactly("song");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.95, 0.985, 1.01, 1.03, 1.05})
    void aChangeOfSpeedIsFollowedAndMeasured(double speed) {
        List<PlayReport> plays = studio.plays(talk(1, 3), atSpeed(song, speed), talk(2, 3));

        assertThat(plays).hasSize(1);
        assertThat(end(plays.get(0))).isCloseTo(3 + 60 / speed, within(0.2));
        assertThat(plays.get(0).speed()).isCloseTo(speed, within(0.002));
        assertThat(plays.get(0).pitch()).isCloseTo(speed, within(0.006));
        assertThat(plays.get(0).masked()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.92, 1.04, 1.08})
    void aChangeOfTempoIsToldFromOneOfPitch(double tempo) {
        List<PlayReport> plays = studio.plays(talk(1, 3), stretch(song, tempo), talk(2, 3));

        assertThat(plays).hasSize(1);
        assertThat(plays.get(0).speed()).isCloseTo(tempo, within(0.003));
        assertThat(plays.get(0).pitch()).isEqualTo(1);
        assertThat(plays.get(0).coverage()).isGreaterThan(0.97);
    }

    @Test
    void musicUnderAVoiceIsFoundAndCalledMasked() {
        List<PlayReport> plays =
                studio.plays(talk(1, 5), mix(atLevel(cut(song, 5, 45), 0.02), talk(2, 40)), talk(3, 9));

        assertThat(plays).hasSize(1);
        assertThat(start(plays.get(0))).isCloseTo(5, within(1.0));
        assertThat(end(plays.get(0))).isCloseTo(45, within(1.0));
        assertThat(plays.get(0).masked()).isTrue();
    }

    @Test
    void aPresenterOverTheIntroAndOutroDoesNotShortenThePlay() {
        float[] ducked = join(atLevel(cut(song, 0, 10), 0.03), cut(song, 10, 50), atLevel(cut(song, 50, 60), 0.03));

        List<PlayReport> plays = studio.plays(talk(1, 3), mix(ducked, join(talk(2, 10), silence(40), talk(3, 15))));

        assertThat(plays).hasSize(1);
        assertThat(start(plays.get(0))).isCloseTo(3, within(1.0));
        assertThat(end(plays.get(0))).isCloseTo(63, within(1.0));
        assertThat(plays.get(0).masked()).isFalse();
    }

    @Test
    void musicUnderLouderNoiseIsFound() {
        List<PlayReport> plays = studio.plays(mix(join(silence(5), cut(song, 0, 40)), noise(1, samples(50), 0.25)));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("song");
        assertThat(plays.get(0).masked()).isTrue();
    }

    @Test
    void cymbalsAloneAreFoundThoughTheLowBandsHoldOnlyHiss() {
        float[] cymbals = Studio.silence(4);
        Random random = new Random(1);
        for (int at = 0; at < cymbals.length; at += 600 + random.nextInt(1200)) {
            for (int partial = 0; partial < 40; partial++) {
                double turn = 2 * Math.PI * (1400 + 2300 * random.nextDouble()) / Studio.RATE;
                for (int i = 0; i < 2400 && at + i < cymbals.length; i++) {
                    double envelope = Math.pow(Math.sin(Math.PI * Math.sqrt(i / 2400.0)), 6);
                    cymbals[at + i] += (float) (0.01 * envelope * Math.sin(turn * i));
                }
            }
        }
        studio.add("cymbals", cymbals);

        assertThat(studio.plays(talk(1, 3), cymbals, talk(2, 3))).hasSize(1);
    }

    @Test
    void aCrossfadeGivesTwoOverlappingPlays() {
        float[] next = studio.add("next", tune(2, 30));

        List<PlayReport> plays = studio.plays(mix(fade(cut(song, 0, 30), 0, 6), join(silence(24), fade(next, 6, 0))));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("song", "next");
        assertThat(end(plays.get(0))).isBetween(28.0, 30.2);
        assertThat(start(plays.get(1))).isBetween(23.8, 26.0);
    }

    @Test
    void aJingleOverASongGivesBoth() {
        float[] jingle = studio.add("jingle", tune(3, 3));

        List<PlayReport> plays = studio.plays(mix(song, join(silence(20), jingle)));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("song", "jingle");
        assertThat(plays.get(0).coverage()).isGreaterThan(0.98);
        assertThat(start(plays.get(1))).isCloseTo(20, within(0.3));
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 11, 12, 13, 14})
    void aTrackOfOneSecondIsFound(int seed) {
        float[] sting = studio.add("sting", tune(seed, 1));

        List<PlayReport> plays = studio.plays(talk(seed, seed / 3.0), sting, talk(2, 4));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("sting");
        assertThat(start(plays.get(0))).isCloseTo(seed / 3.0, within(0.15));
        assertThat(plays.get(0).offsetSeconds()).isCloseTo(0, within(0.15));
    }

    @Test
    void aTrackOfTwoHoursIsFoundAtTheRightOffset() throws UnusableAudioException {
        Extractor extractor = SCHEME.newExtractor();
        for (int minute = 0; minute < 120; minute++) {
            extractor.accept(Audio.toPcm(tune(100 + minute, 60)), 0, samples(60));
        }
        studio.index.add("show", extractor.finish());

        List<PlayReport> plays = studio.plays(talk(1, 2), cut(tune(100 + 118, 60), 12, 42), talk(2, 2));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("show");
        assertThat(plays.get(0).offsetSeconds()).isCloseTo(118 * 60 + 12, within(0.1));
    }

    @Test
    void tracksThatCouldNeverBeFoundAreRefusedWithTheCause() {
        assertThatThrownBy(() -> fingerprint(tune(1, 0.5))).hasMessageContainingAll("too short", "0.50 s");
        assertThatThrownBy(() -> fingerprint(new float[0])).hasMessageContaining("too short");
        assertThatThrownBy(() -> fingerprint(atLevel(song, 0.0001))).hasMessageContaining("too quiet");
        assertThatThrownBy(() -> fingerprint(silence(10))).hasMessageContaining("too quiet");
        assertThatThrownBy(() -> fingerprint(tones(10, 1000))).hasMessageContaining("too plain");
        assertThatThrownBy(() -> fingerprint(noise(1, samples(10), 0.1))).hasMessageContaining("too plain");
    }
}
