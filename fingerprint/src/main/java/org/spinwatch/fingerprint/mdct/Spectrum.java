package org.spinwatch.fingerprint.mdct;

import java.util.Arrays;

/** One channel's MDCT coefficients in one granule, at the scale where full-scale samples are 1. */
final class Spectrum {
    /** Coefficients, and samples, in a granule. */
    static final int LINES = 576;

    /**
     * In order of frequency. From {@link #longLines} on, they are the three short windows' in turn, so that an index
     * means the same frequency in every kind of block.
     */
    final float[] lines = new float[LINES];

    int longLines;

    /** As {@link SideInfo#windowShape}. */
    int windowShape;

    void set(SideInfo side, float[] values) {
        windowShape = side.windowShape;
        longLines = side.bands.start(side.bands.longCount);
        System.arraycopy(values, 0, lines, 0, longLines);
        for (int i = longLines; i < LINES; i++) {
            lines[side.bands.places[i]] = values[i];
        }
    }

    void silence() {
        windowShape = SideInfo.NORMAL_WINDOW;
        longLines = LINES;
        Arrays.fill(lines, 0);
    }
}
