package org.spinwatch.mp3;

import static org.spinwatch.mp3.Polyphase.SLOTS;

import java.util.Arrays;

/** Turns the coefficients of a granule's lowest subbands into their samples, and mixes channels on the way. */
final class InverseMdct {
    private static final int START_WINDOW = 1;
    private static final int STOP_WINDOW = 3;
    private static final int SHORT_LINES = SLOTS / ScaleBands.WINDOWS;
    private static final int HALF = SLOTS / 2;

    /** Table B.9 of ISO/IEC 11172-3. */
    static final double[] ALIAS = {-0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037};

    private static final float[] ALIAS_KEPT = new float[ALIAS.length];
    private static final float[] ALIAS_CROSSED = new float[ALIAS.length];

    /** A long block's first and third quarters, by sample and line. The other two mirror them. */
    private static final float[][] FIRST_QUARTER = new float[HALF][SLOTS];

    private static final float[][] THIRD_QUARTER = new float[HALF][SLOTS];

    /** With the window in it. */
    private static final float[][] SHORT_BASIS = new float[2 * SHORT_LINES][SHORT_LINES];

    /** By {@link Spectrum#windowShape}. A mixed block's long subbands have the normal one. */
    private static final float[][] WINDOWS = new float[4][2 * SLOTS];

    static {
        for (int i = 0; i < ALIAS.length; i++) {
            ALIAS_KEPT[i] = (float) (1 / Math.sqrt(1 + ALIAS[i] * ALIAS[i]));
            ALIAS_CROSSED[i] = (float) (ALIAS[i] * ALIAS_KEPT[i]);
        }
        for (int i = 0; i < HALF; i++) {
            for (int line = 0; line < SLOTS; line++) {
                FIRST_QUARTER[i][line] = basis(SLOTS, i, line);
                THIRD_QUARTER[i][line] = basis(SLOTS, SLOTS + i, line);
            }
        }
        for (int i = 0; i < 2 * SHORT_LINES; i++) {
            for (int line = 0; line < SHORT_LINES; line++) {
                SHORT_BASIS[i][line] = basis(SHORT_LINES, i, line) * sine(SHORT_LINES, i);
            }
        }
        for (int i = 0; i < 2 * SLOTS; i++) {
            WINDOWS[SideInfo.NORMAL_WINDOW][i] = sine(SLOTS, i);
            WINDOWS[SideInfo.SHORT_WINDOWS][i] = sine(SLOTS, i);
            float falling = i < 24 ? 1 : i < 30 ? sine(SHORT_LINES, i - SLOTS) : 0;
            WINDOWS[START_WINDOW][i] = i < SLOTS ? sine(SLOTS, i) : falling;
            WINDOWS[STOP_WINDOW][2 * SLOTS - 1 - i] = WINDOWS[START_WINDOW][i];
        }
    }

    /** By subband: this granule's samples, and then what it leaves to the next. */
    private final float[][] blocks;

    private final float[] lines;

    InverseMdct(int bands) {
        blocks = new float[bands][2 * SLOTS];
        lines = new float[Math.min(Spectrum.LINES, bands * SLOTS + ALIAS.length)];
    }

    /** Adds the sum of two spectra that have the same windows, each times its gain. */
    void add(Spectrum one, float oneGain, Spectrum other, float otherGain) {
        for (int i = 0; i < lines.length; i++) {
            lines[i] = oneGain * one.lines[i] + otherGain * other.lines[i];
        }
        for (int edge = SLOTS; edge < Math.min(one.longLines, lines.length); edge += SLOTS) {
            for (int i = 0; i < ALIAS.length; i++) {
                float below = lines[edge - 1 - i];
                float above = lines[edge + i];
                lines[edge - 1 - i] = below * ALIAS_KEPT[i] - above * ALIAS_CROSSED[i];
                lines[edge + i] = above * ALIAS_KEPT[i] + below * ALIAS_CROSSED[i];
            }
        }
        for (int band = 0; band < blocks.length; band++) {
            if (band * SLOTS < one.longLines) {
                addLong(band * SLOTS, WINDOWS[one.windowShape], blocks[band]);
            } else {
                addShort(band * SLOTS, blocks[band]);
            }
        }
    }

    /** Ends the granule, and gives its samples by slot and subband. */
    void take(float[][] slots) {
        for (int band = 0; band < blocks.length; band++) {
            float[] block = blocks[band];
            // The filter bank turns every second subband upside down.
            float sign = band % 2 == 0 ? 1 : -1;
            for (int slot = 0; slot < SLOTS; slot += 2) {
                slots[slot][band] = block[slot];
                slots[slot + 1][band] = sign * block[slot + 1];
            }
            System.arraycopy(block, SLOTS, block, 0, SLOTS);
            Arrays.fill(block, SLOTS, 2 * SLOTS, 0);
        }
    }

    private void addLong(int first, float[] window, float[] block) {
        for (int i = 0; i < HALF; i++) {
            float[] earlyBasis = FIRST_QUARTER[i];
            float[] lateBasis = THIRD_QUARTER[i];
            float early = 0;
            float late = 0;
            for (int line = 0; line < SLOTS; line += 2) {
                float even = lines[first + line];
                float odd = lines[first + line + 1];
                early += even * earlyBasis[line] + odd * earlyBasis[line + 1];
                late += even * lateBasis[line] + odd * lateBasis[line + 1];
            }
            block[i] += early * window[i];
            block[SLOTS - 1 - i] -= early * window[SLOTS - 1 - i];
            block[SLOTS + i] += late * window[SLOTS + i];
            block[2 * SLOTS - 1 - i] += late * window[2 * SLOTS - 1 - i];
        }
    }

    private void addShort(int first, float[] block) {
        for (int window = 0; window < ScaleBands.WINDOWS; window++) {
            for (int i = 0; i < 2 * SHORT_LINES; i++) {
                float sum = 0;
                for (int line = 0; line < SHORT_LINES; line++) {
                    sum += lines[first + ScaleBands.WINDOWS * line + window] * SHORT_BASIS[i][line];
                }
                block[SHORT_LINES * (window + 1) + i] += sum;
            }
        }
    }

    private static float basis(int lineCount, int sample, int line) {
        return (float) StrictMath.cos(Math.PI / (4 * lineCount) * (2 * sample + 1 + lineCount) * (2 * line + 1));
    }

    private static float sine(int lineCount, int sample) {
        return (float) StrictMath.sin(Math.PI / (2 * lineCount) * (sample + 0.5));
    }
}
