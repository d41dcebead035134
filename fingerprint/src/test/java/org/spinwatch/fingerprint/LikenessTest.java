package org.spinwatch.fingerprint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.fingerprint.Studio.RATE;
import static org.spinwatch.fingerprint.Studio.SCHEME;
import static org.spinwatch.fingerprint.Studio.cut;
import static org.spinwatch.fingerprint.Studio.end;
import static org.spinwatch.fingerprint.Studio.fade;
import static org.spinwatch.fingerprint.Studio.inRoom;
import static org.spinwatch.fingerprint.Studio.repeat;
import static org.spinwatch.fingerprint.Studio.samples;
import static org.spinwatch.fingerprint.Studio.silence;
import static org.spinwatch.fingerprint.Studio.start;
import static org.spinwatch.fingerprint.Studio.talk;
import static org.spinwatch.fingerprint.Studio.tones;
import static org.spinwatch.fingerprint.Studio.tune;
import static org.spinwatch.fingerprint.synth.Audio.atLevel;
import static org.spinwatch.fingerprint.synth.Audio.join;
import static org.spinwatch.fingerprint.synth.Audio.mix;
import static org.spinwatch.fingerprint.synth.Audio.noise;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Tune;

/** Audio that resembles a track must not be taken for it. */
class LikenessTest {
    private final Studio studio = new Studio();

    @Test
    void silenceHissHumAndTonesMatchNothingEvenWhereTracksHoldThem() {
        float[] sweep = silence(10);
        float[] pips = tones(10, 1000);
        for (int i = 0; i < sweep.length; i++) {
            double seconds = (double) i / RATE;
            sweep[i] = (float) (0.2 * Math.sin(2 * Math.PI * (200 * seconds + 170 * seconds * seconds)));
            pips[i] *= i % RATE < RATE / 10 ? 1 : 0;
        }
        float[][] plain = {
            silence(10),
            noise(1, samples(10), 0.05),
            noise(2, samples(10), 0.0003),
            tones(10, IntStream.rangeClosed(1, 60).mapToDouble(n -> 50 * n).toArray()),
            tones(10, IntStream.rangeClosed(1, 20).mapToDouble(n -> 60 * n).toArray()),
            tones(10, 1000),
            tones(10, 440),
            tones(10, 697, 1209),
            sweep,
            pips
        };
        for (int i = 0; i < plain.length; i++) {
            studio.add("around-" + i, join(tune(i, 5), plain[i], tune(50 + i, 5)));
            studio.add("after-" + i, join(plain[i], tune(100 + i, 5)));
        }

        for (int i = 0; i < plain.length; i++) {
            assertThat(studio.plays(talk(1, 2), plain[i], talk(2, 2)))
                    .as("sound %d", i)
                    .isEmpty();
        }
        assertThat(studio.plays(plain)).isEmpty();
    }

    @Test
    void musicThatIsNotInTheCatalogueMatchesNothing() {
        for (int seed = 0; seed < 20; seed++) {
            studio.add("tune-" + seed, tune(seed, 30));
        }

        assertThat(studio.plays(
                        IntStream.range(20, 40).mapToObj(seed -> tune(seed, 30)).toArray(float[][]::new)))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 8.5, 17})
    void advertsThatShareSeventeenOfTwentySecondsAreToldApart(double differAt) {
        float[] bed = atLevel(tune(1, 20), 0.03);
        float[] words = talk(1, 20);
        float[][] adverts = new float[2][];
        for (int i = 0; i < 2; i++) {
            float[] own = join(cut(words, 0, differAt), talk(10 + i, 3), cut(words, differAt + 3, 20));
            adverts[i] = studio.add(i == 0 ? "north" : "south", mix(bed, own));
        }

        List<PlayReport> plays = studio.plays(talk(2, 4), adverts[1], talk(3, 4), adverts[0], adverts[1], adverts[0]);

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("south", "north", "south", "north");
        assertThat(plays).allSatisfy(play -> {
            assertThat(play.alternatives()).isEmpty();
            assertThat(end(play) - start(play)).isCloseTo(20, within(0.4));
        });
    }

    @Test
    void anEditAndItsAlbumVersionGiveOnePlayOfTheOneThatAired() {
        float[] album = studio.add("album", tune(1, 120));
        float[] edit = studio.add("edit", join(cut(album, 20.013, 50), cut(album, 80, 110)));
        float[] early = studio.add("early-fade", fade(cut(album, 0, 70), 0, 3));

        List<PlayReport> plays = studio.plays(talk(1, 4), edit, talk(2, 4), album, talk(3, 4), early, talk(4, 4));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("edit", "album", "early-fade");
        assertThat(plays).allSatisfy(play -> {
            assertThat(play.alternatives()).isEmpty();
            assertThat(play.coverage()).isGreaterThan(0.97);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"drums", "bass"})
    void tracksThatShareOnlyOnePartAreNotConfused(String part) {
        boolean drums = part.equals("drums");
        float[] shared = repeat(drums ? Tune.drums(1, 120, 4, RATE) : Tune.bass(1, 120, 4, RATE), 10);
        float[][] songs = new float[6][];
        for (int i = 0; i < songs.length; i++) {
            float[] other = drums ? Tune.bass(10 + i, 120, 40, RATE) : Tune.drums(10 + i, 120, 40, RATE);
            songs[i] = mix(atLevel(shared, 0.07), atLevel(mix(other, Tune.melody(10 + i, 120, 40, RATE)), 0.07));
        }
        studio.add("first", songs[0]);
        studio.add("second", songs[1]);

        List<PlayReport> plays = studio.plays(songs[2], songs[0], songs[1], songs[3], songs[4], songs[5]);

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("first", "second");
        assertThat(start(plays.get(0))).isCloseTo(40, within(1.0));
        assertThat(end(plays.get(1))).isCloseTo(120, within(1.0));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4})
    void aSharedBassLineIsNoPlayWhereLittleElseCanBeHeard(int seed) {
        float[] bass = atLevel(Tune.bass(seed, 120, 25, RATE), 0.07);
        float[] song = studio.add("song", mix(bass, atLevel(Tune.melody(10 + seed, 120, 25, RATE), 0.07)));
        float[] other = mix(bass, atLevel(Tune.melody(30 + seed, 120, 25, RATE), 0.07));

        for (UnaryOperator<float[]> cover : List.<UnaryOperator<float[]>>of(
                audio -> inRoom(audio, seed, -5),
                audio -> inRoom(audio, seed, -9),
                audio -> mix(atLevel(audio, 0.008), talk(seed, 25)))) {
            assertThat(studio.plays(cover.apply(song))).hasSize(1);
            assertThat(studio.plays(cover.apply(other))).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.6, 0.8})
    void anotherMixOfTheSamePartsIsNotTheTrack(double ownLevel) {
        float[] shared = atLevel(tune(1, 40), 0.07);
        studio.add("song", mix(shared, atLevel(tune(2, 40), 0.07 * ownLevel)));

        assertThat(studio.plays(mix(shared, atLevel(tune(3, 40), 0.07 * ownLevel))))
                .allMatch(PlayReport::isLookAlike);
    }

    @Test
    void aSongThatBeginsAsTheLastOneEndsIsItsOwnPlay() {
        float[] bridge = tune(1, 6);
        float[] first = studio.add("first", join(tune(2, 30), bridge));
        float[] second = studio.add("second", join(bridge, tune(3, 30)));

        assertThat(studio.plays(first, cut(second, 6, 36)))
                .extracting(PlayReport::trackId)
                .containsExactly("first", "second");
    }

    @Test
    void oneRecordingUnderTwoIdsIsOnePlayThatNamesTheOther() {
        float[] song = tune(1, 40);
        Reference copy = studio.reference("b-copy", join(silence(0.537), atLevel(song, 0.05)));
        Reference original = studio.reference("a-original", song);

        List<PlayReport> plays = studio.plays(talk(1, 3), song, talk(2, 9), cut(song, 10, 25));

        assertThat(plays).hasSize(2).allSatisfy(play -> {
            assertThat(play.trackId()).isEqualTo("a-original");
            assertThat(play.alternatives()).containsExactly("b-copy");
        });
        assertThat(SCHEME.duplicatesOf(copy, studio.index)).containsExactly("a-original");
        assertThat(SCHEME.duplicatesOf(original, studio.index)).containsExactly("b-copy");
    }

    @Test
    void versionsAreNotDuplicates() {
        float[] song = tune(1, 40);
        Reference original = studio.reference("song", song);
        studio.add("edit", cut(song, 0, 30));
        studio.add("other-ending", join(cut(song, 0, 37), tune(2, 3)));
        studio.add("unrelated", tune(3, 40));

        assertThat(SCHEME.duplicatesOf(original, studio.index)).isEmpty();
    }
}
