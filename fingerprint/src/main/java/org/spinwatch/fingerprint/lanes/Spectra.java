package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Holds the recent samples and gives the power spectra of any recent step.
 *
 * <p>A spectrum is summed from the top down: entry {@code k} is the power of bin {@code k} and all above it. So the
 * energy between any two frequencies is one subtraction, whichever pitch is being tried.
 */
final class Spectra {
    /** Samples kept: the history, and the context that its oldest and newest steps need. */
    static final int KEPT_SAMPLES = 1 << 18;

    static final int FFT = 512;
    static final int BINS = FFT / 2 + 1;

    /** The bass is analysed at an eighth of the rate, once a row: a 128 ms window for a small transform. */
    static final int BASS_DECIMATION = 8;

    static final int BASS_FFT = 128;
    static final int BASS_BINS = 48;

    private static final int LOW_PASS_TAPS = 48;

    /** Samples on either side of a step that its spectra depend on. */
    static final int MARGIN = BASS_FFT * BASS_DECIMATION / 2 + LOW_PASS_TAPS;

    private static final int STEP_SAMPLES = Grid.STEP * Grid.HOP;
    private static final int CACHED_STEPS = 12;
    private static final float[] WINDOW = window(FFT);
    private static final float[] BASS_WINDOW = window(BASS_FFT);
    private static final float[] LOW_PASS = lowPass();

    /** One step's spectra, frame after frame. */
    static final class Step {
        final float[] full = new float[Grid.STEP * BINS];
        final float[] bass = new float[Grid.ROWS_PER_STEP * BASS_BINS];
        private long number = Long.MIN_VALUE;
    }

    private final short[] ring = new short[KEPT_SAMPLES];
    private final Step[] cache = new Step[CACHED_STEPS];
    private final FloatFFT_1D fft = new FloatFFT_1D(FFT);
    private final FloatFFT_1D bassFft = new FloatFFT_1D(BASS_FFT);
    private final float[] samples = new float[STEP_SAMPLES + 2 * MARGIN];
    private final float[] decimated = new float[STEP_SAMPLES / BASS_DECIMATION + BASS_FFT];
    private final float[] frame = new float[FFT];
    private long position;

    Spectra() {
        Arrays.setAll(cache, i -> new Step());
    }

    long position() {
        return position;
    }

    /** The number of samples after which a step's spectra are known. */
    static long samplesFor(long step) {
        return (step + 1) * STEP_SAMPLES + MARGIN;
    }

    void append(short[] source, int offset, int length) {
        for (int done = 0; done < length; ) {
            int at = (int) (position & (KEPT_SAMPLES - 1));
            int count = Math.min(length - done, KEPT_SAMPLES - at);
            System.arraycopy(source, offset + done, ring, at, count);
            done += count;
            position += count;
        }
    }

    /** Moves on to a later position, with silence before it. */
    void jumpTo(long later) {
        Arrays.fill(ring, (short) 0);
        position = later;
    }

    /** The spectra of a step, valid until the next call. */
    Step of(long number) {
        Step step = cache[Math.floorMod(number, CACHED_STEPS)];
        if (step.number != number) {
            step.number = number;
            read(number * STEP_SAMPLES - MARGIN, samples);
            for (int f = 0; f < Grid.STEP; f++) {
                transform(fft, WINDOW, samples, MARGIN + f * Grid.HOP - FFT / 2, step.full, f * BINS, BINS);
            }
            decimate();
            for (int f = 0; f < Grid.ROWS_PER_STEP; f++) {
                int from = f * Grid.ROW * Grid.HOP / BASS_DECIMATION;
                transform(bassFft, BASS_WINDOW, decimated, from, step.bass, f * BASS_BINS, BASS_BINS);
            }
        }
        return step;
    }

    /** Fills an array with the samples from a position on. */
    void read(long first, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = ring[((int) first + i) & (KEPT_SAMPLES - 1)];
        }
    }

    private void decimate() {
        for (int i = 0; i < decimated.length; i++) {
            int from = LOW_PASS_TAPS / 2 + i * BASS_DECIMATION;
            float even = 0;
            float odd = 0;
            for (int tap = 0; tap < LOW_PASS_TAPS / 2; tap += 2) {
                even += LOW_PASS[tap] * (samples[from + tap] + samples[from + LOW_PASS_TAPS - 1 - tap]);
                odd += LOW_PASS[tap + 1] * (samples[from + tap + 1] + samples[from + LOW_PASS_TAPS - 2 - tap]);
            }
            decimated[i] = even + odd;
        }
    }

    private void transform(FloatFFT_1D plan, float[] window, float[] in, int from, float[] out, int to, int bins) {
        System.arraycopy(in, from, frame, 0, window.length);
        for (int i = 0; i < window.length; i++) {
            frame[i] *= window[i];
        }
        plan.realForward(frame);
        float sum = 0;
        for (int bin = bins - 2; bin > 0; bin--) {
            sum += frame[2 * bin] * frame[2 * bin] + frame[2 * bin + 1] * frame[2 * bin + 1];
            out[to + bin] = sum;
        }
    }

    /** A Hann window, scaled so that a band's power is the mean square of its samples. */
    static float[] window(int size) {
        float[] window = new float[size];
        double scale = 1 / Math.sqrt(size / 2.0 * size * 3 / 8);
        for (int i = 0; i < size; i++) {
            window[i] = (float) (scale * (0.5 - 0.5 * StrictMath.cos(2 * Math.PI * i / size)));
        }
        return window;
    }

    /** Passes 300 Hz and stops 700 Hz, the lowest frequency that would fold onto it. */
    private static float[] lowPass() {
        float[] taps = new float[LOW_PASS_TAPS];
        for (int i = 0; i < taps.length; i++) {
            double t = i - (taps.length - 1) / 2.0;
            double hamming = 0.54 + 0.46 * StrictMath.cos(2 * Math.PI * t / taps.length);
            taps[i] = (float) (hamming * StrictMath.sin(2 * Math.PI * 430 * t / Grid.RATE) / (Math.PI * t));
        }
        return taps;
    }
}
