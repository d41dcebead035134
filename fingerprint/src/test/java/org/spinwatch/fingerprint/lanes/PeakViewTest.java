package org.spinwatch.fingerprint.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Holds the air's peaks against their formula, written out plainly with a direct Fourier transform. */
class PeakViewTest {
    private static final short[] AUDIO =
            Audio.toPcm(Audio.mix(Tune.compose(1, 8, Grid.RATE), Audio.noise(1, 8 * Grid.RATE, 0.02)));
    private static final int STEP = 5;
    private static final int FIRST_ROW = (STEP - 2) * Grid.ROWS_PER_STEP;

    /** In decibels, by row from {@link #FIRST_ROW} and by bin. */
    private static final double[][] HEIGHTS = IntStream.range(0, 5 * Grid.ROWS_PER_STEP)
            .mapToObj(row -> heights(FIRST_ROW + row))
            .toArray(double[][]::new);

    @Test
    void surprisesFollowTheFormula() {
        PeakView view = view();
        view.prepare(STEP * Grid.ROWS_PER_STEP);
        for (int bin = PeakSpectra.FIRST_BIN; bin < PeakSpectra.END_BIN; bin++) {
            int column = bin;
            double[] counted = Arrays.stream(HEIGHTS)
                    .mapToDouble(row -> Math.max(2, Math.min(14, row[column])))
                    .toArray();
            double mean = Arrays.stream(counted).average().orElseThrow();
            double variance = Arrays.stream(counted)
                    .map(value -> (value - mean) * (value - mean))
                    .average()
                    .orElseThrow();
            for (int row = STEP * Grid.ROWS_PER_STEP; row < (STEP + 1) * Grid.ROWS_PER_STEP; row++) {
                // Its logarithm is good to half a decibel, and its steps are a quarter.
                assertThat((double) view.surprise(row, bin) / PeakView.PER_DEVIATION)
                        .isCloseTo((counted[row - FIRST_ROW] - mean) / Math.sqrt(variance + 2), within(0.5));
            }
        }
    }

    @Test
    void aStepsPeaksAreItsHighest() {
        int[] peaks = view().peaks(STEP);
        int lowest = Arrays.stream(peaks)
                .map(peak -> Peak.height(peak & 0xffff))
                .min()
                .orElseThrow();

        assertThat(peaks).hasSize(PeakView.PEAKS_PER_STEP);
        assertThat(Arrays.stream(peaks).map(peak -> peak >>> 16)).isSorted();
        for (int row = 0; row < Grid.ROWS_PER_STEP; row++) {
            double[] heights = HEIGHTS[2 * Grid.ROWS_PER_STEP + row];
            for (int bin = PeakSpectra.FIRST_BIN + 2; bin < PeakSpectra.END_BIN - 2; bin++) {
                int here = row << 16 | bin;
                if (Arrays.stream(peaks).noneMatch(peak -> Math.abs(((peak & ~0xffff) | Peak.bin(peak)) - here) <= 3)) {
                    assertThat(heights[bin]).isLessThan((double) lowest / PeakSpectra.PER_DECIBEL + 1);
                }
            }
        }
    }

    @Test
    void stepsComeOutTheSameInAnyOrder() {
        PeakView inOrder = view();
        PeakView shuffled = view();
        List<Integer> rows = new ArrayList<>();
        for (int row = 0; row < 12 * Grid.ROWS_PER_STEP; row++) {
            inOrder.prepare(row);
            rows.add(row);
        }
        Collections.shuffle(rows, new Random(1));
        for (int row : rows) {
            shuffled.prepare(row);
            assertThat(surprises(shuffled, row)).isEqualTo(surprises(inOrder, row));
        }
    }

    private static int[] surprises(PeakView view, int row) {
        return IntStream.range(0, PeakSpectra.END_BIN)
                .map(bin -> view.surprise(row, bin))
                .toArray();
    }

    private static PeakView view() {
        Spectra spectra = new Spectra();
        spectra.append(AUDIO, 0, AUDIO.length);
        return new PeakView(spectra);
    }

    private static double[] heights(int row) {
        double[] amplitudes = Arrays.stream(Fourier.power(AUDIO, row * Grid.ROW, PeakSpectra.FFT, 505))
                .map(Math::sqrt)
                .toArray();
        double least = 0.03 * Arrays.stream(amplitudes, 12, 505).sum() / 505;
        double[] heights = new double[PeakSpectra.END_BIN];
        Arrays.setAll(heights, bin -> {
            double around = Arrays.stream(amplitudes, Math.max(6, bin - 30), bin + 31)
                    .average()
                    .orElseThrow();
            return 20 * Math.log10(amplitudes[bin] / (around + least));
        });
        return heights;
    }
}
