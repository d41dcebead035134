package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/** Each lane's band amplitudes at one pitch, computed a step at a time as they are asked for. */
final class Amplitudes {
    /** Steps on either side of a step that its sub-fingerprints depend on. */
    static final int REACH = 2;

    private static final int CACHED_STEPS = 2 * REACH + 1;
    private static final int FRAMES = CACHED_STEPS * Grid.STEP;
    private static final int BANDS = Lane.QUICK.bands + 1;

    private final Spectra spectra;
    private final Bands fullBands;
    private final Bands bassBands;
    private final long[] steps = new long[CACHED_STEPS];
    private final int[][] quick = new int[FRAMES][BANDS];
    private final int[][] slow = new int[FRAMES / Grid.ROW][BANDS];
    private final int[][] bass = new int[FRAMES / Grid.ROW][Lane.BASS.bands + 1];
    private final int[][] groups = new int[FRAMES / 2][Levels.GROUPS];
    private final int[][] pairs = new int[2][BANDS];

    Amplitudes(Spectra spectra, int pitch) {
        this.spectra = spectra;
        fullBands = Bands.full(pitch);
        bassBands = Bands.bass(pitch);
        Arrays.fill(steps, Long.MIN_VALUE);
    }

    /** Makes a step and those within its reach readable. */
    void prepareAround(long centre) {
        for (long step = centre - REACH; step <= centre + REACH; step++) {
            int slot = Math.floorMod(step, CACHED_STEPS);
            if (steps[slot] != step) {
                steps[slot] = step;
                Spectra.Step source = spectra.of(step);
                for (int row = 0; row < Grid.ROWS_PER_STEP; row++) {
                    computeRow(source, row, slot * Grid.ROWS_PER_STEP + row);
                }
            }
        }
    }

    private void computeRow(Spectra.Step source, int row, int to) {
        bassBands.amplitudes(source.bass, row * Spectra.BASS_BINS, bass[to]);
        for (int f = 0; f < Grid.ROW; f++) {
            fullBands.amplitudes(source.full, (row * Grid.ROW + f) * Spectra.BINS, quick[to * Grid.ROW + f]);
        }
        for (int half = 0; half < 2; half++) {
            int[] pair = pairs[half];
            add(quick[to * Grid.ROW + 2 * half], quick[to * Grid.ROW + 2 * half + 1], pair);
            int[] sums = groups[2 * to + half];
            for (int group = 0; group < Levels.GROUPS; group++) {
                int band = group * Levels.BANDS_PER_GROUP;
                sums[group] = ((pair[band] + pair[band + 4]) >> 1) + pair[band + 1] + pair[band + 2] + pair[band + 3];
            }
        }
        add(pairs[0], pairs[1], slow[to]);
    }

    private static void add(int[] a, int[] b, int[] sum) {
        for (int band = 0; band < BANDS; band++) {
            sum[band] = a[band] + b[band];
        }
    }

    /** A lane's input at a prepared tick. */
    int[] at(Lane lane, long tick) {
        if (lane == Lane.QUICK) {
            return quick[Math.floorMod(tick, FRAMES)];
        }
        return (lane == Lane.SLOW ? slow : bass)[Math.floorMod(tick, FRAMES / Grid.ROW)];
    }

    /** The amplitudes of each group of {@link Levels}, summed over a prepared pair of frames. */
    int[] groups(long pair) {
        return groups[Math.floorMod(pair, FRAMES / 2)];
    }
}
