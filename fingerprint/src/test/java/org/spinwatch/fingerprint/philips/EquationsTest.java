package org.spinwatch.fingerprint.philips;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.philips.MaskedScheme.Mask;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Holds each scheme's bits against its paper's equations, worked out plainly and in double precision. */
class EquationsTest {
    private static final int FIRST = 64;
    private static final int FRAMES = 128;

    private final short[] clip = clip(5512, 0.1);
    private final double[][] e = energies(clip, 5512, 64, 300, 2000);

    @Test
    void philipsBitsAreSignsOfEnergyDifferences() {
        int[] frames = new PhilipsScheme().frames(clip);

        assertThat(wrongBits(n -> Integer.bitCount(frames[n] ^ bits(m -> difference(n, m) > 0))))
                .isLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.001})
    void runningDctGivesThePlainDctsBitsAtAnyLevel(double level) {
        short[] audio = clip(5512, level);
        double[][] energies = energies(audio, 5512, 64, 300, 2000);

        int[] frames = new MultipleHashScheme().frames(audio);

        for (int table = 0; table < 4; table++) {
            int k = table;
            assertThat(wrongBits(n -> Integer.bitCount(
                            frames[4 * n + k] ^ bits(m -> slope(energies, k, n, m) > slope(energies, k, n - 16, m)))))
                    .as("of 2048 bits in table %d", k + 1)
                    .isLessThan(10);
        }
    }

    @ParameterizedTest
    @EnumSource(Mask.class)
    void masksMarkThe24MostResilientBits(Mask mask) {
        int[] frames = new MaskedScheme(mask).frames(clip);

        assertThat(wrongBits(n -> Integer.bitCount(frames[2 * n + 1]
                        ^ IntStream.range(0, 32)
                                .boxed()
                                .sorted(Comparator.comparingDouble(m -> -resilience(mask, n, m)))
                                .limit(24)
                                .mapToInt(m -> 1 << m)
                                .sum())))
                .isLessThan(3);
    }

    @Test
    void weakBitsWeighHalfAndOnlyTheTracksMaskCounts() {
        int[] track = {0, 0x00FFFFFF};
        int[] air = {0x03000001, 0xFFFFFF00};

        assertThat(new MaskedScheme(Mask.RM1).errorRate(air, 0, track, 0)).isEqualTo(2 / 28.0);
    }

    @Test
    void conjoinedBitsAreThe16BandsAroundThePitch() {
        short[] audio = withPitch(clip(11_025, 0.02), 11_025, 750 * Math.pow(2750 / 750.0, 12.5 / 33));
        double[][] energies = energies(audio, 11_025, 128, 750, 2750);

        int[] frames = new ConjoinedScheme().frames(audio);

        assertThat(wrongBits(n -> {
                    double[] magnitudes = magnitudes(audio, 128, n);
                    int inter = bits(m -> m > 0
                            && energies[n][m - 1] - energies[n][m + 1] - energies[n - 1][m - 1] + energies[n - 1][m + 1]
                                    > 0);
                    int intra = bits(m -> {
                        double[] band = band(magnitudes, 11_025, 750, 2750, m);
                        double mean = Arrays.stream(band).sum() / band.length;
                        return Arrays.stream(band).map(x -> x >= mean ? 1 : -1).sum() >= 0;
                    });
                    int expected = (intra << (32 - (12 + 8)) & 0xFFFF0000) | (inter >> (12 - 8) & 0xFFFF);
                    return Integer.bitCount(frames[n] ^ expected);
                }))
                .isLessThan(3);
    }

    @Test
    void submaskCountsOnlyTheFiveBitsAroundThePitch() {
        SubmaskScheme scheme = new SubmaskScheme();
        int[] frames = scheme.frames(withPitch(clip(5512, 0.02), 5512, 300 * Math.pow(2000 / 300.0, 20.5 / 33)));
        int at = 2 * FIRST;

        assertThat(scheme.errorRate(new int[] {frames[at] ^ 0x1F << 18, 0}, 0, frames, at))
                .isEqualTo(1);
        assertThat(scheme.errorRate(new int[] {frames[at] ^ ~(0x1F << 18), 0}, 0, frames, at))
                .isEqualTo(0);
    }

    private double difference(int n, int m) {
        return e[n][m] - e[n][m + 1] - e[n - 1][m] + e[n - 1][m + 1];
    }

    private double resilience(Mask mask, int n, int m) {
        double scaling = 14 * (Math.abs(e[n][m] - e[n - 1][m]) + Math.abs(e[n][m + 1] - e[n - 1][m + 1]));
        double local = e[n][m] + e[n][m + 1] + e[n - 1][m] + e[n - 1][m + 1];
        double mean = (Arrays.stream(e[n]).sum() + Arrays.stream(e[n - 1]).sum()) / 66;
        return Math.abs(difference(n, m)) / (mask == Mask.POWER ? 1 : scaling + (mask == Mask.RM1 ? local : mean));
    }

    private static double slope(double[][] energies, int k, int last, int m) {
        return IntStream.range(0, 16)
                .mapToDouble(i -> (energies[last - 15 + i][m] - energies[last - 15 + i][m + 1])
                        * Math.cos(Math.PI * k * (i + 0.5) / 16))
                .sum();
    }

    private static double wrongBits(IntToDoubleFunction inFrame) {
        return IntStream.range(FIRST, FRAMES).mapToDouble(inFrame).sum();
    }

    private static int bits(IntPredicate isSet) {
        return IntStream.range(0, 32).filter(isSet).map(m -> 1 << m).sum();
    }

    private static short[] clip(int rate, double level) {
        float[] tune = Tune.compose(1, 2, rate);
        return Audio.toPcm(Audio.mix(Audio.atLevel(tune, level), Audio.noise(1, tune.length, level / 10)));
    }

    private static short[] withPitch(short[] audio, int rate, double hz) {
        for (int i = 0; i < audio.length; i++) {
            double phase = 2 * Math.PI * hz * i / rate;
            audio[i] = (short) (audio[i] + 8000 * Math.sin(phase) + 2000 * Math.sin(2 * phase));
        }
        return audio;
    }

    private static double[][] energies(short[] audio, int rate, int hop, double lowHz, double highHz) {
        double[][] energies = new double[FRAMES][33];
        for (int n = 31; n < FRAMES; n++) {
            double[] magnitudes = magnitudes(audio, hop, n);
            Arrays.setAll(
                    energies[n],
                    m -> Arrays.stream(band(magnitudes, rate, lowHz, highHz, m))
                            .map(x -> x * x)
                            .sum());
        }
        return energies;
    }

    private static double[] band(double[] magnitudes, int rate, double lowHz, double highHz, int m) {
        double lowBin = lowHz * 2 * magnitudes.length / rate;
        return Arrays.copyOfRange(magnitudes, (int) Math.round(lowBin * Math.pow(highHz / lowHz, m / 33.0)), (int)
                Math.round(lowBin * Math.pow(highHz / lowHz, (m + 1) / 33.0)));
    }

    private static double[] magnitudes(short[] audio, int hop, int frame) {
        double[] data = new double[32 * hop];
        Arrays.setAll(data, i -> audio[(frame - 31) * hop + i] * Math.pow(Math.sin(Math.PI * i / data.length), 2));
        new DoubleFFT_1D(data.length).realForward(data);
        double[] magnitudes = new double[data.length / 2];
        Arrays.setAll(magnitudes, bin -> Math.hypot(data[2 * bin], data[2 * bin + 1]));
        return magnitudes;
    }
}
