package org.spinwatch.fingerprint.lanes;

import org.jtransforms.fft.FloatFFT_1D;

/**
 * Finer spectra than the lanes', one for each row, in which notes stand out as peaks.
 */
final class PeakSpectra {
    static final int FFT = 1024;

    /** Peaks lie from 94 Hz up to, but not including, 3,700 Hz. */
    static final int FIRST_BIN = 12;

    static final int END_BIN = 474;

    /** Levels and heights count in this fraction of a decibel. */
    static final int PER_DECIBEL = 4;

    /** A bin's surroundings reach this many bins to either side: 240 Hz. */
    private static final int SURROUNDINGS = 30;

    /** Amplitude that is added to every bin, so that the rounding of samples makes no peaks. */
    private static final float ROUNDING = 0.1f;

    /** Surroundings count as at least this share of the mean of all bins: -30 dB. */
    private static final float LEAST_SHARE = 0.03f;

    private static final int ROW_SAMPLES = Grid.ROW * Grid.HOP;
    private static final float[] WINDOW = Spectra.window(FFT);

    private final Spectra source;
    private final FloatFFT_1D fft = new FloatFFT_1D(FFT);
    private final float[] frame = new float[FFT];
    private final float[] amplitudes = new float[END_BIN + SURROUNDINGS + 1];
    private final float[] above = new float[amplitudes.length + 1];

    /** Of the row last analysed, by bin: its level, and that of its surroundings. */
    final int[] levels = new int[END_BIN + 2];

    final int[] surroundings = new int[END_BIN + 2];

    PeakSpectra(Spectra source) {
        this.source = source;
    }

    void analyse(long row) {
        source.read(row * ROW_SAMPLES - FFT / 2, frame);
        for (int i = 0; i < FFT; i++) {
            frame[i] *= WINDOW[i];
        }
        fft.realForward(frame);
        for (int bin = 1; bin < amplitudes.length; bin++) {
            amplitudes[bin] = frame[2 * bin] * frame[2 * bin] + frame[2 * bin + 1] * frame[2 * bin + 1];
        }
        for (int bin = 0; bin < amplitudes.length; bin++) {
            amplitudes[bin] = (float) Math.sqrt(amplitudes[bin]);
        }
        float sum = 0;
        for (int bin = amplitudes.length - 1; bin >= 0; bin--) {
            sum += amplitudes[bin];
            above[bin] = sum;
        }
        // A codec that runs out of bits leaves holes, among which any crumb would tower.
        float least = ROUNDING + LEAST_SHARE * above[FIRST_BIN] / amplitudes.length;
        for (int bin = FIRST_BIN - 2; bin < END_BIN; bin++) {
            int from = Math.max(FIRST_BIN / 2, bin - SURROUNDINGS);
            int to = bin + SURROUNDINGS + 1;
            levels[bin] = level(amplitudes[bin] + ROUNDING);
            surroundings[bin] = level((above[from] - above[to]) / (to - from) + least);
        }
    }

    /** A float's bits are its base-2 logarithm to within half a decibel, and an octave of amplitude is 6 dB. */
    private static int level(float amplitude) {
        return ((Float.floatToRawIntBits(amplitude) >> 12) * 6 * PER_DECIBEL) >> 11;
    }
}
