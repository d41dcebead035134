package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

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

    static final int LOW_PASS_TAPS = 48;

    /** Samples on either side of a step that its spectra depend on. */
    static final int MARGIN = BASS_FFT * BASS_DECIMATION / 2 + LOW_PASS_TAPS;

    private static final int STEP_SAMPLES = Grid.STEP * Grid.HOP;
    private static final AtomicLong SERIALS = new AtomicLong();

    /** One step's spectra, frame after frame. */
    static final class Step {
        final float[] full = new float[Grid.STEP * BINS];
        final float[] bass = new float[Grid.ROWS_PER_STEP * BASS_BINS];
    }

    private final short[] ring = new short[KEPT_SAMPLES];

    /** Tells this audio from that of other matchers in a {@link SpectrumCache}. */
    final long serial = SERIALS.incrementAndGet();

    private long position;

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

    /** The spectra of a step, valid until the thread's next call. */
    Step of(long number) {
        return SpectrumCache.ofThisThread().of(this, number);
    }

    /** Fills an array with the samples from a position on. */
    void read(long first, float[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = ring[((int) first + i) & (KEPT_SAMPLES - 1)];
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
}
