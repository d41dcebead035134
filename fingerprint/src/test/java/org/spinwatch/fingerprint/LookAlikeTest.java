package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.RATE;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.end;
import static org.spinwatch.fingerprint.Studio.repeat;
import static org.spinwatch.fingerprint.Studio.silence;
import static org.spinwatch.fingerprint.Studio.start;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.synth.Audio.atLevel;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another recording on a track's music is no play of it, and the track itself is one whatever a station adds. */
class LookAlikeTest {
    private final Studio studio = new Studio();

    /** The bed opens and closes alone, and 26 s of words lie between. */
    private static float[] advert(float[] bed, float[] words) {
        return mix(atLevel(cut(bed, 0, 30), 0.04), join(silence(2), words));
    }

    /** An intro of 10 s, and then phrases of 6 s with 2 s between. */
    private static float[] song(float[] backing, float[] words) {
        float[] voice = silence(10);
        for (int at = 10; at < 74; at += 8) {
            voice = join(voice, cut(words, at, at + 6), silence(2));
        }
        return mix(atLevel(backing, 0.08), voice);
    }

    private List<PlayReport> reportsOn(float[] audio) {
        return studio.plays(talk(100, 5), audio, talk(101, 5));
    }

    private void assertOnlyLookAlikes(float[] audio) {
        assertThat(reportsOn(audio)).isNotEmpty().allMatch(PlayReport::isLookAlike);
    }

    private void assertOnePlay(float[] audio) {
        assertThat(reportsOn(audio)).singleElement().matches(play -> !play.isLookAlike());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anAdvertWithOtherWordsOrNoneIsALookAlike(int seed) {
        float[] bed = tune(seed, 45);
        assertOnePlay(studio.add("advert", advert(bed, talk(seed, 26))));

        assertOnlyLookAlikes(advert(bed, talk(10 + seed, 26)));
        assertOnlyLookAlikes(bed);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anotherEndingIsALookAlikeThatDiffersThereAlone(int seed) {
        float[] words = talk(seed, 26);
        studio.add("advert", advert(tune(seed, 30), words));

        List<PlayReport> reports = reportsOn(advert(tune(seed, 30), join(cut(words, 0, 21), talk(20 + seed, 5))));

        assertThat(reports).hasSize(1);
        assertThat(reports.get(0).differences()).singleElement().satisfies(difference -> {
            assertThat((double) difference.startSample() / RATE).isCloseTo(5 + 23, within(1.5));
            assertThat((double) difference.endSample() / RATE).isCloseTo(5 + 28, within(1.5));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anotherSingerAndTheInstrumentalAreLookAlikes(int seed) {
        float[] backing = tune(seed, 80);
        studio.add("song", song(backing, talk(seed, 80)));

        assertOnlyLookAlikes(song(backing, talk(10 + seed, 80)));
        assertOnlyLookAlikes(backing);
    }

    @Test
    void anAdvertThatSharesOnlyItsOpeningAndItsCloseIsALookAlike() {
        float[] sting = tune(1, 6);
        studio.add("advert", join(cut(sting, 0, 3), talk(1, 16), cut(sting, 3, 6)));

        assertOnlyLookAlikes(join(cut(sting, 0, 3), talk(2, 16), cut(sting, 3, 6)));
    }

    @Test
    void anInstrumentalThatKeepsRepeatingTheIntroIsALookAlike() {
        float[] backing = repeat(tune(1, 8), 10);
        studio.add("song", song(backing, talk(1, 80)));

        assertOnlyLookAlikes(backing);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSongStaysAPlayWhateverAStationDoesToIt(int seed) {
        float[] words = talk(seed, 80);
        float[] song = studio.add("song", song(tune(seed, 80), words));
        float[] muted = silence(11);
        System.arraycopy(words, 0, muted, 0, muted.length);
        for (int at = 11; at < 75; at += 8) {
            muted = join(muted, silence(0.6), cut(words, at + 0.6, Math.min(80, at + 8)));
        }
        float[] ducked = mix(atLevel(cut(song, 30, 42), 0.025), talk(7, 12));

        assertOnePlay(mix(atLevel(song, 0.1), talk(8, 80)));
        assertOnePlay(song(tune(seed, 80), muted));
        assertOnePlay(join(cut(song, 0, 30), ducked, cut(song, 42, 80)));
        assertOnePlay(join(cut(song, 0, 35), talk(9, 2.5), cut(song, 37.5, 80)));
        assertOnePlay(join(cut(song, 0, 26), cut(song, 42, 70)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anAdvertAndItsMusicAreBothPlays(int seed) {
        float[] bed = studio.add("bed", tune(seed, 90));
        float[] advert = studio.add("advert", advert(bed, talk(seed, 26)));
        studio.add("other words", advert(bed, talk(10 + seed, 26)));

        List<PlayReport> plays = reportsOn(advert);

        assertThat(plays).extracting(PlayReport::trackId).containsExactlyInAnyOrder("advert", "bed");
        assertThat(plays).allSatisfy(play -> {
            assertThat(play.isLookAlike()).isFalse();
            assertThat(play.masked()).isEqualTo(play.trackId().equals("bed"));
            assertThat(start(play)).isCloseTo(5, within(1.0));
            assertThat(end(play)).isCloseTo(35, within(1.0));
        });
        assertThat(reportsOn(bed)).extracting(PlayReport::trackId).containsExactly("bed");
    }

    @Test
    void theMusicIsFoundUnderAnAdvertThatNeverLeavesItAlone() {
        float[] bed = studio.add("bed", tune(1, 90));
        float[] advert = studio.add("advert", mix(atLevel(cut(bed, 20, 50), 0.03), talk(1, 30)));

        assertThat(reportsOn(advert)).extracting(PlayReport::trackId).containsExactlyInAnyOrder("advert", "bed");
    }

    @Test
    void aSongIsNoPlayOfItsInstrumental() {
        float[] backing = studio.add("instrumental", tune(1, 80));
        float[] song = studio.add("song", song(backing, talk(1, 80)));

        assertThat(reportsOn(song)).extracting(PlayReport::trackId).containsExactly("song");
        assertThat(reportsOn(backing)).extracting(PlayReport::trackId).containsExactly("instrumental");
    }
}
