package org.spinwatch.mp3;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against the plain {@link Synthesis} of each channel, on random frames. */
class LowBandTest {
    private static final double TOP_HERTZ = 4_500;

    @ParameterizedTest
    @CsvSource({"48000, 4", "44100, 4", "32000, 2", "24000, 2", "22050, 2", "16000, 1", "11025, 1", "8000, 1"})
    void givesSomeOfThePlainSamplesOfTheMix(int rate, int step) {
        LowBand fast = new LowBand(rate, TOP_HERTZ);
        List<Synthesis> plain = List.of(new Synthesis(), new Synthesis());
        Random random = new Random(rate);
        boolean subtract = step == 2;
        // The lines of whole subbands, less those that the next subband would share.
        int kept = (Spectrum.linesUpTo(TOP_HERTZ, rate) + 17) / 18 * 18 - 8;
        double[] signalAndError = new double[2];
        FrameReader reader = new FrameReader(Double.POSITIVE_INFINITY, (sameRate, channels) -> {
            channels.forEach(channel -> Arrays.fill(channel.lines, kept, Spectrum.LINES, 0));
            if (random.nextBoolean()) {
                channels.get(1).windowShape = random.nextInt(4);
            }
            double[] left = plain.get(0).samples(channels.get(0));
            double[] right = plain.get(1).samples(channels.get(1));
            float[] out = new float[1 + Spectrum.LINES];

            assertThat(fast.synthesise(channels, subtract, out, 1)).isEqualTo(Spectrum.LINES / step);
            for (int i = 0; i < Spectrum.LINES; i += step) {
                double expected = (left[i] + (subtract ? -right[i] : right[i])) / 2;
                signalAndError[0] = Math.max(signalAndError[0], Math.abs(expected));
                signalAndError[1] = Math.max(signalAndError[1], Math.abs(expected - out[1 + i / step]));
            }
        });
        RandomMp3 frames = new RandomMp3(rate, rate, 2);
        for (int i = 0; i < 40; i++) {
            byte[] frame = Arrays.copyOf(frames.frames(1), Header.MAX_FRAME_BYTES);
            reader.read(new Header(ByteBuffer.wrap(frame).getInt()), frame, true);
        }

        assertThat(fast.step()).isEqualTo(step);
        assertThat(signalAndError[1]).isLessThan(1e-5 * signalAndError[0]);
    }
}
