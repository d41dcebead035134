package org.spinwatch.fingerprint.repeats;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Turns one unbroken stretch of audio into rows for {@link Repeats}: one long for each 64 ms. A row says, for 62 pairs
 * of neighbouring bands, which of the two is gaining on the other. A row of 0 stands for nothing to hear, so a caller
 * hides audio from the search by writing 0 over its rows. Rows do not depend on how the audio is cut into calls.
 */
public final class Sketcher {
    /** Row {@code n} is centred {@code n} times this after the first sample. */
    public static final int ROW_MILLIS = SketchRows.MILLIS;

    private static final int LEAST_RATE = 5000;
    private static final int WINDOW_MILLIS = 256;
    private static final double LOWEST_HZ = 300;
    private static final double BAND_STEP = 1.03;

    /** A band reaches this many steps to each side, and is compared with the one so many steps up. */
    private static final int BAND_REACH = 3;

    private static final int BANDS = SketchRows.BITS + BAND_REACH;

    /** The weights of the frames after a row's own, and with the other sign of those before it. */
    private static final float[] SLOPE = {0.25f, 0.35f, 0.28f, 0.12f};

    private static final int FRAMES = 2 * SLOPE.length + 1;

    /** Bands further than this below the frame's mean are mostly codec noise, and are levelled: -20 dB. */
    private static final float FLOOR = 0.01f;

    /** A band's power at about -80 dBFS. */
    private static final float SILENCE = 3f;

    /** The mean change in a row, in nepers, below which the sound is steady. */
    private static final float STEADY = 0.03f;

    /** A bit is as sure as it gets at this change. The surest row of each group is indexed. */
    private static final float SURE = 0.2f;

    private final int rate;
    private final FloatFFT_1D fft;
    private final float[] window;
    private final int[] firstBins = new int[BANDS];
    private final float[][] weights = new float[BANDS][];
    private final float[] samples;
    private final float[] spectrum;
    private final float[][] levels = new float[FRAMES][BANDS];
    private final float[] change = new float[BANDS];
    private int filled;
    private long frames;
    private long[] rows = new long[64];
    private int count;
    private int strongest;
    private float strongestMargin;

    /** Starts on mono audio of {@code rate} samples a second, at least 5,000. */
    public Sketcher(int rate) {
        if (rate < LEAST_RATE) {
            throw new IllegalArgumentException("audio at " + rate + " Hz is too narrow to look for repeats in");
        }
        this.rate = rate;
        int size = 2 * (rate * WINDOW_MILLIS / 2000);
        fft = new FloatFFT_1D(size);
        window = new float[size];
        samples = new float[size];
        spectrum = new float[size];
        filled = size / 2;
        for (int i = 0; i < size; i++) {
            window[i] = (float) ((1 - StrictMath.cos(2 * Math.PI * i / size)) / size);
        }
        double reach = StrictMath.pow(BAND_STEP, BAND_REACH);
        for (int band = 0; band < BANDS; band++) {
            double centre = LOWEST_HZ * StrictMath.pow(BAND_STEP, band) * size / rate;
            firstBins[band] = (int) Math.ceil(centre / reach);
            weights[band] = new float[(int) (centre * reach) - firstBins[band] + 1];
            for (int i = 0; i < weights[band].length; i++) {
                double away = StrictMath.log((firstBins[band] + i) / centre) / StrictMath.log(reach);
                weights[band][i] = (float) (0.5 + 0.5 * StrictMath.cos(Math.PI * away));
            }
        }
    }

    /** Takes the next samples. */
    public void accept(short[] source, int offset, int length) {
        for (int i = 0; i < length; i++) {
            samples[filled++] = source[offset + i];
            if (filled == samples.length) {
                addFrame();
                int hop = (int) (centreOf(frames) - centreOf(frames - 1));
                filled -= hop;
                System.arraycopy(samples, hop, samples, 0, filled);
            }
        }
    }

    private long centreOf(long frame) {
        return frame * rate * SketchRows.MILLIS / 1000;
    }

    /** The rows that have been finished since the last call. They trail the samples by under a second. */
    public long[] take() {
        int whole = count - count % SketchRows.GROUP;
        long[] taken = Arrays.copyOf(rows, whole);
        System.arraycopy(rows, whole, rows, 0, count - whole);
        count -= whole;
        return taken;
    }

    private void addFrame() {
        for (int i = 0; i < samples.length; i++) {
            spectrum[i] = samples[i] * window[i];
        }
        fft.realForward(spectrum);
        for (int bin = 1; bin < firstBins[BANDS - 1] + weights[BANDS - 1].length; bin++) {
            spectrum[bin] = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
        }
        float[] level = levels[(int) (frames % FRAMES)];
        float total = 0;
        for (int band = 0; band < BANDS; band++) {
            float[] shape = weights[band];
            float power = 0;
            for (int i = 0; i < shape.length; i++) {
                power += shape[i] * spectrum[firstBins[band] + i];
            }
            level[band] = power;
            total += power;
        }
        float floor = SILENCE + FLOOR * total / BANDS;
        for (int band = 0; band < BANDS; band++) {
            level[band] = (float) Math.log(1 + level[band] / floor);
        }
        if (++frames > SLOPE.length) {
            addRow(frames - 1 - SLOPE.length);
        }
    }

    private void addRow(long frame) {
        Arrays.fill(change, 0);
        for (int away = 1; away <= SLOPE.length; away++) {
            float[] after = levels[Math.floorMod(frame + away, FRAMES)];
            float[] before = levels[Math.floorMod(frame - away, FRAMES)];
            for (int band = 0; band < BANDS; band++) {
                change[band] += SLOPE[away - 1] * (after[band] - before[band]);
            }
        }
        long row = SketchRows.HEARD;
        float total = 0;
        float margin = 0;
        for (int bit = 0; bit < SketchRows.BITS; bit++) {
            float gain = change[bit] - change[bit + BAND_REACH];
            row |= gain > 0 ? 1L << bit : 0;
            total += Math.abs(gain);
            margin += Math.min(Math.abs(gain), SURE);
        }
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
        }
        boolean steady = total < STEADY * SketchRows.BITS;
        int place = count % SketchRows.GROUP;
        rows[count++] = steady ? 0 : row;
        if (place == 0) {
            strongestMargin = 0;
        }
        if (!steady && margin > strongestMargin) {
            strongest = place;
            strongestMargin = margin;
        }
        if (place == SketchRows.GROUP - 1 && strongestMargin > 0) {
            rows[count - SketchRows.GROUP + strongest] |= SketchRows.INDEXED;
        }
    }
}
