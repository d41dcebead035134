package org.spinwatch.fingerprint.lanes;

import java.util.BitSet;

/**
 * Finds the rows of a track that could be anyone's: silence, hiss, hum, tones and sweeps. They are neither indexed
 * nor counted as evidence.
 */
final class Featureless {
    /** Groups further than this below the loudest hold only leakage and coding noise. */
    private static final int RANGE = 50 * Levels.PER_DECIBEL;

    /** A tone or a sweep sounds in two groups at the most. */
    private static final int FEWEST_GROUPS = 3;

    /** The clicks of a tone that is switched on and off lie this far below it. */
    private static final int CLICKS = 20 * Levels.PER_DECIBEL;

    private static final int WINDOW_ROWS = 32;

    /** A window is steady if its levels vary less than this many times as much as those of steady noise. */
    private static final double STEADY = 1.3;

    private static final double[] NOISE_VARIANCE = noiseVariance();

    private Featureless() {}

    /** The featureless rows among the first {@code count} levels. */
    static BitSet find(long[] levels, int count) {
        BitSet featureless = new BitSet(count);
        for (int row = 0; row < count; row++) {
            featureless.set(row, soundingGroups(levels[row]) < FEWEST_GROUPS);
        }
        for (int from = 0; from + WINDOW_ROWS <= count; from += 2) {
            if (isSteady(levels, from) || isOneTone(levels, from)) {
                featureless.set(from, from + WINDOW_ROWS);
            }
        }
        return featureless;
    }

    private static int soundingGroups(long levels) {
        int least = Math.max(1, Levels.loudest(levels) - RANGE);
        int groups = 0;
        for (int group = 0; group < Levels.GROUPS; group++) {
            groups += Levels.of(levels, group) >= least ? 1 : 0;
        }
        return groups;
    }

    private static boolean isSteady(long[] levels, int from) {
        double excess = 0;
        for (int group = 0; group < Levels.GROUPS && excess < STEADY * Levels.GROUPS; group++) {
            int sum = 0;
            int squares = 0;
            for (int row = from; row < from + WINDOW_ROWS; row++) {
                int level = Levels.of(levels[row], group);
                sum += level;
                squares += level * level;
            }
            excess += (squares - (double) sum * sum / WINDOW_ROWS) / WINDOW_ROWS / NOISE_VARIANCE[group];
        }
        return excess < STEADY * Levels.GROUPS;
    }

    /** Whether a window holds one pitch alone, as in a time signal, whose clicks would pass for more. */
    private static boolean isOneTone(long[] levels, int from) {
        int[] peaks = new int[Levels.GROUPS];
        int top = 0;
        for (int group = 0; group < Levels.GROUPS; group++) {
            for (int row = from; row < from + WINDOW_ROWS; row++) {
                peaks[group] = Math.max(peaks[group], Levels.of(levels[row], group));
            }
            top = peaks[group] > peaks[top] ? group : top;
        }
        for (int group = 0; group < Levels.GROUPS; group++) {
            if (Math.abs(group - top) > 1 && peaks[group] > peaks[top] - CLICKS) {
                return false;
            }
        }
        // Dark music also falls off steeply above its lowest groups.
        return top > 1;
    }

    /** The level of noise has a variance of 4.34² dB² over its bandwidth times the time it is measured for. */
    private static double[] noiseVariance() {
        double[] variance = new double[Levels.GROUPS];
        double ratio = StrictMath.pow(Bands.HIGHEST_HZ / Bands.LOWEST_HZ, 1.0 / (Lane.QUICK.bands + 1));
        double seconds = Grid.seconds(Levels.FRAMES + 1);
        for (int group = 0; group < variance.length; group++) {
            double lowHz = Bands.LOWEST_HZ * StrictMath.pow(ratio, group * Levels.BANDS_PER_GROUP);
            double widthHz = lowHz * (StrictMath.pow(ratio, Levels.BANDS_PER_GROUP + 1) - 1);
            double rounding = 1.0 / 12;
            variance[group] = Levels.PER_DECIBEL * Levels.PER_DECIBEL * 4.34 * 4.34 / (widthHz * seconds) + rounding;
        }
        return variance;
    }
}
