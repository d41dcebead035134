package org.spinwatch.fingerprint.lanes;

import static org.spinwatch.fingerprint.lanes.PeakSpectra.END_BIN;
import static org.spinwatch.fingerprint.lanes.PeakSpectra.FIRST_BIN;
import static org.spinwatch.fingerprint.lanes.PeakSpectra.PER_DECIBEL;

import java.util.Arrays;

/**
 * How far each bin of the recent air stands above its surroundings, row by row. Like a {@link BitView} it is only a
 * cache, filled a step at a time as it is asked for, so audio that the lanes explain costs nothing here.
 */
final class PeakView {
    /** The air keeps more peaks than a track indexes, since many of them are noise. */
    static final int PEAKS_PER_STEP = 24;

    /** {@link #surprise} counts in this fraction of a standard deviation. */
    static final int PER_DEVIATION = 16;

    /** Heights count between these: lower ones are noise, and one high peak must not outweigh many others. */
    private static final int LOWEST = 2 * PER_DECIBEL;

    private static final int HIGHEST = 14 * PER_DECIBEL;

    /** Added to a bin's variance, so that a lone peak in an empty bin is not a boundless surprise. */
    private static final int LEAST_VARIANCE = 2 * PER_DECIBEL * PER_DECIBEL;

    /** Noise falls this far below its surroundings in one bin of 300. */
    private static final int HOLE = -24 * PER_DECIBEL;

    private static final int HOLES_FROM_BIN = 64;
    private static final int HOLES_END_BIN = 300;

    private static final int ROWS = Grid.ROWS_PER_STEP;
    private static final int KEPT_STEPS = 64;
    private static final int VALUES = (KEPT_STEPS * ROWS) << Peak.BIN_BITS;
    private static final int AROUND_ROWS = (2 * Amplitudes.REACH + 1) * ROWS;

    private final PeakSpectra spectra;
    private final long[] measured = new long[KEPT_STEPS];
    private final long[] prepared = new long[KEPT_STEPS];

    /** By row and bin: its height once the step is measured, and in its place its surprise once it is prepared. */
    private final byte[] values = new byte[VALUES];

    private final int[] holes = new int[KEPT_STEPS];
    private final int[][] peaks = new int[KEPT_STEPS][];

    /** By step and bin, the sum of its counted heights, above that of their squares. */
    private final int[][] moments = new int[KEPT_STEPS][END_BIN];

    private final int[] counted = new int[END_BIN];
    private final int[] candidates = new int[ROWS * END_BIN / 2];
    private final int[] candidatesByHeight = new int[Peak.HIGHEST + 1];
    private final int[] means = new int[END_BIN];
    private final int[] scales = new int[END_BIN];

    PeakView(Spectra source) {
        spectra = new PeakSpectra(source);
        Arrays.fill(measured, Long.MIN_VALUE);
        Arrays.fill(prepared, Long.MIN_VALUE);
    }

    /** Makes a row readable. */
    void prepare(long row) {
        long step = row >> 3;
        if (prepared[slot(step)] != step) {
            standardise(step);
        }
    }

    /**
     * How much higher a bin is than it has been for a second on either side. A hum or a held key is no surprise.
     *
     * @param bin may have a signed number of further rows above it, as half of a {@linkplain PeakPairs check} has
     */
    int surprise(long row, int bin) {
        return values[(((int) row << Peak.BIN_BITS) + bin) & (VALUES - 1)];
    }

    /** A step's highest peaks, each as its row in the step above a {@link Peak}, in order of their rows. */
    int[] peaks(long step) {
        measure(step);
        return peaks[slot(step)];
    }

    /** The share of the bins from 500 to 2,300 Hz, in some steps, that a codec has left empty. */
    double holes(long firstStep, long endStep) {
        int sum = 0;
        int bins = 1;
        for (long step = firstStep; step < endStep; step++) {
            measure(step);
            sum += holes[slot(step)];
            bins += ROWS * (HOLES_END_BIN - HOLES_FROM_BIN);
        }
        return (double) sum / bins;
    }

    private void measure(long step) {
        int slot = slot(step);
        if (measured[slot] == step) {
            return;
        }
        measured[slot] = step;
        prepared[slot] = Long.MIN_VALUE;
        holes[slot] = 0;
        int[] sums = moments[slot];
        Arrays.fill(sums, 0);
        int count = 0;
        int[] levels = spectra.levels;
        int[] surroundings = spectra.surroundings;
        for (int row = 0; row < ROWS; row++) {
            spectra.analyse(step * ROWS + row);
            int out = (slot * ROWS + row) << Peak.BIN_BITS;
            for (int bin = FIRST_BIN; bin < END_BIN; bin++) {
                int height = Math.max(Byte.MIN_VALUE, Math.min(Peak.HIGHEST, levels[bin] - surroundings[bin]));
                values[out + bin] = (byte) height;
                int counts = counted(height);
                sums[bin] += (counts << 20) + counts * counts;
                if (height > 6 * PER_DECIBEL
                        && levels[bin] > Math.max(levels[bin - 1], levels[bin - 2])
                        && levels[bin] >= Math.max(levels[bin + 1], levels[bin + 2])) {
                    candidates[count++] = row << 16 | Peak.of(bin, height);
                    candidatesByHeight[height]++;
                }
            }
            holes[slot] += holesIn(out);
        }
        peaks[slot] = highest(count);
    }

    private int holesIn(int rowStart) {
        int count = 0;
        for (int bin = HOLES_FROM_BIN; bin < HOLES_END_BIN; bin++) {
            count += (values[rowStart + bin] - HOLE) >>> 31;
        }
        return count;
    }

    /** The highest of the first candidates, in their order. Of those that tie for the last place, the first win. */
    private int[] highest(int count) {
        int[] highest = new int[Math.min(count, PEAKS_PER_STEP)];
        int bar = Peak.HIGHEST;
        int atBar = highest.length;
        while (atBar > candidatesByHeight[bar]) {
            atBar -= candidatesByHeight[bar--];
        }
        for (int i = 0, kept = 0; kept < highest.length; i++) {
            int height = Peak.height(candidates[i] & 0xffff);
            if (height > bar || (height == bar && atBar-- > 0)) {
                highest[kept++] = candidates[i];
            }
        }
        Arrays.fill(candidatesByHeight, 0);
        return highest;
    }

    private void standardise(long step) {
        Arrays.fill(counted, 0);
        for (long other = step - Amplitudes.REACH; other <= step + Amplitudes.REACH; other++) {
            measure(other);
            int[] sums = moments[slot(other)];
            for (int bin = 0; bin < END_BIN; bin++) {
                counted[bin] += sums[bin];
            }
        }
        for (int bin = FIRST_BIN; bin < END_BIN; bin++) {
            int sum = counted[bin] >>> 20;
            int squares = counted[bin] & 0xfffff;
            float variance = (squares * AROUND_ROWS - sum * sum) * (1f / AROUND_ROWS / AROUND_ROWS);
            scales[bin] = (int) (1024f * PER_DEVIATION / (float) Math.sqrt(variance + LEAST_VARIANCE));
            means[bin] = sum * scales[bin] / AROUND_ROWS - 512;
        }
        for (int row = slot(step) * ROWS; row < (slot(step) + 1) * ROWS; row++) {
            int out = row << Peak.BIN_BITS;
            for (int bin = FIRST_BIN; bin < END_BIN; bin++) {
                values[out + bin] = (byte) ((counted(values[out + bin]) * scales[bin] - means[bin]) >> 10);
            }
        }
        prepared[slot(step)] = step;
    }

    private static int counted(int height) {
        return Math.max(LOWEST, Math.min(HIGHEST, height)) - LOWEST;
    }

    private static int slot(long step) {
        return (int) step & (KEPT_STEPS - 1);
    }
}
