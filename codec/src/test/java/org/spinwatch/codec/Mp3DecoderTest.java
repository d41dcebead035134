package org.spinwatch.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ShortBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against FFmpeg's decoder, which a higher rate gets. */
class Mp3DecoderTest {
    private static final int RATE = Mp3Decoder.HIGHEST_RATE;
    private static final int SOURCE_RATE = 48_000;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "48000, 2, 320",
        "44100, 2, 128",
        "44100, 1, 64",
        "32000, 2, 96",
        "22050, 2, 48",
        "16000, 1, 24",
        "8000, 1, 16"
    })
    void givesTheSamplesOfFfmpegsDecoderAtTheSameTimes(int rate, int channels, int kbits) throws IOException {
        Path file = folder.resolve("file.mp3");
        Encoding.MP3.at(rate, channels, 1000 * kbits).write(file, bursts(), SOURCE_RATE, Tags.NONE);
        byte[] stream = Encoding.MP3.at(rate, channels, 1000 * kbits).stream(bursts(), SOURCE_RATE, Tags.NONE);

        // Leaving out a file's first samples can move the rest by up to 45 microseconds.
        assertAlike(AudioFile.readAll(file, RATE), AudioFile.readAll(file, 2 * RATE), 5);
        assertAlike(decode(stream, RATE), decode(stream, 2 * RATE), 30);
    }

    @Test
    void leavesLayerTwoToFfmpegAndFollowsAChangeOfRate() throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        int apart = 0;
        for (Encoding part : List.of(
                Encoding.MP3, new Encoding("mp2", "mp2", 48_000, 2, 128_000), Encoding.MP3.at(22_050, 1, 48_000))) {
            byte[] stream = part.stream(bursts(), SOURCE_RATE, Tags.NONE);
            all.writeBytes(stream);
            apart += decode(stream, 2 * RATE).length / 2;
        }

        short[] ours = decode(all.toByteArray(), RATE);

        assertThat(ours.length).isCloseTo(apart, within(30));
        assertThat((double) ours.length / RATE).isCloseTo(6, within(0.3));
    }

    @Test
    void keepsTimeThroughDamageAndRecovers() throws IOException {
        byte[] stream = Encoding.MP3.at(48_000, 2, 128_000).stream(bursts(), SOURCE_RATE, Tags.NONE);
        short[] whole = decode(stream, RATE);
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            byte[] damaged = stream.clone();
            for (int i = 0; i < 100; i++) {
                // Anywhere in these frames but their headers.
                damaged[384 * random.nextInt(5, 40) + random.nextInt(4, 384)] = (byte) random.nextInt();
            }

            short[] heard = decode(damaged, RATE);

            assertThat(heard).hasSameSizeAs(whole).isNotEqualTo(whole);
            assertThat(heard).endsWith(Arrays.copyOfRange(whole, whole.length - RATE / 2, whole.length));
        }
    }

    /** Chords under 3 kHz that set in suddenly, so that all kinds of window occur. */
    private static short[] bursts() {
        short[] samples = new short[2 * SOURCE_RATE];
        for (int i = 0; i < samples.length; i++) {
            double time = (double) i / SOURCE_RATE;
            double chord = 0;
            for (int hertz : new int[] {110, 680, 1370, 2070, 2760}) {
                chord += Math.sin(2 * Math.PI * hertz * time);
            }
            samples[i] = (short) (5000 * chord * Math.exp(-20 * (time % 0.4)));
        }
        return samples;
    }

    private static short[] decode(byte[] stream, int rate) throws IOException {
        ShortBuffer all = ShortBuffer.allocate(10 * rate);
        try (Container container = Container.ofStream(new ByteArrayInputStream(stream), "mp3")) {
            Decoder.decode(container, rate, all::put);
        }
        return Arrays.copyOf(all.array(), all.position());
    }

    private static void assertAlike(short[] ours, short[] atTwiceTheRate, double decibels) {
        assertThat(ours.length).isCloseTo(atTwiceTheRate.length / 2, within(2));
        double signal = 0;
        double noise = 0;
        for (int i = 0; i < ours.length - 4; i++) {
            signal += Math.pow(atTwiceTheRate[2 * i], 2);
            noise += Math.pow(atTwiceTheRate[2 * i] - ours[i], 2);
        }
        assertThat(10 * Math.log10(signal / noise)).isGreaterThan(decibels);
    }
}
