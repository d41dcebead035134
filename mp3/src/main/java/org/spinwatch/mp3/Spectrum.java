package org.spinwatch.mp3;

import java.util.Arrays;

/** One channel's MDCT coefficients in one granule, at the scale where full-scale samples are 1. */
public final class Spectrum {
    /** Coefficients, and samples, in a granule. */
    public static final int LINES = 576;

    /**
     * In order of frequency. From {@link #longLines} on, they are the three short windows' in turn, so that an index
     * means the same frequency in every kind of block.
     */
    public final float[] lines = new float[LINES];

    public int longLines;

    /** As {@link SideInfo#windowShape}. */
    int windowShape;

    static int linesUpTo(double hertz, int sampleRate) {
        return (int) Math.ceil(Math.min(1, 2 * hertz / sampleRate) * LINES);
    }

    /** Whether the two spectra's coefficients mean the same, one by one. */
    public boolean hasWindowsOf(Spectrum other) {
        return windowShape == other.windowShape && longLines == other.longLines;
    }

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
