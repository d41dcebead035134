package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;

/** Each lane's band amplitudes at one pitch, computed a step at a time as they are asked for. */
final class Amplitudes {
    private static final int CACHED_STEPS = 4;
    private static final int FRAMES = CACHED_STEPS * Grid.STEP;

    private final Spectra spectra;
    private final Bands fullBands;
    private final Bands bassBands;
    private final long[] steps = new long[CACHED_STEPS];
    private final int[][] full = new int[FRAMES][Lane.QUICK.bands + 1];
    private final int[][] bass = new int[FRAMES / 2][Lane.BASS.bands + 1];
    private final int[] pair = new int[Lane.SLOW.bands + 1];

    Amplitudes(Spectra spectra, int pitch) {
        this.spectra = spectra;
        fullBands = Bands.full(pitch);
        bassBands = Bands.bass(pitch);
        Arrays.fill(steps, Long.MIN_VALUE);
    }

    /** Makes a step and its two neighbours readable. */
    void prepareAround(long centre) {
        for (long step = centre - 1; step <= centre + 1; step++) {
            int slot = (int) step & (CACHED_STEPS - 1);
            if (steps[slot] != step) {
                steps[slot] = step;
                Spectra.Step source = spectra.of(step);
                for (int f = 0; f < Grid.STEP; f++) {
                    fullBands.amplitudes(source.full, f * Spectra.BINS, full[slot * Grid.STEP + f]);
                }
                for (int f = 0; f < Grid.STEP / 2; f++) {
                    bassBands.amplitudes(source.bass, f * Spectra.BASS_BINS, bass[slot * Grid.STEP / 2 + f]);
                }
            }
        }
    }

    /** A lane's input at a prepared tick, valid until the next call. */
    int[] at(Lane lane, long tick) {
        if (lane == Lane.QUICK) {
            return full[(int) tick & (FRAMES - 1)];
        }
        int at = (int) tick & (FRAMES / 2 - 1);
        if (lane == Lane.BASS) {
            return bass[at];
        }
        int[] first = full[2 * at];
        int[] second = full[2 * at + 1];
        for (int band = 0; band < pair.length; band++) {
            pair[band] = first[band] + second[band];
        }
        return pair;
    }
}
