package org.spinwatch.fingerprint.wavelet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class WaveletSchemeTest {
    @Test
    void everyFrameIsWhatThePapersStepsGive() {
        // The noise is at full scale and clipped, which tries the sums' range and equal coefficients.
        short[] clip = Audio.toPcm(Audio.join(Tune.compose(1, 1, 44_100), Audio.noise(2, 30_000, 3)));

        int[] frames = new WaveletScheme().frames(clip);

        for (int frame = 63; frame < frames.length; frame++) {
            int from = (frame - 63) * 256;
            double[] samples = new double[16_384];
            Arrays.setAll(samples, i -> clip[from + i]);
            assertThat(frames[frame]).as("frame %d", frame).isEqualTo(plainHash(samples));
        }
    }

    private static int plainHash(double[] samples) {
        double[] low = lowBand(lowBand(samples));
        double[] whole = statistics(low);
        int hash = 0;
        for (int i = 0; i < 32; i++) {
            double[] section = statistics(Arrays.copyOfRange(low, 128 * i, 128 * (i + 1)));
            int votes = 0;
            for (int k = 0; k < 3; k++) {
                votes += section[k] >= whole[k] ? 1 : 0;
            }
            hash |= votes >= 2 ? 1 << i : 0;
        }
        return hash;
    }

    private static double[] lowBand(double[] values) {
        double[] low = new double[values.length / 2];
        Arrays.setAll(low, i -> (values[2 * i] + values[2 * i + 1]) / Math.sqrt(2));
        return low;
    }

    private static double[] statistics(double[] values) {
        double mean = Arrays.stream(values).sum() / values.length;
        double variance =
                Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length;
        double top = Arrays.stream(values)
                .sorted()
                .skip(values.length * 3L / 4)
                .average()
                .orElseThrow();
        return new double[] {mean, Math.sqrt(variance), top};
    }
}
