package org.spinwatch.fingerprint.mdct;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.mp3.RandomMp3;
import org.spinwatch.mp3.Synthesis;

/** The reader's coefficients, put through a plain synthesis, must give FFmpeg's samples. */
class CoefficientsTest {
    /** Of the loudest sample in the granule and the one before. */
    private static final double TOLERANCE = 1e-4;

    /** FFmpeg dequantises large values in fixed point. This is 1/300 of a 16-bit step. */
    private static final double ROUNDING = 1e-7;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "44100, 2, 320", "44100, 2, 64", "48000, 1, 128", "32000, 2, 96", "22050, 2, 64",
        "24000, 1, 48", "16000, 2, 32", "11025, 1, 32", "12000, 2, 24", "8000, 1, 16"
    })
    void agreesOnWhatLameEncodes(int rate, int channels, int kbits) throws Exception {
        float[] audio = Audio.mix(Tune.compose(rate, 1.5, rate), Audio.noise(1, rate * 3 / 2, 0.003));
        for (int i = 0; i < 40; i++) {
            audio[rate + i] = i % 3 - 1;
        }
        Path file = folder.resolve("tune.mp3");
        Encoding.MP3.at(rate, channels, 1000 * kbits).write(file, Audio.toPcm(audio), rate, Tags.NONE);
        assertThat(compare(file)).contains(0, 576);
    }

    @ParameterizedTest
    @ValueSource(ints = {44_100, 48_000, 32_000, 22_050, 24_000, 16_000, 11_025, 12_000, 8000})
    void agreesOnRandomFrames(int rate) throws Exception {
        for (int channels = 1; channels <= 2; channels++) {
            byte[] mp3 = new RandomMp3(rate, rate, channels).frames(75 * channels);
            assertThat(compare(Files.write(folder.resolve("random.mp3"), mp3))).hasSize(rate == 8000 ? 2 : 3);
        }
    }

    /** Returns the numbers of long lines that occurred. */
    static Set<Integer> compare(Path file) throws Exception {
        Set<Integer> longLines = new HashSet<>();
        List<Synthesis> synthesis = List.of(new Synthesis(), new Synthesis());
        List<DoubleStream.Builder> ours = List.of(DoubleStream.builder(), DoubleStream.builder());
        try (InputStream in = Files.newInputStream(file)) {
            Mp3Reader.read(in, Double.POSITIVE_INFINITY, (rate, channels) -> {
                for (int channel = 0; channel < channels.size(); channel++) {
                    longLines.add(channels.get(channel).longLines);
                    Arrays.stream(synthesis.get(channel).samples(channels.get(channel)))
                            .forEach(ours.get(channel));
                }
            });
        }
        List<double[]> theirs = FfmpegDecoder.decode(file);
        for (int channel = 0; channel < 2; channel++) {
            double[] expected = theirs.get(channel);
            double[] actual = ours.get(channel).build().toArray();
            assertThat(actual.length).isEqualTo(expected.length);
            for (int from = 0; from < actual.length; from += 576) {
                double peak = 0;
                double error = 0;
                for (int i = Math.max(0, from - 576); i < from + 576; i++) {
                    peak = Math.max(peak, Math.abs(expected[i]));
                    error = Math.max(error, Math.abs(expected[i] - actual[i]));
                }
                assertThat(error)
                        .as("channel %d, granule %d, peak %s", channel, from / 576, peak)
                        .isLessThanOrEqualTo(TOLERANCE * peak + ROUNDING);
            }
        }
        return longLines;
    }
}
