package org.spinwatch.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** The standard scheme through rooms and through the real encoders at their lowest rates. */
class DamageTest {
    private static final Scheme SCHEME = Schemes.standard();
    private static final int SECONDS = 10;
    private static final int TUNES = 21;
    private static final int KEPT_OUT = 2;
    private static final MemoryIndex INDEX = new MemoryIndex();
    private static final List<float[]> AIRED = new ArrayList<>();

    @BeforeAll
    static void catalogue() throws UnusableAudioException {
        for (int seed = 0; seed < TUNES; seed++) {
            AIRED.add(Tune.compose(seed, SECONDS, Sound.RATE));
            if (seed != KEPT_OUT) {
                short[] track = Audio.toPcm(Tune.compose(seed, 2 * SECONDS, SCHEME.sampleRate()));
                Extractor extractor = SCHEME.newExtractor();
                extractor.accept(track, 0, track.length);
                INDEX.add(String.valueOf(seed), extractor.finish());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"room:0", "mp3:8", "opus:6"})
    void tenSecondsAreFoundAndNothingElse(String name, @TempDir Path scratch) throws IOException {
        Distortion distortion = Distortion.parse(name);
        float[][] parts = new float[TUNES][];
        for (int seed = 0; seed < TUNES; seed++) {
            parts[seed] = Audio.atLevel(distortion.apply(AIRED.get(seed), seed, () -> new float[1]), 0.07);
        }
        List<PlayReport> reports = new ArrayList<>();
        try (Sound sound = new Sound(scratch, Audio.toPcm(Audio.join(parts)), distortion.encoding())) {
            short[] air = sound.samples(SCHEME.sampleRate());
            Matcher matcher = SCHEME.newMatcher(INDEX, reports::add);
            matcher.accept(air, 0, air.length);
            matcher.finish();
        }

        List<PlayReport> plays = reports.stream().filter(PlayReport::ended).toList();
        assertThat(plays)
                .extracting(PlayReport::trackId)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, TUNES)
                        .filter(seed -> seed != KEPT_OUT)
                        .mapToObj(String::valueOf)
                        .toList());
        assertThat(plays).allSatisfy(play -> {
            double start = SECONDS * Integer.parseInt(play.trackId());
            assertThat((double) play.startSample() / SCHEME.sampleRate()).isCloseTo(start, within(1.0));
            assertThat((double) play.endSample() / SCHEME.sampleRate()).isCloseTo(start + SECONDS, within(1.0));
        });
    }
}
