package org.spinwatch.fingerprint.lanes;

/**
 * How loud a moment is in each of eight groups of bands: one byte a group, in steps of half a decibel. Group {@code g}
 * covers bits {@code 4g} to {@code 4g + 3} of each coefficient in the quick and slow lanes.
 */
final class Levels {
    static final int GROUPS = 8;
    static final int BANDS_PER_GROUP = 4;
    static final int PER_DECIBEL = 2;

    /** Frames that a level is measured over: those behind a quick sub-fingerprint. */
    static final int FRAMES = 8;

    /** Stands for a moment that says nothing about which track it is. */
    static final long BLANK = 0;

    /** Summed amplitude of a group at about -95 dB of full scale, just above the rounding of 16-bit samples. */
    private static final int SILENT_SUM = FRAMES * Bands.UNITS_PER_SAMPLE_STEP;

    private Levels() {}

    /** Packs each group's amplitudes, summed over its bands and {@link #FRAMES} frames. */
    static long pack(int[] sums) {
        long levels = 0;
        boolean audible = false;
        for (int group = 0; group < GROUPS; group++) {
            audible |= sums[group] > SILENT_SUM;
            // A float's bits are its base-2 logarithm to within half a decibel; 12 steps make an octave.
            int octaves = Float.floatToRawIntBits(sums[group] / 128f + 1) - Float.floatToRawIntBits(1);
            levels |= Math.min(255, (octaves * 12L) >> 23) << (8 * group);
        }
        return audible ? levels : BLANK;
    }

    static int of(long levels, int group) {
        return (int) (levels >>> (8 * group)) & 0xff;
    }

    static int loudest(long levels) {
        int loudest = 0;
        for (int group = 0; group < GROUPS; group++) {
            loudest = Math.max(loudest, of(levels, group));
        }
        return loudest;
    }

    /** A group's bits in a word that holds two coefficients. */
    static long mask(int group) {
        return 0xf_0000_000fL << (BANDS_PER_GROUP * group);
    }
}
