package org.spinwatch.fingerprint.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class BlockSchemesTest {
    private static final Scheme PRH = Schemes.named("prh");
    private static final int RATE = PRH.sampleRate();

    private final MemoryIndex index = new MemoryIndex();
    private final List<PlayReport> reports = new ArrayList<>();

    static Stream<Named<Scheme>> schemes() {
        return Schemes.all().stream().filter(BlockScheme.class::isInstance).map(each -> Named.of(each.name(), each));
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void logsOnePlayHoweverTheAudioIsCutAndWheneverItIsRestored(Scheme scheme) throws Exception {
        int rate = scheme.sampleRate();
        float[] track = Tune.compose(1, 16, rate);
        add(scheme, "aired", track);
        add(scheme, "other", Tune.compose(2, 6, rate));
        float[] stranger = Tune.compose(3, 6.003, rate);
        short[] air = Audio.toPcm(Audio.join(stranger, Arrays.copyOfRange(track, 2 * rate, 14 * rate), stranger));

        List<PlayReport> plays = scan(scheme, air);

        assertThat(plays).singleElement().satisfies(play -> {
            assertThat(play.trackId()).isEqualTo("aired");
            assertThat(play.startSample() / (double) rate).isCloseTo(6, within(0.7));
            assertThat(play.endSample() / (double) rate).isCloseTo(18, within(0.7));
            assertThat(play.offsetSeconds()).isCloseTo(2, within(0.7));
            assertThat(play.coverage()).isCloseTo(0.75, within(0.06));
            assertThat(play.speed()).isCloseTo(1, within(0.005));
        });
        assertThat(reports).extracting(PlayReport::ended).containsExactly(false, true);

        List<PlayReport> again = new ArrayList<>();
        Matcher matcher = scheme.newMatcher(index, again::add);
        Random random = new Random(4);
        for (int at = 0, calls = 1; at < air.length; calls++) {
            int length = Math.min(air.length - at, random.nextInt(rate));
            matcher.accept(air, at, length);
            at += length;
            if (calls % 14 == 0) {
                byte[] saved = matcher.save();
                matcher = scheme.newMatcher(index, again::add);
                matcher.restore(saved, Arrays.copyOfRange(air, Math.max(0, at - matcher.lookBackSamples()), at));
            }
        }
        matcher.finish();
        assertThat(again).isEqualTo(reports);
    }

    @ParameterizedTest
    @MethodSource("schemes")
    void refusesShortAndSilentTracks(Scheme scheme) {
        assertThatThrownBy(() -> fingerprint(scheme, Tune.compose(1, 1, scheme.sampleRate())))
                .hasMessageContaining("too short");
        assertThatThrownBy(() -> fingerprint(scheme, new float[5 * scheme.sampleRate()]))
                .hasMessageContaining("too quiet");
    }

    @Test
    void aRepeatIsTwoPlaysAndAnEditIsOne() throws Exception {
        float[] advert = Tune.compose(5, 8, RATE);
        float[] song = Tune.compose(6, 40, RATE);
        add(PRH, "advert", advert);
        add(PRH, "song", song);
        float[] edit = Audio.join(Arrays.copyOf(song, 12 * RATE), Arrays.copyOfRange(song, 25 * RATE, 40 * RATE));

        List<PlayReport> plays = scan(PRH, Audio.toPcm(Audio.join(advert, advert, edit)));

        assertThat(plays).extracting(PlayReport::trackId).containsExactly("advert", "advert", "song");
        assertThat(plays.get(1).startSample() / (double) RATE).isCloseTo(8, within(0.3));
        assertThat(plays.get(2).endSample() / (double) RATE).isCloseTo(43, within(0.3));
    }

    @Test
    void followsATrackThatAirsFast() throws Exception {
        float[] song = Tune.compose(7, 30, RATE);
        add(PRH, "song", song);

        assertThat(scan(PRH, Audio.toPcm(Audio.atSpeed(song, 1.005))))
                .singleElement()
                .satisfies(play -> assertThat(play.speed()).isCloseTo(1.005, within(0.002)));
    }

    @Test
    void aPlayWaitsThroughAShortGapAndEndsInALongOne() throws Exception {
        float[] song = Tune.compose(8, 60, RATE);
        add(PRH, "song", song);
        short[] air = Audio.toPcm(song);
        Matcher matcher = PRH.newMatcher(index, reports::add);
        long year = 365L * 24 * 3600 * RATE + 7;

        matcher.accept(air, 0, 10 * RATE);
        matcher.skip(30L * RATE);
        matcher.accept(air, 40 * RATE, 10 * RATE);
        matcher.skip(year);

        assertThat(reports).extracting(PlayReport::ended).containsExactly(false, true);
        assertThat(reports.get(1).matchedSeconds()).isCloseTo(20, within(1.0));
        assertThat(matcher.position()).isEqualTo(year + 50L * RATE);
        matcher.accept(air, 0, 10 * RATE);
        assertThat(reports.get(2).startSample()).isCloseTo(year + 50L * RATE, within(RATE / 4L));
    }

    @Test
    void copiesAreDuplicatesAndLogOnePlay() throws Exception {
        float[] song = Tune.compose(9, 12, RATE);
        Reference original = add(PRH, "original", song);
        add(PRH, "copy", Audio.mix(song, Audio.noise(1, song.length, 0.001)));
        add(PRH, "other", Tune.compose(10, 12, RATE));

        assertThat(PRH.duplicatesOf(original, index)).containsExactly("copy");
        assertThat(scan(PRH, Audio.toPcm(song))).hasSize(1);
    }

    @Test
    void tellsCorruptFromTooNewState() {
        byte[] saved = PRH.newMatcher(index, reports::add).save();
        saved[5]++;
        assertThatThrownBy(() -> PRH.newMatcher(index, reports::add).restore(saved, new short[0]))
                .hasMessageContaining("corrupt");
        saved[0]++;
        assertThatThrownBy(() -> PRH.newMatcher(index, reports::add).restore(saved, new short[0]))
                .hasMessageContaining("too new");
    }

    private List<PlayReport> scan(Scheme scheme, short[] air) {
        Matcher matcher = scheme.newMatcher(index, reports::add);
        matcher.accept(air, 0, air.length);
        matcher.finish();
        return reports.stream().filter(PlayReport::ended).toList();
    }

    private Reference add(Scheme scheme, String id, float[] audio) throws UnusableAudioException {
        return index.add(id, fingerprint(scheme, audio));
    }

    private static Fingerprint fingerprint(Scheme scheme, float[] audio) throws UnusableAudioException {
        Extractor extractor = scheme.newExtractor();
        extractor.accept(Audio.toPcm(audio), 0, audio.length);
        return extractor.finish();
    }
}
