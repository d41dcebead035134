package org.spinwatch.fingerprint.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spinwatch.fingerprint.dct.RunningDct;

class RunningDctTest {
    private static final double TOLERANCE = 0.0002;
    private static final int CHANNELS = 2;

    @ParameterizedTest
    @EnumSource(Lane.class)
    void equalsTheDirectDctAtFirstAndAfterADayOfAudio(Lane lane) {
        RunningDct dct = new RunningDct(lane.length, lane.coefficients, CHANNELS);
        SplittableRandom random = new SplittableRandom(lane.length);
        int ticks = Grid.frames(24 * 3600) / lane.stride;
        int[][] window = new int[lane.length][CHANNELS];
        float[] out = new float[lane.coefficients * CHANNELS];
        for (int tick = 0; tick < ticks; tick++) {
            // Full scale all day and nearly silent at the end, where any error that had built up would stand out.
            int range = tick < ticks - 500 ? 1 << 25 : 100;
            int[] values = window[tick % lane.length];
            for (int channel = 0; channel < CHANNELS; channel++) {
                values[channel] = random.nextInt(-range, range);
            }
            dct.push(values, out);
            if (tick < 500 || tick >= ticks - 1000) {
                assertEqualsDirect(lane, window, tick + 1, out);
            }
        }
    }

    private static void assertEqualsDirect(Lane lane, int[][] window, int oldest, float[] actual) {
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int k = 0; k < lane.coefficients; k++) {
                double expected = 0;
                double magnitudes = 0;
                for (int j = 0; j < lane.length; j++) {
                    int value = window[(oldest + j) % lane.length][channel];
                    expected += value * Math.cos(Math.PI * k * (j + 0.5) / lane.length) / (k == 0 ? Math.sqrt(2) : 1);
                    magnitudes += Math.abs(value);
                }
                assertThat((double) actual[k * CHANNELS + channel]).isCloseTo(expected, within(TOLERANCE * magnitudes));
            }
        }
    }
}
