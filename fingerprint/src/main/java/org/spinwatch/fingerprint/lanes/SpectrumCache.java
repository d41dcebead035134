package org.spinwatch.fingerprint.lanes;

import static org.spinwatch.fingerprint.lanes.Spectra.BASS_BINS;
import static org.spinwatch.fingerprint.lanes.Spectra.BASS_DECIMATION;
import static org.spinwatch.fingerprint.lanes.Spectra.BASS_FFT;
import static org.spinwatch.fingerprint.lanes.Spectra.BINS;
import static org.spinwatch.fingerprint.lanes.Spectra.FFT;
import static org.spinwatch.fingerprint.lanes.Spectra.LOW_PASS_TAPS;
import static org.spinwatch.fingerprint.lanes.Spectra.MARGIN;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Computes {@link Spectra} and keeps the latest. They are large and soon done with, so all the stations of a thread
 * share one cache.
 */
final class SpectrumCache {
    private static final int STEP_SAMPLES = Grid.STEP * Grid.HOP;
    private static final int CACHED_STEPS = 32;
    private static final float[] WINDOW = Spectra.window(FFT);
    private static final float[] BASS_WINDOW = Spectra.window(BASS_FFT);
    private static final float[] LOW_PASS = lowPass();
    private static final ThreadLocal<SpectrumCache> CACHES = ThreadLocal.withInitial(SpectrumCache::new);

    private final Spectra.Step[] steps = new Spectra.Step[CACHED_STEPS];
    private final long[] serials = new long[CACHED_STEPS];
    private final long[] numbers = new long[CACHED_STEPS];
    private final FloatFFT_1D fft = new FloatFFT_1D(FFT);
    private final FloatFFT_1D bassFft = new FloatFFT_1D(BASS_FFT);
    private final float[] samples = new float[STEP_SAMPLES + 2 * MARGIN];
    private final float[] decimated = new float[STEP_SAMPLES / BASS_DECIMATION + BASS_FFT];
    private final float[] frame = new float[FFT];

    private SpectrumCache() {
        Arrays.setAll(steps, i -> new Spectra.Step());
    }

    static SpectrumCache ofThisThread() {
        return CACHES.get();
    }

    Spectra.Step of(Spectra source, long number) {
        int slot = Math.floorMod(number, CACHED_STEPS);
        Spectra.Step step = steps[slot];
        if (serials[slot] != source.serial || numbers[slot] != number) {
            serials[slot] = source.serial;
            numbers[slot] = number;
            source.read(number * STEP_SAMPLES - MARGIN, samples);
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
